import { greatestCommonDivisor, type Inequality, NONE } from "@cutplane/core";
import type { Formula, RootRows, Steps } from "@cutplane/passes";

/** How many distinct coefficients of a row, largest first, suggest divisors. */
const MOST_CANDIDATES = 8;
/** Estimated work for a row, beyond its terms. */
const ROW_TICKS = 10;

/**
 * Divides rows where that loses no solution, and takes fixed literals out of those that are not clauses, which lets the
 * engine saturate them. The result has the same 0-1 solutions, smaller numbers and a tighter relaxation.
 */
export function* tightenCoefficients(formula: Formula): Steps {
  const { store } = formula.engine;
  const rows = yield* formula.rows();
  for (let row = rows.count - 1; row >= 0; row--) {
    if (formula.spend(1)) yield;
    if (rows.size(row) === 2 || rows.degrees[row] === 1) continue;
    const ref = formula.findRemovable(rows.id(row));
    formula.spend(ROW_TICKS + rows.size(row));
    if (ref === NONE) continue;
    if (store.size(ref) === rows.size(row) && !canDivide(rows, row)) continue;
    const id = formula.add(store.read(ref, formula.scratch));
    formula.remove(rows.id(row));
    if (id !== NONE && divide(formula.scratch, id)) formula.replace(id, formula.scratch);
    formula.count("tightenedRows");
  }
}

function canDivide(rows: RootRows, row: number): boolean {
  if (rows.isWide(row) || rows.compactCoefficients[rows.start[row]] === 1) return false;
  return (
    losslessDivisor(rows.compactCoefficients.subarray(rows.start[row], rows.start[row + 1]), rows.degrees[row]) > 1
  );
}

/**
 * A divisor g such that the remainders of the unsaturated coefficients add up to no more than (degree − 1) mod g, or 1.
 * Weakening them away and dividing then gives the degree ⌈degree / g⌉, which implies the row in turn.
 */
function losslessDivisor(coefficients: ArrayLike<number>, degree: number): number {
  const isLossless = (divisor: number): boolean => {
    let room = (degree - 1) % divisor;
    for (let at = coefficients.length - 1; at >= 0 && coefficients[at] < degree && room >= 0; at--)
      room -= coefficients[at] % divisor;
    return divisor > 1 && room >= 0;
  };
  let common = 0;
  for (let at = 0, tried = 0; at < coefficients.length && tried < MOST_CANDIDATES; at++) {
    if (coefficients[at] === degree || coefficients[at] === coefficients[at + 1]) continue;
    tried++;
    common = greatestCommonDivisor(coefficients[at], common);
    if (isLossless(coefficients[at])) return coefficients[at];
    if (common < coefficients[at] && isLossless(common)) return common;
  }
  return 1;
}

/** Divides the simplified constraint that has this id, if it has a lossless divisor. */
function divide(row: Inequality, id: number): boolean {
  const { literals, coefficients, size, degree, derivation } = row;
  const divisor = row.wide === null ? losslessDivisor(coefficients.subarray(0, size), degree) : 1;
  if (divisor === 1) return false;
  row.citing(id).size = 0;
  for (let at = 0; at < size; at++) {
    const remainder = coefficients[at] < degree ? coefficients[at] % divisor : 0;
    if (remainder > 0) derivation?.weakenBy(literals[at], remainder);
    if (remainder < coefficients[at]) row.push(literals[at], Math.ceil((coefficients[at] - remainder) / divisor));
  }
  row.degree = Math.ceil(degree / divisor);
  derivation?.divide(divisor);
  return true;
}
