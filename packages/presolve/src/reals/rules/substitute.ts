import { absolute, type Exact, leastCommonMultiple, multiply, negate } from "@cutplane/problem/internal";
import type { Column, Row } from "../matrix.ts";
import type { MixedModel, MixedRule } from "../model.ts";
import {
  denominatorOf,
  type Interval,
  isBelow,
  isMissing,
  minus,
  numeratorOf,
  over,
  plus,
  ratio,
  times,
} from "../rational.ts";
import { settlingStep } from "../steps.ts";

/** The terms that one substitution may add. */
const MOST_FILL = 8;
/** The same for a real that integers define, whose removal may leave none. */
const MOST_FILL_OF_TOTAL = 200;
/** Coefficients may grow to this, which leaves doubles room to hold their sums. */
const LARGEST_COEFFICIENT = 2 ** 36;
const LARGEST_COST_DENOMINATOR = 1e6;
/** A pivot that is smaller beside its row would leave the floating-point LP nearly parallel rows. */
const SMALLEST_PIVOT = 1e-3;

/**
 * Solves an equation for a real: a slack, one of two columns, a total of integers, or one whose bounds its rows imply.
 * The bounds that are not implied take the equation's place as a row.
 */
export const substituteReals: MixedRule = {
  counter: "substitutedColumns",
  apply: (model: MixedModel) =>
    model.eachChangedRow((row) => {
      if (row.realCount === 0 || !row.isEquation) return;
      const candidates = [...row.terms.keys()].filter(({ isReal }) => isReal);
      candidates.sort((a, b) => a.rows.size - b.rows.size);
      if (candidates.some((column) => trySubstitution(model, row, column))) model.found++;
    }),
};

function trySubstitution(model: MixedModel, equation: Row, column: Column): boolean {
  const { size } = equation.terms;
  const isTotal = equation.realCount === 1;
  const isSimple = column.rows.size === 1 || size <= 2;
  const fill = (column.rows.size - 1) * (size - 2) - size;
  if (!isSimple && fill > (isTotal ? MOST_FILL_OF_TOTAL : MOST_FILL)) return false;
  const pivot = equation.terms.get(column) ?? 0;
  const denominator = leastCommonMultiple(model.costDenominator, denominatorOf(over(column.cost, pivot)));
  if (denominator > LARGEST_COST_DENOMINATOR) return false;
  const { lower, upper } = neededBounds(model, column);
  if (equation.keepsSlack({ lower, upper })) return false;
  if (!isSimple && !isTotal && !(isMissing(lower) && isMissing(upper))) return false;
  if (column.rows.size > 1 && !keepsNumbersSmall(model, equation, column, pivot)) return false;
  model.costDenominator = denominator;
  const step = settlingStep(column, [equation]);
  for (const [row, coefficient] of column.rows)
    if (row !== equation) eliminate(model, row, coefficient, equation, pivot);
  moveCost(model, equation, column, pivot);
  model.removeColumn(column, step);
  const [most, least] = (pivot > 0 ? [upper, lower] : [lower, upper]).map((bound) => times(pivot, bound));
  if (isMissing(most) && isMissing(least)) model.removeRow(equation);
  else model.setSides(equation, minus(equation.lower, most), minus(equation.upper, least));
  return true;
}

/** Its bounds, without those that one row implies. That row still does so after the substitution. */
function neededBounds(model: MixedModel, column: Column): Interval {
  let { lower, upper } = column;
  for (const [row, coefficient] of column.rows) {
    if (!row.isBinding) continue;
    const possible = row.possibleValues(column, coefficient);
    if (!isBelow(possible.lower, lower)) lower = -Infinity;
    if (!isBelow(upper, possible.upper)) upper = Infinity;
  }
  model.spend(column.rows.size);
  return { lower, upper };
}

function keepsNumbersSmall(model: MixedModel, equation: Row, column: Column, pivot: Exact): boolean {
  const largestOf = (row: Row): number => {
    let largest = 0;
    for (const coefficient of row.terms.values()) largest = Math.max(largest, Math.abs(Number(coefficient)));
    model.spend(row.terms.size / 4);
    return largest;
  };
  const own = largestOf(equation);
  if (equation.realCount > 1 && absolute(pivot) < SMALLEST_PIVOT * own) return false;
  for (const [row, coefficient] of column.rows) {
    const [factor, other] = [ratio(coefficient, pivot), largestOf(row)];
    const grown = Math.max(Number(denominatorOf(factor)) * other, Math.abs(Number(numeratorOf(factor))) * own);
    if (grown > Math.max(LARGEST_COEFFICIENT, own, other)) return false;
  }
  return true;
}

function eliminate(model: MixedModel, row: Row, coefficient: Exact, equation: Row, pivot: Exact): void {
  const factor = ratio(coefficient, pivot);
  const multiple = numeratorOf(factor);
  model.scaleRow(row, denominatorOf(factor));
  for (const [column, value] of equation.terms) model.addTerm(row, column, multiply(negate(multiple), value));
  model.addConstant(row, times(multiple, equation.lower));
}

function moveCost(model: MixedModel, equation: Row, { cost }: Column, pivot: Exact): void {
  if (cost === 0) return;
  const factor = over(cost, pivot);
  for (const [column, coefficient] of equation.terms) column.cost = minus(column.cost, times(factor, coefficient));
  model.offset = plus(model.offset, times(factor, equation.lower));
}
