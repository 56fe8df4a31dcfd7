import { Problem } from "@cutplane/formats";
import fc from "fast-check";

const small = fc.bigInt(-4n, 4n);
/** Sizes on both sides of 2^31, 2^53 and 2^64. */
const wide = fc
  .tuple(fc.bigInt(-2n, 2n), fc.constantFrom(31n, 52n, 53n, 64n), small)
  .map(([a, bits, b]) => (a << bits) + b);
const NAMES = [
  "x1",
  "x2",
  "x9",
  "a",
  "end",
  "two words",
  "größe",
  "e1",
  "__proto__",
  "x[1,2]",
  "7up",
  "RHS",
  "a-b",
  "a_b0",
];

/** Plain descriptions of small problems that use every feature. */
export function descriptions({ isWide = true, isClausal = false } = {}) {
  const number = isWide ? fc.oneof({ arbitrary: small, weight: 5 }, { arbitrary: wide, weight: 1 }) : small;
  const bounds = fc.tuple(number, fc.bigInt(0n, 4n)).map(([lower, width]) => [lower, lower + width]);
  const pick = fc.nat(99);
  const term = fc.record({
    coefficient: number,
    picks: isClausal ? fc.tuple(pick) : fc.oneof(fc.tuple(pick), fc.tuple(pick), fc.array(pick, { maxLength: 3 })),
  });
  const maybe = (arbitrary) => fc.oneof(fc.constant(undefined), fc.constant(undefined), arbitrary);
  const row = fc.record({
    terms: fc.array(isClausal ? term.map((t) => ({ ...t, coefficient: 1n })) : term, { maxLength: 4 }),
    relation: isClausal ? fc.constant(">=") : fc.constantFrom(">=", ">=", "<=", "<=", "=", "!=", ">", "<"),
    bound: isClausal ? fc.constant(1n) : number,
    weight: maybe(number.map((n) => (n < 0n ? -n : n))),
    condition: isClausal ? fc.constant(undefined) : maybe(pick),
    label: maybe(fc.constantFrom(...NAMES)),
  });
  return fc.record({
    variables: fc.uniqueArray(
      fc.record({ name: fc.constantFrom(...NAMES), bounds: isClausal ? fc.constant(undefined) : maybe(bounds) }),
      {
        minLength: 1,
        maxLength: 4,
        selector: ({ name }) => name,
      },
    ),
    rows: fc.array(row, { maxLength: 3 }),
    objective: fc.option(
      fc.record({
        sense: fc.constantFrom("minimize", "maximize"),
        terms: fc.array(term, { maxLength: 4 }),
        decimals: fc.constantFrom(0, 0, 2),
      }),
      { freq: 3 },
    ),
  });
}

/** Turns a description's picks into literals of its first `count` variables. */
export function resolve({ variables, rows, objective }, count = variables.length) {
  const booleans = [...variables.keys()].filter((v) => v < count && !variables[v].bounds);
  const boolean = (pick) => 2 * booleans[(pick >> 1) % booleans.length] + (pick & 1);
  const literals = (picks) => {
    const variable = (picks[0] >> 1) % count;
    if (picks.length === 1 && variables[variable].bounds) return [2 * variable];
    return booleans.length > 0 ? picks.map(boolean) : [];
  };
  const terms = (list) => list.map(({ coefficient, picks }) => ({ coefficient, literals: literals(picks) }));
  return {
    variables: variables.slice(0, count),
    rows: rows.map((row) => ({
      ...row,
      terms: terms(row.terms),
      condition:
        row.condition === undefined || row.weight !== undefined || !booleans.length
          ? undefined
          : boolean(row.condition),
    })),
    objective: objective && { ...objective, terms: terms(objective.terms) },
  };
}

export function build({ variables, rows, objective }) {
  const problem = new Problem();
  for (const { name, bounds = [] } of variables) problem.addVariable(name, ...bounds);
  for (const row of rows) problem.addRow(row);
  problem.setObjective(objective);
  return problem;
}

const COMPARE = {
  ">=": (a, b) => a >= b,
  "<=": (a, b) => a <= b,
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  ">": (a, b) => a > b,
  "<": (a, b) => a < b,
};

/** Every assignment with its cost to minimise, in the objective's smallest units, or null if it is no solution. */
export function* evaluations({ variables, rows, objective }, values = []) {
  if (values.length < variables.length) {
    const [lower, upper] = variables[values.length].bounds ?? [0n, 1n];
    for (let value = lower; value <= upper; value++)
      yield* evaluations({ variables, rows, objective }, [...values, value]);
    return;
  }
  const worth = (literal) => (literal & 1 ? 1n - values[literal >> 1] : values[literal >> 1]);
  const total = (terms) => terms.reduce((sum, t) => sum + t.literals.reduce((p, l) => p * worth(l), t.coefficient), 0n);
  const failed = rows.filter(
    (row) =>
      !COMPARE[row.relation](total(row.terms), row.bound) && (row.condition === undefined || worth(row.condition)),
  );
  if (failed.some((row) => row.weight === undefined)) return yield { values, cost: null };
  const penalty = failed.reduce((sum, row) => sum + row.weight, 0n) * 10n ** BigInt(objective?.decimals ?? 0);
  yield { values, cost: penalty + (objective?.sense === "maximize" ? -1n : 1n) * total(objective?.terms ?? []) };
}
