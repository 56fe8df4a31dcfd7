import { compareFractions, type RealBounds } from "@cutplane/problem/internal";
import { image, intersection, interval, type Ranges } from "./ranges.ts";
import { type FloatTerm, FloatVariable, type Term, type Variable } from "./syntax.ts";

/** Global constraints take values below this size. Sums of a few such values are exact in doubles. */
export const MODERATE: number = 2 ** 50;

/** A variable as sign·root + offset. */
export interface View {
  readonly root: Variable;
  readonly sign: 1 | -1;
  readonly offset: number;
}

export function viewOf(variable: Variable): View {
  let root = variable;
  let sign: 1 | -1 = 1;
  let offset = 0;
  for (; root.parent !== null; root = root.parent) {
    offset += sign * root.offset;
    sign = sign === root.sign ? 1 : -1;
  }
  return { root, sign, offset };
}

export function domainOf(term: Term): Ranges {
  if (typeof term === "number") return [[term, term]];
  const { root, sign, offset } = viewOf(term);
  return image(root.domain, sign, offset);
}

export function lowerOf(term: Term): number {
  return typeof term === "number" ? term : endOf(term, -1);
}

export function upperOf(term: Term): number {
  return typeof term === "number" ? term : endOf(term, 1);
}

function endOf(variable: Variable, direction: 1 | -1): number {
  const { root, sign, offset } = viewOf(variable);
  return sign * (sign === direction ? root.domain[root.domain.length - 1][1] : root.domain[0][0]) + offset;
}

export function sizeOf(term: Term): number {
  return Math.max(0 - lowerOf(term), upperOf(term));
}

/** Narrows and merges variables. A step that would leave no value changes nothing, and is remembered. */
export class Domains {
  isContradictory = false;

  restrict(term: Term, ranges: Ranges): boolean {
    const left = intersection(domainOf(term), ranges);
    if (left.length === 0) this.isContradictory = true;
    else if (typeof term !== "number") {
      const { root, sign, offset } = viewOf(term);
      root.domain = image(left, sign, 0 - sign * offset);
    }
    return left.length > 0;
  }

  restrictFloat(term: FloatTerm, bounds: RealBounds): void {
    let { lower, upper }: RealBounds = term instanceof FloatVariable ? term : { lower: term, upper: term };
    if (bounds.lower && (!lower || compareFractions(bounds.lower, lower) > 0)) lower = bounds.lower;
    if (bounds.upper && (!upper || compareFractions(bounds.upper, upper) < 0)) upper = bounds.upper;
    if (lower && upper && compareFractions(lower, upper) > 0) this.isContradictory = true;
    else if (term instanceof FloatVariable) [term.lower, term.upper] = [lower, upper];
  }

  /**
   * Makes left = sign·right + offset, and returns whether that now holds without a row.
   * Only moderate variables get an offset, so every offset within a tree stays exact.
   */
  equate(left: Term, right: Term, sign: 1 | -1 = 1, offset: number = 0): boolean {
    if (offset !== 0 && Math.max(sizeOf(left), sizeOf(right), Math.abs(offset)) >= MODERATE) return false;
    if (typeof right === "number") return this.restrict(left, image(interval(right, right), sign, offset));
    if (typeof left === "number") return this.equate(right, left, sign, 0 - sign * offset);
    const [child, parent] = [viewOf(left), viewOf(right)];
    if (child.root === parent.root) return false;
    if (child.root.treeSize > parent.root.treeSize) return this.equate(right, left, sign, 0 - sign * offset);
    if (!this.restrict(right, image(domainOf(left), sign, 0 - sign * offset))) return false;
    child.root.parent = parent.root;
    child.root.sign = child.sign * sign === parent.sign ? 1 : -1;
    child.root.offset = child.sign * (sign * parent.offset + offset - child.offset) + 0;
    parent.root.treeSize += child.root.treeSize;
    return true;
  }
}
