import type { Formula, Steps } from "@cutplane/passes";
import type { Symmetry } from "./matcher.ts";
import type { Hop, TracedOrbit } from "./traced-orbit.ts";

/** Estimated work for each literal of a product. */
const LITERAL_TICKS = 10;
/** How many products may fall short in a row. */
const MOST_MISSES = 200;

/**
 * The same orbit in fewer hops, if they are found in time. Generators often reach only one more row of a matrix, while a
 * random member of their group about doubles what has been reached. Members come from multiplying generators at random.
 */
export function* withLongHops(formula: Formula, orbit: TracedOrbit, isSpent: () => boolean): Steps<TracedOrbit> {
  const size = orbit.literals.length;
  if (orbit.hasOpposites || orbit.hops.length <= Math.log2(size) + 2) return orbit;
  const { random } = formula.engine;
  const pool = [...orbit.generators];
  const reached = new Set([orbit.literals[0]]);
  const hops: Hop[] = [];
  let symmetry = pool[0];
  for (let misses = 0; reached.size < size; misses++) {
    if (misses === MOST_MISSES || hops.length === orbit.hops.length || isSpent()) return orbit;
    const [one, other] = [random.below(pool.length), random.below(pool.length)];
    // This keeps the group that the pool generates.
    if (one !== other) pool[one] = product(pool[one], pool[other]);
    symmetry = product(symmetry, pool[one]);
    if (formula.spend(LITERAL_TICKS * (pool[one].size + symmetry.size + reached.size))) yield;
    const from = reached.size;
    const fresh = [...reached]
      .map((literal) => symmetry.get(literal) ?? literal)
      .filter((image) => !reached.has(image));
    // The average over the group, which some member must attain.
    if (fresh.length < (from * (size - from)) / size) continue;
    for (const image of fresh) reached.add(image);
    hops.push({ symmetry, from, to: reached.size });
    misses = 0;
  }
  return { ...orbit, literals: [...reached], hops };
}

function product(first: Symmetry, second: Symmetry): Symmetry {
  const images = new Map(second);
  for (const [literal, between] of first) {
    const image = second.get(between) ?? between;
    if (image === literal) images.delete(literal);
    else images.set(literal, image);
  }
  return images;
}
