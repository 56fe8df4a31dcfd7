import { NONE } from "@cutplane/core";
import type { Handle, ProofSteps } from "@cutplane/core/internal";
import type { Formula, RootRows, Steps } from "@cutplane/passes";
import { findSymmetries, type Group, isSearchable, patienceFor } from "./automorphisms.ts";
import { graphOf } from "./graph.ts";
import { withLongHops } from "./long-hops.ts";
import { movableVariables } from "./movable.ts";
import { narrow, provable } from "./orbit-proof.ts";
import { strongPoints } from "./preference.ts";
import { OrbitTracer, type TracedOrbit } from "./traced-orbit.ts";

/** The searches wait for this pass, so it gets less than the deferred one. */
const MOST_WORK = 40_000_000;
/** With this many generators there are about as many hops as a proof can afford, so the search gets less still. */
const MANY_GENERATORS = 48;
const WORK_WITH_MANY = 3_000_000;
const MOST_SHORTENING_WORK = 8_000_000;
/** CakePB's time for a hop is as if it read all terms of the formula and this many more. It may read so many in all. */
const HOP_TERMS = 10_000;
const MOST_CHECKED = 8_000_000;
/** The literals that the proof may have to spell out. */
const MOST_WRITTEN = 200_000;
/** Estimated work for each literal of each hop. */
const LITERAL_TICKS = 10;

/**
 * Along a stabiliser chain, makes each point true if any literal of its orbit is. That needs no
 * order on solutions, so a proof can follow it by redundancy, as long as the checker holds only the formula.
 * No pass after it may remove solutions.
 */
export function* leadOrbits(formula: Formula): Steps {
  if (!formula.isUndisturbed) return;
  const rows = yield* formula.rows();
  if (!isSearchable(formula, rows) || mostHops(rows) === 0) return;
  const isMovable = yield* movableVariables(formula, rows);
  if (!isMovable.includes(1) || !formula.isUndisturbed) return;
  formula.isReserved = true;
  yield* findAndLead(formula, rows, isMovable);
  formula.isReserved = false;
}

function* findAndLead(formula: Formula, rows: RootRows, isMovable: Uint8Array): Steps {
  const graph = yield* graphOf(formula, rows, isMovable);
  const preference = yield* strongPoints(formula, rows);
  const isLate = formula.budget(WORK_WITH_MANY);
  const isEnough = (count: number): boolean => count >= MANY_GENERATORS && isLate();
  const group = yield* findSymmetries(formula, graph, patienceFor(rows), MOST_WORK, preference, isEnough);
  formula.count("symmetries", group.symmetries.length);
  const affordable = yield* affordableOrbits(formula, rows, group);
  if (affordable.length === 0) return;
  yield* dropFixedLiterals(formula, rows);
  if (!formula.isUndisturbed) return;
  const proof = formula.engine.observer?.steps;
  const orbits = proof === undefined ? affordable : provable(proof, affordable);
  // What the engine would make of one orbit's clauses need not be symmetric, so all are justified before any is added.
  const handles: (Handle | null)[] = [];
  for (const orbit of orbits) handles.push(yield* justify(formula, orbit, proof));
  for (const [at, orbit] of orbits.entries()) {
    const handle = handles[at];
    yield* addClauses(formula, orbit, handle);
    if (handle !== null) proof?.delete(handle);
  }
}

/** The symmetries are those of the rows without their fixed literals, so the checker must hold just those. */
function* dropFixedLiterals(formula: Formula, rows: RootRows): Steps {
  const { store, database, trail } = formula.engine;
  if (trail.size === 0) return;
  database.discardSatisfied();
  database.collect();
  for (let row = rows.count - 1; row >= 0; row--) {
    const id = rows.id(row);
    const ref = formula.findRemovable(id);
    if (ref !== NONE && store.size(ref) > rows.size(row)) formula.replace(id, store.read(ref, formula.scratch));
    if (formula.spend(1)) yield;
  }
}

/** Leaves out each orbit that would make a proof too long to check. The others do not depend on it. */
function* affordableOrbits(formula: Formula, rows: RootRows, { symmetries, points }: Group): Steps<TracedOrbit[]> {
  const tracer = new OrbitTracer(formula, symmetries);
  const work = Math.min(patienceFor(rows), MOST_SHORTENING_WORK);
  const isSpent = formula.budget(2 * work);
  const isTooLateToShorten = formula.budget(work);
  const orbits: TracedOrbit[] = [];
  let hopsLeft = mostHops(rows);
  let written = 0;
  for (const point of points) {
    if (hopsLeft === 0 || isSpent()) break;
    const orbit = yield* withLongHops(formula, yield* tracer.trace(point), isTooLateToShorten);
    const { hops, literals } = orbit;
    const total = hops.reduce((sum, { symmetry }) => sum + symmetry.size + literals.length, written);
    if (hops.length === 0 || hops.length > hopsLeft || total > MOST_WRITTEN) continue;
    orbits.push(orbit);
    hopsLeft -= hops.length;
    written = total;
  }
  return orbits;
}

function mostHops(rows: RootRows): number {
  return Math.floor(MOST_CHECKED / (HOP_TERMS + rows.termCount));
}

/** Counts the same work with and without a proof. */
function* justify(formula: Formula, orbit: TracedOrbit, proof: ProofSteps | undefined): Steps<Handle | null> {
  let handle: Handle | null = null;
  for (const hop of orbit.hops.toReversed()) {
    if (proof !== undefined) handle = narrow(proof, orbit, hop, handle);
    if (formula.spend(LITERAL_TICKS * orbit.literals.length)) yield;
  }
  return handle;
}

/** They are stored as learned, outside the formula: relaxations and local search are better off without them. */
function* addClauses(formula: Formula, { literals, hasOpposites }: TracedOrbit, basis: Handle | null): Steps {
  const { engine, scratch } = formula;
  const proof = engine.observer?.steps;
  const [point, ...others] = literals;
  for (const clause of hasOpposites ? [[point]] : others.map((other) => [point, other ^ 1])) {
    const handle = basis === null ? undefined : proof?.rupGuessing({ literals: clause }, [basis]);
    scratch.setClause("trust", clause);
    engine.add(handle === undefined ? scratch : scratch.citing(handle), true);
    if (handle !== undefined) proof?.delete(handle);
    formula.count("orbitClauses");
    if (formula.spend(LITERAL_TICKS)) yield;
  }
}
