import { absolute, type Exact, multiply, narrow, negate } from "@cutplane/problem/internal";
import { widthOf } from "../limits.ts";
import type { Column, Row } from "../linear/matrix.ts";
import type { LinearModel } from "../linear/model.ts";
import { absorbSingleton, divideByGcd, removeSlack, rescale } from "../linear/operations.ts";
import type { LinearRule } from "../linear/rounds.ts";

/** A substitution must not multiply coefficients past this, or rows would leave the arithmetic of doubles. */
const LARGEST_PRODUCT = 2 ** 36;

/**
 * Solves equalities for a column, and puts the result in its place. The column has the coefficient ±1, so it is
 * whole whenever the others are.
 */
export const substituteEqualities: LinearRule = {
  counter: "substitutedColumns",
  apply: (model: LinearModel) =>
    model.eachChangedRow((row) => {
      if (!row.isEquality || row.terms.size < 2) return;
      if (row.terms.size === 2) solveDoubleton(model, row);
      else solveForImpliedFree(model, row);
    }),
};

/** The bounds of the column that goes become bounds of the other. */
function solveDoubleton(model: LinearModel, row: Row): void {
  if (divideByGcd(model, row)) model.found++;
  if (model.isInfeasible) return;
  const [first, second] = [...row.terms.keys()].sort(byPreference);
  const largest = largestOf(row.terms.values());
  const mayGo = (column: Column): boolean => !column.isPinned && staysSmall(column, largest);
  const unit = [first, second].find((column) => absolute(coefficientOf(row, column)) === 1 && mayGo(column));
  if (unit !== undefined) substitute(model, row, unit);
  else if (mayGo(first) && mayGo(second)) {
    // a·x + b·y = c with coprime a and b leaves y one residue modulo a. In steps of a, the row divides by a.
    const stride = absolute(coefficientOf(row, first));
    rescale(model, second, residueOf(coefficientOf(row, second), row.lower, stride), stride);
    divideByGcd(model, row);
    if (!model.isInfeasible) substitute(model, row, first);
  }
}

/** The wider column goes, and else the one in fewer rows. */
function byPreference(a: Column, b: Column): number {
  if (widthOf(a) === widthOf(b)) return a.rows.size - b.rows.size;
  return widthOf(a) > widthOf(b) ? -1 : 1;
}

/** Where a column's rows imply both its bounds, the equality goes with it. The number of terms never grows. */
function solveForImpliedFree(model: LinearModel, row: Row): void {
  const largest = largestOf(row.terms.values());
  const others = row.terms.size - 1;
  for (const [column, coefficient] of row.terms) {
    const { size } = column.rows;
    if (absolute(coefficient) !== 1 || column.isPinned || column.isBoolean) continue;
    if ((size - 1) * others > size + others || isSwitched(column) || !staysSmall(column, largest)) continue;
    model.spend(size);
    const implied = column.impliedBounds();
    if (implied.lower < column.lower || implied.upper > column.upper) continue;
    model.setBounds(column, -Infinity, Infinity);
    substitute(model, row, column);
    return;
  }
}

/** Whether a row ties the column to one Boolean. Cuts on flows are made of such rows and of the balances. */
function isSwitched(column: Column): boolean {
  for (const { terms } of column.rows.keys()) {
    if (terms.size === 2 && [...terms.keys()].some(({ isBoolean }) => isBoolean)) return true;
  }
  return false;
}

function substitute(model: LinearModel, equality: Row, column: Column): void {
  const sign = coefficientOf(equality, column);
  for (const [row, coefficient] of column.rows) {
    if (row === equality) continue;
    const factor = negate(multiply(sign, coefficient));
    for (const [other, value] of equality.terms) model.addTerm(row, other, multiply(factor, value));
    model.addConstant(row, negate(multiply(factor, equality.lower)));
  }
  model.reduceCosts(equality, multiply(sign, column.cost));
  removeSlack(model, equality, column, sign);
  absorbSingleton(model, equality);
  model.found++;
}

function coefficientOf(row: Row, column: Column): Exact {
  return row.terms.get(column) ?? 0;
}

function largestOf(coefficients: Iterable<Exact>): number {
  let largest = 0;
  for (const coefficient of coefficients) largest = Math.max(largest, Math.abs(Number(coefficient)));
  return largest;
}

function staysSmall(column: Column, factor: number): boolean {
  if (factor === 1) return true;
  const largest = Math.max(largestOf(column.rows.values()), Math.abs(Number(column.cost)));
  return largest === 1 || largest * factor <= LARGEST_PRODUCT;
}

/** The y from 0 up to `modulus` with factor·y ≡ target, by Euclid's extended algorithm. The factor is coprime to it. */
function residueOf(factor: Exact, target: Exact, modulus: Exact): Exact {
  const size = BigInt(modulus);
  const reduced = (value: bigint): bigint => ((value % size) + size) % size;
  let [remainder, nextRemainder, inverse, nextInverse] = [size, reduced(BigInt(factor)), 0n, 1n];
  while (nextRemainder !== 0n) {
    const quotient = remainder / nextRemainder;
    [remainder, nextRemainder] = [nextRemainder, remainder - quotient * nextRemainder];
    [inverse, nextInverse] = [nextInverse, inverse - quotient * nextInverse];
  }
  return narrow(reduced(inverse * BigInt(target)));
}
