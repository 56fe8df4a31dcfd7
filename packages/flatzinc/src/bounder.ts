import { type Domains, lowerOf, MODERATE, sizeOf, upperOf, viewOf } from "./domains.ts";
import { interval } from "./ranges.ts";
import type { Term, Variable } from "./syntax.ts";

/**
 * Fills in missing bounds. Each is set once, so inference ends. It works in doubles, and takes only a bound of
 * moderate size, which no rounding has touched.
 */
export class Bounder {
  /** The roots that have gained a bound. */
  readonly changed: Variable[] = [];
  private readonly domains: Domains;

  constructor(domains: Domains) {
    this.domains = domains;
  }

  between(term: Term, low: number, high: number): void {
    if (typeof term === "number") return;
    const lower = lowerOf(term) === -Infinity && Math.abs(low) < MODERATE ? low + 0 : -Infinity;
    const upper = upperOf(term) === Infinity && Math.abs(high) < MODERATE ? high + 0 : Infinity;
    if (lower === -Infinity && upper === Infinity) return;
    if (this.domains.restrict(term, interval(lower, upper))) this.changed.push(viewOf(term).root);
  }

  /** The term equals one of the options. */
  among(term: Term, options: readonly Term[]): void {
    this.between(term, least(options, lowerOf), greatest(options, upperOf));
  }

  /** The term is no larger in size than the other. */
  within(term: Term, other: Term): void {
    this.between(term, -sizeOf(other), sizeOf(other));
  }

  /** From Σ coefficient·term ≤ bound. */
  atMost(coefficients: readonly number[], terms: readonly Term[], bound: number): void {
    const minima = coefficients.map((by, at) => (by === 0 ? 0 : by * (by > 0 ? lowerOf : upperOf)(terms[at])));
    const finite = minima.filter(Number.isFinite);
    const openCount = minima.length - finite.length;
    const size = finite.reduce((sum, value) => sum + Math.abs(value), Math.abs(bound));
    if (openCount > 1 || size >= MODERATE) return;
    const slack = finite.reduce((rest, value) => rest - value, bound);
    coefficients.forEach((by, at) => {
      const isOpen = !Number.isFinite(minima[at]);
      if (by === 0 || (openCount === 1 && !isOpen)) return;
      const limit = (isOpen ? slack : slack + minima[at]) / by;
      if (by > 0) this.between(terms[at], -Infinity, Math.floor(limit));
      else this.between(terms[at], Math.ceil(limit), Infinity);
    });
  }
}

export function least(terms: readonly Term[], of: (term: Term) => number): number {
  return terms.reduce((low: number, term) => Math.min(low, of(term)), Infinity);
}

export function greatest(terms: readonly Term[], of: (term: Term) => number): number {
  return terms.reduce((high: number, term) => Math.max(high, of(term)), -Infinity);
}
