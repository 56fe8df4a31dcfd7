// A naive solver for tiny mixed problems, which imports nothing. It tries every value of the integers and every set of
// soft rows to keep, and removes the reals from each case by Fourier-Motzkin elimination.

/** A numerator and a positive denominator. */
export type Ratio = readonly [bigint, bigint];

export interface OracleVariable {
  isReal: boolean;
  /** An integer has both bounds. */
  lower: Ratio | null;
  upper: Ratio | null;
}

/** A coefficient times a product of literals, as in a Problem. A real stands alone. */
export interface OracleTerm {
  coefficient: bigint;
  literals: number[];
}

export interface OracleRow {
  terms: OracleTerm[];
  relation: ">=" | "<=" | "=" | "!=" | ">" | "<";
  bound: bigint;
  condition?: number;
  weight?: bigint;
  modulus?: 2;
}

export interface OracleModel {
  variables: OracleVariable[];
  rows: OracleRow[];
  /** Minimised, with the weights of the broken rows. */
  costs: OracleTerm[];
}

export type Verdict = Ratio | "unsatisfiable" | "unbounded";

/** Coefficients of the reals, then of the cost, then a constant. The sum is at least 0. */
type Inequality = bigint[];

export const isBelow = (a: Ratio, b: Ratio): boolean => a[0] * b[1] < b[0] * a[1];

/** The least cost. */
export function oracle(model: OracleModel): Verdict {
  let best: Ratio | null = null;
  const softRows = model.rows.filter((row) => row.weight !== undefined);
  for (const values of integerPoints(model.variables)) {
    for (let broken = 0; broken < 1 << softRows.length; broken++) {
      const verdict = leastCost(
        model,
        values,
        softRows.filter((_, at) => broken & (1 << at)),
      );
      if (verdict === "unbounded") return verdict;
      if (verdict !== "unsatisfiable" && (best === null || isBelow(verdict, best))) best = verdict;
    }
  }
  return best ?? "unsatisfiable";
}

function integerPoints(variables: OracleVariable[]): bigint[][] {
  let points: bigint[][] = [[]];
  for (const { isReal, lower, upper } of variables) {
    const values = isReal
      ? [0n]
      : Array.from({ length: Number(upper[0] - lower[0]) + 1 }, (_, at) => lower[0] + BigInt(at));
    points = points.flatMap((point) => values.map((value) => [...point, value]));
  }
  return points;
}

function leastCost({ variables, rows, costs }: OracleModel, values: bigint[], broken: OracleRow[]): Verdict {
  const [cost, constant] = [variables.length, variables.length + 1];
  const levelOf = (literal: number) => (literal & 1 ? 1n - values[literal >> 1] : values[literal >> 1]);
  const formOf = (terms: OracleTerm[], shift: bigint): Inequality => {
    const form = [...variables.map(() => 0n), 0n, shift];
    for (const { coefficient, literals } of terms) {
      if (variables[literals[0] >> 1]?.isReal && literals.length > 0) form[literals[0] >> 1] += coefficient;
      else form[constant] += literals.reduce((product, literal) => product * levelOf(literal), coefficient);
    }
    return form;
  };
  const opposite = (form: Inequality) => form.map((entry) => -entry);

  const fees = broken.reduce((sum, row) => sum + row.weight, 0n);
  let system = [opposite(formOf(costs, fees)).with(cost, 1n)];
  for (const [at, { isReal, lower, upper }] of variables.entries()) {
    const excess = ([top, bottom]: Ratio) => formOf([{ coefficient: bottom, literals: [2 * at] }], -top);
    if (isReal && lower) system.push(excess(lower));
    if (isReal && upper) system.push(opposite(excess(upper)));
  }
  for (const row of rows) {
    if (broken.includes(row) || (row.condition !== undefined && levelOf(row.condition) === 0n)) continue;
    const form = formOf(row.terms, -row.bound);
    const gap = row.modulus ? form[constant] % 2n : form[constant];
    const holds = { "!=": gap !== 0n, ">": gap > 0n, "<": gap < 0n }[row.relation] ?? (row.modulus && gap === 0n);
    if (holds === false) return "unsatisfiable";
    if (holds) continue;
    if (row.relation !== "<=") system.push(form);
    if (row.relation !== ">=") system.push(opposite(form));
  }

  for (let at = 0; at < cost; at++) system = eliminated(system, at);
  if (system.some((form) => form[cost] === 0n && form[constant] < 0n)) return "unsatisfiable";
  const limits = system.filter((form) => form[cost] > 0n).map((form): Ratio => [-form[constant], form[cost]]);
  return limits.length === 0 ? "unbounded" : limits.reduce((a, b) => (isBelow(a, b) ? b : a));
}

function eliminated(system: Inequality[], at: number): Inequality[] {
  const [above, below] = [system.filter((form) => form[at] > 0n), system.filter((form) => form[at] < 0n)];
  const sums = above.flatMap((a) => below.map((b) => a.map((entry, k) => entry * -b[at] + b[k] * a[at])));
  return [...system.filter((form) => form[at] === 0n), ...sums];
}
