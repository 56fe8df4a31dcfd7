// Finds missing bounds of variables from the rows. Those of reals are rounded outward, when given and when found.
//
// A row side "Σ a·x ≤ b" bounds x once every other term has a least value. Each side counts its terms that lack
// one, and is looked at when the count is 1 and again when it is 0. So the work is linear in the rows' size.

import type { Store } from "@cutplane/problem/internal";
import {
  ABOVE,
  absolute,
  add,
  BELOW,
  type Exact,
  floorDivide,
  mergeTerms,
  multiply,
  negate,
  subtract,
} from "@cutplane/problem/internal";

/** Per variable; null where there is no bound. */
export interface OpenBounds {
  readonly lower: (Exact | null)[];
  readonly upper: (Exact | null)[];
}

interface Side {
  readonly row: number;
  readonly isNegated: boolean;
  openTerms: number;
}

const TERMS_PER_YIELD = 1 << 14;
/** Along a chain of rows, bounds can grow exponentially. Past this they are of no use to a solver. */
const LARGEST_BOUND = 1n << 1024n;

/** Fills in what it can. Bounds that the file gave stay as they are. */
export function deriveBounds(store: Store, bounds: OpenBounds): Generator<void> {
  return new Derivation(store, bounds).run();
}

class Derivation {
  private readonly store: Store;
  private readonly bounds: OpenBounds;
  /** For each bound that the file did not give (2v for lower, 2v + 1 for upper): the sides that wait for it. */
  private readonly waiting = new Map<number, Side[]>();
  private readonly queue: Side[] = [];
  private work = 0;

  constructor(store: Store, bounds: OpenBounds) {
    this.store = store;
    this.bounds = bounds;
  }

  *run(): Generator<void> {
    const { store, bounds } = this;
    for (let variable = 0; variable < bounds.lower.length; variable++) {
      if (bounds.lower[variable] === null) this.waiting.set(2 * variable, []);
      if (bounds.upper[variable] === null) this.waiting.set(2 * variable + 1, []);
      if (this.isDue()) yield;
    }
    if (this.waiting.size === 0) return;
    for (let row = 0; row < store.rowCount; row++) {
      if (store.conditions.has(row)) continue;
      if ((store.relation(row) & ABOVE) === 0) this.watch({ row, isNegated: false, openTerms: 0 });
      if ((store.relation(row) & BELOW) === 0) this.watch({ row, isNegated: true, openTerms: 0 });
      if (this.isDue()) yield;
    }
    for (const side of this.queue) {
      this.propagate(side);
      if (this.isDue()) yield;
    }
  }

  private isDue(): boolean {
    if (++this.work < TERMS_PER_YIELD) return false;
    this.work = 0;
    return true;
  }

  private watch(side: Side): void {
    let isUseful = false;
    for (const [variable, coefficient] of this.termsOf(side)) {
      const needed = this.waiting.get(2 * variable + (coefficient > 0 ? 0 : 1));
      needed?.push(side);
      if (needed) side.openTerms++;
      isUseful ||= this.waiting.has(2 * variable + (coefficient > 0 ? 1 : 0));
    }
    if (isUseful && side.openTerms <= 1) this.queue.push(side);
  }

  private propagate(side: Side): void {
    const { lower, upper } = this.bounds;
    const terms = this.termsOf(side);
    const bound = this.store.bounds.get(side.row);
    let slack = side.isNegated ? negate(bound) : bound;
    slack = subtract(slack, this.leastOfProducts(side));
    let open = -1;
    for (const [variable, coefficient] of terms) {
      const least = (coefficient > 0 ? lower : upper)[variable];
      if (least === null) open = variable;
      else slack = subtract(slack, multiply(coefficient, least));
    }
    for (const [variable, coefficient] of terms) {
      if (open >= 0 && variable !== open) continue;
      const least = (coefficient > 0 ? lower : upper)[variable] ?? 0;
      const isReal = this.store.variables.reals.has(variable);
      const size = absolute(coefficient);
      const reach = isReal ? negate(floorDivide(negate(slack), size)) : floorDivide(slack, size);
      this.tighten(variable, coefficient > 0, coefficient > 0 ? add(least, reach) : subtract(least, reach), side.row);
    }
  }

  private tighten(variable: number, isUpper: boolean, value: Exact, row: number): void {
    const sides = this.waiting.get(2 * variable + (isUpper ? 1 : 0));
    if (sides === undefined || absolute(value) > LARGEST_BOUND) return;
    const bounds = isUpper ? this.bounds.upper : this.bounds.lower;
    const old = bounds[variable];
    if (old === null || (isUpper ? value < old : value > old)) {
      bounds[variable] = value;
      const { reals, derivedBounds } = this.store.variables;
      if (!reals.has(variable)) derivedBounds.set(2 * variable + (isUpper ? 1 : 0), row);
    }
    if (old === null) for (const side of sides) if (--side.openTerms <= 1) this.queue.push(side);
  }

  /** Each product is 0 or 1. */
  private leastOfProducts({ row, isNegated }: Side): Exact {
    const { terms, ends, factors } = this.store;
    let least: Exact = 0;
    if (factors.length === 0) return least;
    for (let i = this.store.start(row); i < ends.get(row); i++) {
      if (terms.atoms.get(i) >= 0) continue;
      const coefficient = isNegated ? negate(terms.coefficients.get(i)) : terms.coefficients.get(i);
      if (coefficient < 0) least = add(least, coefficient);
    }
    return least;
  }

  /** The side's coefficient for each variable, repeats merged and zeros left out. */
  private termsOf({ row, isNegated }: Side): Map<number, Exact> {
    const terms = mergeTerms(this.store.terms, this.store.start(row), this.store.ends.get(row)).coefficients;
    this.work += terms.size;
    if (isNegated) for (const [variable, coefficient] of terms) terms.set(variable, negate(coefficient));
    return terms;
  }
}
