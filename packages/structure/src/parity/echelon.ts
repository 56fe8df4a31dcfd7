import { NONE } from "@cutplane/core";
import type { Formula, Steps } from "@cutplane/passes";

/** Estimated work for an equation, beyond its words. */
const EQUATION_TICKS = 30;

/**
 * Linear equations over GF(2) in echelon form. An equation is a bit set of its columns, with the constant in the column
 * after the last. Its first column is its pivot, and no two have the same. With `tracesOrigins`, a second bit set follows:
 * the inserted equations whose sum it is, each under the pivot that it got. That counts as no work.
 */
export class Echelon<Origin> {
  /** By pivot. An equation under the constant's column says 0 = 1. */
  readonly equations: (Int32Array | undefined)[];
  private readonly formula: Formula;
  private readonly constant: number;
  /** The length of one bit set. */
  private readonly words: number;
  /** By pivot. */
  private readonly origins: Origin[] | null;

  constructor(formula: Formula, columnCount: number, tracesOrigins: boolean) {
    this.words = (columnCount >> 5) + 1;
    this.origins = tracesOrigins ? new Array(columnCount + 1) : null;
    this.formula = formula;
    this.constant = columnCount;
    this.equations = new Array(columnCount + 1).fill(undefined);
  }

  get isContradictory(): boolean {
    return this.equations[this.constant] !== undefined;
  }

  insert(columns: readonly number[], isOdd: boolean, origin: Origin): void {
    const equation = new Int32Array(this.origins === null ? this.words : 2 * this.words);
    for (const column of isOdd ? [...columns, this.constant] : columns) equation[column >> 5] ^= 1 << column;
    this.formula.spend(EQUATION_TICKS + (this.words >> 2));
    let pivot = nextColumn(equation, 0, this.words);
    while (pivot !== NONE && this.eliminate(equation, pivot)) pivot = nextColumn(equation, pivot, this.words);
    if (pivot === NONE) return;
    this.equations[pivot] = equation;
    if (this.origins === null) return;
    this.origins[pivot] = origin;
    equation[this.words + (pivot >> 5)] |= 1 << pivot;
  }

  /** What was inserted to give the equation with this pivot. */
  originsOf(pivot: number): Origin[] {
    const { origins, words } = this;
    const bits = this.equations[pivot]?.subarray(words);
    const found: Origin[] = [];
    if (origins === null || bits === undefined) return found;
    for (let at = nextColumn(bits, 0, words); at !== NONE; at = nextColumn(bits, at + 1, words))
      found.push(origins[at]);
    return found;
  }

  /** Takes every pivot out of the other equations, the last first, while the budget lasts. */
  *reduce(isSpent: () => boolean): Steps {
    for (let pivot = this.constant - 1; pivot >= 0 && !isSpent(); pivot--) {
      const equation = this.equations[pivot];
      if (equation === undefined) continue;
      let visited = 0;
      for (
        let at = nextColumn(equation, pivot + 1, this.words);
        at !== NONE;
        at = nextColumn(equation, at + 1, this.words), visited++
      )
        this.eliminate(equation, at);
      if (this.formula.spend(visited + (this.words >> 2))) yield;
    }
  }

  /** The first `most` columns of an equation, and its constant. */
  read(equation: Int32Array, most: number): { columns: number[]; isOdd: boolean } {
    const columns: number[] = [];
    let at = nextColumn(equation, 0, this.words);
    for (; at !== NONE && at < this.constant && columns.length < most; at = nextColumn(equation, at + 1, this.words))
      columns.push(at);
    this.formula.spend(columns.length + (this.words >> 2));
    return { columns, isOdd: ((equation[this.constant >> 5] >> this.constant) & 1) === 1 };
  }

  /** Adds the equation with this pivot, if there is one. */
  private eliminate(equation: Int32Array, pivot: number): boolean {
    const other = this.equations[pivot];
    if (other === undefined) return false;
    for (let word = pivot >> 5; word < equation.length; word++) equation[word] ^= other[word];
    this.formula.spend(2 + ((this.words - (pivot >> 5)) >> 3));
    return true;
  }
}

/** The first column from `from` on that is set, or NONE. */
function nextColumn(equation: Int32Array, from: number, words: number): number {
  for (let word = from >> 5, mask = -1 << from; word < words; word++, mask = -1) {
    const bits = equation[word] & mask;
    if (bits !== 0) return 32 * word + 31 - Math.clz32(bits & -bits);
  }
  return NONE;
}
