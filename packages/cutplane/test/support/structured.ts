import { Random } from "@cutplane/core";
import { type Instance, type Row, randomBits, randomInstance, sumAt } from "./instances.ts";

// Small instances with the structure that presolve looks for.

export const range = (length: number) => Array.from({ length }, (_, at) => at);

export function shuffled<T>(random: Random, items: readonly T[]): T[] {
  return items
    .map((item) => ({ item, key: random.next() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}

export function atLeast(literals: number[], degree = 1): Row {
  return { literals, coefficients: literals.map(() => 1n), degree: BigInt(degree) };
}

export function equality(literals: number[], coefficients: bigint[], total: bigint, spread = 0n): Row[] {
  return [
    { literals, coefficients, degree: total },
    { literals, coefficients: coefficients.map((value) => -value), degree: -total - spread },
  ];
}

/** The clauses that say that an odd number of the literals are true. */
export function oddClauses(literals: number[]): Row[] {
  return range(2 ** literals.length)
    .map((signs) => literals.map((_, at) => (signs >> at) & 1))
    .filter((signs) => signs.reduce((a, b) => a ^ b) === 0)
    .map((signs) => atLeast(literals.map((literal, at) => literal ^ signs[at])));
}

/** Draws for an instance on `count` variables. Each variable has one literal that plays the positive part. */
function drawing(seed: number, least: number, most: number) {
  const random = new Random(seed);
  const count = least + random.below(most - least + 1);
  const literals = range(count).map((variable) => 2 * variable + random.below(2));
  const some = (size: number) => shuffled(random, literals).slice(0, size);
  const signed = (size: number) => some(size).map((literal) => literal ^ random.below(2));
  const scale = random.below(6) === 0 ? 2n ** 60n : 1n;
  const number = (limit: number) =>
    BigInt(1 + random.below(limit)) * scale + (scale > 1n ? BigInt(random.below(2)) : 0n);
  const instance = (rows: Row[], priced = some(random.below(4) === 0 ? 0 : count), dearest = 1 + random.below(4)) => ({
    variableCount: count,
    rows,
    objective:
      priced.length === 0 ? null : { literals: priced, coefficients: priced.map(() => number(dearest)), offset: 0n },
  });
  const weighted = (size: number): Row => {
    const coefficients = range(size).map(() => number(5));
    return { literals: signed(size), coefficients, degree: coefficients.reduce((a, b) => a + b) / 3n };
  };
  return { random, count, literals, some, signed, number, instance, weighted };
}

/** Rows and an objective that are closed under a few permutations, with or without negations, and at times nearly so. */
export function symmetric(seed: number): Instance {
  const { random, count, literals, signed, number, weighted } = drawing(seed, 8, 12);
  const width = 2 + random.below(3);
  const height = Math.floor(count / width);
  const cell = (row: number, column: number) => literals[row * width + column];
  const cycles = (lists: number[][]) => {
    const images = range(2 * count);
    for (const list of lists)
      for (const [at, literal] of list.entries())
        for (const sign of [0, 1]) images[literal ^ sign] = list[(at + 1) % list.length] ^ sign;
    return images;
  };
  const rowCycle = (length: number) => cycles(range(width).map((c) => range(length).map((r) => cell(r, c))));
  const columnCycle = (length: number) => cycles(range(height).map((r) => range(length).map((c) => cell(r, c))));
  const negation = cycles(literals.slice(0, width * height).map((literal) => [literal, literal ^ 1]));
  const group = [rowCycle(2), rowCycle(height), columnCycle(2), columnCycle(width), negation].filter(() =>
    random.below(2),
  );
  const orbit = (row: Row) => {
    const key = ({ literals, coefficients }: Row) =>
      `${literals.map((literal, at) => `${literal}*${coefficients[at]}`).sort()}`;
    const rows = new Map([[key(row), row]]);
    for (const known of rows.values()) {
      for (const images of group) {
        const image = { ...known, literals: known.literals.map((literal) => images[literal]) };
        if (rows.size < 80) rows.set(key(image), image);
      }
    }
    return [...rows.values()];
  };
  const rows = range(2 + random.below(3)).flatMap(() =>
    orbit(random.below(3) === 0 ? weighted(4) : atLeast(signed(2 + random.below(3)))),
  );
  const priced = range(random.below(4)).flatMap(() =>
    orbit({ literals: signed(1), coefficients: [number(3)], degree: 0n }),
  );
  if (random.below(5) === 0) priced.push(atLeast(signed(1)));
  if (random.below(5) === 0) rows.push(weighted(3));
  const terms = {
    literals: priced.flatMap((row) => row.literals),
    coefficients: priced.flatMap((row) => row.coefficients),
  };
  return { variableCount: count, rows, objective: priced.length === 0 ? null : { ...terms, offset: 0n } };
}

/** Vertex covers of cliques and cycles, with a few other rows. */
export function graphLike(seed: number): Instance {
  const { random, some, instance, weighted } = drawing(seed, 8, 13);
  const rows = range(1 + random.below(4)).flatMap(() => {
    const members = some(3 + random.below(5));
    if (random.below(2) === 0) return members.map((literal, at) => atLeast([literal, members.at(at - 1) as number]));
    return members.flatMap((literal, at) => members.slice(0, at).map((other) => atLeast([literal, other])));
  });
  return instance(shuffled(random, [...rows, ...range(random.below(4)).map(() => weighted(5))]));
}

/** Rings of implications, and gates, under other rows. */
export function circuitLike(seed: number): Instance {
  const { random, signed, instance, weighted } = drawing(seed, 9, 13);
  const rows = range(3 + random.below(7)).flatMap(() => {
    const [a, b, c, d] = signed(4);
    const ring = [a, b, c].slice(random.below(2));
    const and = (output: number) => [
      atLeast([output, a ^ 1, b ^ 1]),
      atLeast([output ^ 1, a]),
      atLeast([output ^ 1, b]),
    ];
    const shapes = [
      ring.map((literal, at) => atLeast([literal ^ 1, ring.at(at - 1) as number])),
      [...and(c), ...and(d)],
      and(c),
      [weighted(6)],
      [weighted(4)],
    ];
    return shapes[random.below(shapes.length)];
  });
  return instance(rows);
}

/** Covering, packing and partitioning rows, some twice, and rows whose coefficients are nearly multiples of one. */
export function coveringLike(seed: number): Instance {
  const { random, some, signed, instance, weighted } = drawing(seed, 8, 12);
  const rows = range(2 + random.below(6)).flatMap(() => {
    const members = some(2 + random.below(5));
    const packing = atLeast(
      members.map((literal) => literal ^ 1),
      members.length - 1,
    );
    const unit = 3 + random.below(6);
    const coefficients = range(6).map(() => BigInt(unit * random.below(4) + (random.below(3) === 0 ? 1 : 0)));
    const nearMultiples = { literals: signed(6), coefficients, degree: BigInt(1 + random.below(4 * unit)) };
    const row = weighted(5);
    const shapes = [
      [atLeast(members)],
      [atLeast(members), packing],
      [nearMultiples],
      [row, { ...row, degree: row.degree - 1n }],
    ];
    return shapes[random.below(shapes.length)];
  });
  return instance(rows);
}

/** Parities as clauses, and as equalities with even slack terms or with powers of two. */
export function parityLike(seed: number): Instance {
  const { random, count, some, signed, instance, weighted } = drawing(seed, 8, 12);
  const planted = Uint8Array.from(range(count), () => random.below(2));
  const rows = range(2 + random.below(count - 2)).flatMap(() => {
    const shape = random.below(8);
    if (shape < 4) return oddClauses(signed(2 + random.below(4))).slice(random.below(8) === 0 ? 1 : 0);
    if (shape === 4) return [weighted(5)];
    const step = random.below(4) === 0 ? 30 : 1;
    const coefficients =
      shape === 5
        ? [1n, 1n, 1n, 1n, 2n, -2n]
        : range(6).map((at) => BigInt(1 + 2 * random.below(2)) << BigInt(step * (at >> 1)));
    const literals = signed(6);
    return equality(
      literals,
      coefficients,
      sumAt({ literals, coefficients }, planted) + (random.below(8) === 0 ? 2n : 0n),
    );
  });
  return instance(rows, some(random.below(count)));
}

/** One row, one equality, or one sum between two bounds. */
export function knapsackLike(seed: number): Instance {
  const { random, count, signed, instance } = drawing(seed, 6, 13);
  const literals = signed(count - random.below(3));
  const bits = [3, 6, 12, 17][random.below(4)];
  const coefficients = literals.map(() => 1n + randomBits(random, bits));
  const total = (coefficients.reduce((a, b) => a + b) * BigInt(10 + random.below(80))) / 100n;
  const rows = equality(literals, coefficients, total, random.below(2) === 0 ? 0n : randomBits(random, bits - 2));
  const drawn = instance(rows.slice(0, 1 + random.below(2)), undefined, 2 ** bits);
  if (random.below(4) > 0) return drawn;
  return { ...drawn, objective: { literals, coefficients: coefficients.map((weight) => weight + 2n), offset: 0n } };
}

/** Independent parts, which are at times copies of each other. */
export function separable(seed: number): Instance {
  const part = (at: number) => {
    const { instance, weighted, some, count } = drawing(seed % 2 === 0 ? seed : 3 * seed + at, 4, 4);
    const { rows, objective } = instance([weighted(4), atLeast(some(3), 2), weighted(3)], some(count));
    const moved = (literals: number[]) => literals.map((literal) => literal + 8 * at);
    return {
      rows: rows.map((row) => ({ ...row, literals: moved(row.literals) })),
      literals: moved(objective?.literals ?? []),
      coefficients: objective?.coefficients ?? [],
    };
  };
  const parts = range(3).map(part);
  const literals = parts.flatMap((each) => each.literals);
  const coefficients = parts.flatMap((each) => each.coefficients);
  return {
    variableCount: 12,
    rows: parts.flatMap((each) => each.rows),
    objective: { literals, coefficients, offset: 0n },
  };
}

/** Clauses of four literals, near the threshold: enough conflicts for long learned clauses. */
export function clausal(seed: number): Instance {
  const { count, signed, instance } = drawing(seed, 12, 13);
  return instance(range(9 * count).map(() => atLeast(signed(4))));
}

const FAMILIES = [
  symmetric,
  graphLike,
  circuitLike,
  coveringLike,
  parityLike,
  knapsackLike,
  separable,
  symmetric,
  clausal,
];

export function anyStructure(seed: number): Instance {
  return (FAMILIES[seed % (FAMILIES.length + 1)] ?? randomInstance)(seed);
}
