// Weak duality. For weights w on the rows and K ≥ 0 on the costs, let r = K·c − Σ w·a. Every solution has
// K·c·x ≥ Σ w·side + r·x, and a wanted one has c·x < best. With each real at the bound that makes its term least, that
// is a row over the integers alone. It holds whatever the weights are.

import {
  addFractions,
  ceilingOfFraction,
  type Fraction,
  floorOfFraction,
  fraction,
  gcdOfBigints,
  type MixedProgram,
  multiplyFractions,
  subtractFractions,
  type WideRow,
  ZERO,
} from "@cutplane/problem/internal";

/** A row is divided until its room has about this many bits, unless it would then let the point pass. */
const ROOM_BITS = [20, 40];

/** `Σ coefficients[column]·x[column] ≤ most`. A real's coefficient is 0. */
export interface IntegerRow {
  readonly coefficients: readonly bigint[];
  readonly most: bigint;
}

export interface ExactCertificate {
  readonly rows: readonly WideRow[];
  /** By row: positive for its lower side. */
  readonly multipliers: readonly Fraction[];
  /** With it, the costs are in the sum, and the result holds only for solutions that cost less. */
  readonly bestCost: Fraction | null;
}

/**
 * The row that a certificate gives for a program whose integers are bounded. It may rely on the switches that are on at
 * `point`, and then says so in their columns. Null if the certificate needs a side or a bound that is missing.
 */
export function project(program: MixedProgram, certificate: ExactCertificate, point: Float64Array): IntegerRow | null {
  const { isReal, lower, upper, switches } = program.reals;
  const sum = addUp(program, certificate);
  if (sum === null) return null;
  const { coefficients } = sum;
  const switchedOn = new Map(
    switches.filter(({ column, value }) => point[column] === value).map((on) => [on.slack, on]),
  );
  const conditions = [];
  let { limit } = sum;
  for (const [column, entry] of coefficients.entries()) {
    if (entry === 0n || isReal[column] === 0) continue;
    coefficients[column] = 0n;
    const bound = (entry > 0n ? lower : upper)[column];
    const on = switchedOn.get(column);
    if (on !== undefined && (bound === null || entry * bound.numerator < 0n)) conditions.push(on);
    else if (bound === null) return null;
    else limit = subtractFractions(limit, multiplyFractions(fraction(entry), bound));
  }
  let most = certificate.bestCost === null ? floorOfFraction(limit) : ceilingOfFraction(limit) - 1n;
  // Each switch that is off makes up for all that the sum can exceed its side by.
  const excess = activityOf(coefficients, cornerOf(program, coefficients, 1n)) - most;
  for (const { column, value } of excess > 0n ? conditions : []) {
    coefficients[column] += value === 1 ? excess : -excess;
    if (value === 1) most += excess;
  }
  return shortened(program, { coefficients, most }, point);
}

export function isBrokenAt({ coefficients, most }: IntegerRow, point: Float64Array): boolean {
  return activityOf(coefficients, point) > most;
}

/** The vector r, and what r·x is at most. */
function addUp(
  { reals }: MixedProgram,
  { rows, multipliers, bestCost }: ExactCertificate,
): { coefficients: bigint[]; limit: Fraction } | null {
  const scale = multipliers.reduce(
    (common, { denominator }) => (common / gcdOfBigints(common, denominator)) * denominator,
    1n,
  );
  const coefficients = reals.costs.map((cost) => (bestCost === null ? 0n : scale * cost));
  let sides = 0n;
  for (const [index, { numerator, denominator }] of multipliers.entries()) {
    if (numerator === 0n) continue;
    const row = rows[index];
    const weight = numerator * (scale / denominator);
    const side = weight > 0n ? row.lower : row.upper;
    if (side === null) return null;
    sides += weight * side;
    for (const [k, column] of row.columns.entries()) coefficients[column] -= weight * row.coefficients[k];
  }
  return { coefficients, limit: addFractions(multiplyFractions(fraction(scale), bestCost ?? ZERO), fraction(-sides)) };
}

/** Counts each column from the bound where its term is least. Those distances are whole and not negative, so all may round down. */
function shortened(program: MixedProgram, row: IntegerRow, point: Float64Array): IntegerRow {
  const corner = cornerOf(program, row.coefficients, -1n);
  const room = row.most - activityOf(row.coefficients, corner);
  if (room < 0n) return { coefficients: row.coefficients.map(() => 0n), most: -1n };
  const saturated = row.coefficients.map((entry) => (entry > room ? room + 1n : -entry > room ? -room - 1n : entry));
  const over = (divisor: bigint): IntegerRow => {
    const coefficients = saturated.map((entry) => entry / divisor);
    return { coefficients, most: room / divisor + activityOf(coefficients, corner) };
  };
  const candidates = ROOM_BITS.map((bits) => over((room >> BigInt(bits)) + 1n));
  return candidates.find((candidate) => isBrokenAt(candidate, point)) ?? over(1n);
}

/** The bounds at which the sum is largest, or least for the sign −1. */
function cornerOf({ lower, upper }: MixedProgram, coefficients: readonly bigint[], sign: bigint): Float64Array {
  return Float64Array.from(coefficients, (entry, column) => (sign * entry > 0n ? upper : lower)[column]);
}

function activityOf(coefficients: readonly bigint[], point: Float64Array): bigint {
  return coefficients.reduce((sum, entry, column) => (entry === 0n ? sum : sum + entry * BigInt(point[column])), 0n);
}
