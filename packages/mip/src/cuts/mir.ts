import { floorDivide, multiply, subtract } from "@cutplane/problem/internal";
import { INTEGRALITY } from "../numbers.ts";
import type { WorkSlice } from "../work-slice.ts";
import type { BaseRow } from "./base-row.ts";
import type { RoundingRule, Term } from "./term.ts";

const MOST_DIVISORS = 8;
const MOST_FLIPS = 12;
/** A row that no divisor cuts with is still tried with flips if at most this many of its terms are off their bounds. */
const FEW_TERMS = 12;
/** A side this near to a multiple of the divisor, as a part of it, gives a cut with too wide a range. */
const LEAST_REMAINDER = 1e-5;

/** Mixed-integer rounding by δ of a side with remainder r, times δ − r, so that integers stay integers. */
function rounded(coefficient: number, isIntegral: boolean, divisor: number, remainder: number): number {
  if (!isIntegral) return Math.min(coefficient, 0);
  const quotient = Math.floor(coefficient / divisor);
  return (divisor - remainder) * quotient + Math.max(0, coefficient - quotient * divisor - remainder);
}

/** Rounds by a divisor that is an integer over a power of two. The row is first multiplied by that power. */
export function mixedIntegerRounding(fraction: number): RoundingRule {
  let factor = 1;
  while (!Number.isInteger(factor * fraction)) factor *= 2;
  const divisor = factor * fraction;
  return (_terms, side) => {
    const scaled = multiply(side, factor);
    const quotient = floorDivide(scaled, divisor);
    const remainder = Number(subtract(scaled, multiply(quotient, divisor)));
    if (remainder === 0) return null;
    return {
      side: multiply(quotient, divisor - remainder),
      // No step of `rounded` exceeds the sum that is tested here.
      round: (coefficient, term) =>
        Math.abs(factor * coefficient) + divisor <= Number.MAX_SAFE_INTEGER
          ? rounded(factor * coefficient, term.isIntegral, divisor, remainder)
          : Number.NaN,
    };
  };
}

/** Looks for the divisor and the bounds with which rounding cuts deepest (Marchand and Wolsey 2001), in floating point. */
export class MirSearch {
  /** After `run`: the best divisor. The base row has the best bounds. */
  divisor = 1;
  private best = 0;
  /** The terms that are off their bounds. Only they bear on the violation. */
  private readonly active: Term[] = [];
  private readonly base: BaseRow;
  private readonly budget: WorkSlice;

  constructor(base: BaseRow, budget: WorkSlice) {
    this.base = base;
    this.budget = budget;
  }

  /** Starts from the given divisor, or else from the coefficients. Returns about the depth, if that is positive. */
  run(given: number | null): number {
    const { base, active } = this;
    active.length = 0;
    for (const term of base.terms) if (term.isFree || term.distance > INTEGRALITY) active.push(term);
    this.best = Number.NEGATIVE_INFINITY;
    const divisors = given === null ? this.divisors() : [given];
    for (const divisor of divisors) this.attempt(divisor);
    // A switch that pays for the whole row leaves a side of 0 while it is measured from off, and no remainder.
    const heaviest = given === null && this.best <= 0 ? this.heaviestBinary() : null;
    if (heaviest !== null) this.attemptFlipped(heaviest, divisors);
    if (this.best === Number.NEGATIVE_INFINITY || (this.best <= 0 && active.length > FEW_TERMS)) return 0;
    const { divisor } = this;
    for (let part = 2; part <= 8; part *= 2) this.attempt(divisor / part);
    const centrality = (term: Term): number => term.distance / (term.upper - term.lower);
    const flippable = active
      .filter((term) => term.isIntegral && Number.isFinite(term.upper - term.lower))
      .filter((term) => term.coefficient % this.divisor !== 0)
      .sort((a, b) => centrality(b) - centrality(a));
    this.budget.used += 20 + 4 * active.length;
    for (const term of flippable.slice(0, MOST_FLIPS)) this.attemptFlipped(term, [this.divisor]);
    return this.best;
  }

  private heaviestBinary(): Term | null {
    let heaviest: Term | null = null;
    for (const term of this.active) {
      if (term.isBinary && Math.abs(term.coefficient) > Math.abs(heaviest?.coefficient ?? 1)) heaviest = term;
    }
    return heaviest;
  }

  /** Measures a term from its other bound, and keeps it so if one of the divisors is then the best so far. */
  private attemptFlipped(term: Term, divisors: readonly number[]): void {
    const { base, best } = this;
    const { side } = base;
    base.flip(term);
    for (const divisor of divisors) this.attempt(divisor);
    if (this.best > best) return;
    term.flip();
    base.side = side;
  }

  private divisors(): number[] {
    const fraction = (term: Term): number => Math.abs(term.distance - Math.round(term.distance));
    const candidates = this.active.filter((term) => term.isIntegral && Math.abs(term.coefficient) > 1);
    if (candidates.length > MOST_DIVISORS) candidates.sort((a, b) => fraction(b) - fraction(a));
    const divisors: number[] = [];
    for (const { coefficient } of candidates) {
      if (divisors.length < MOST_DIVISORS && !divisors.includes(Math.abs(coefficient)))
        divisors.push(Math.abs(coefficient));
    }
    let largest = 0;
    for (const term of this.base.terms) if (term.isBinary) largest = Math.max(largest, Math.abs(term.coefficient));
    if (largest > 1 && !divisors.includes(largest)) divisors.push(largest);
    this.budget.used += 10 + this.base.terms.length + 4 * candidates.length;
    return divisors;
  }

  /** Keeps the divisor if it is the best so far. Those that do not cut are ranked by how nearly they do. */
  private attempt(divisor: number): void {
    const { terms, side } = this.base;
    const quotient = Math.floor(side / divisor);
    const remainder = side - quotient * divisor;
    if (!(remainder > LEAST_REMAINDER * divisor && remainder < divisor)) return;
    let violation = -(divisor - remainder) * quotient;
    this.budget.used += 4 + this.active.length;
    for (const term of this.active) {
      if (term.isFree && (term.isIntegral ? term.coefficient % divisor : term.coefficient) !== 0) return;
      violation += Math.max(
        rounded(term.coefficient, term.isIntegral, divisor, remainder) * term.distance,
        term.fallback,
      );
    }
    let score = violation / (divisor - remainder);
    if (violation > 0) {
      let squares = 0;
      for (const term of terms) {
        if (term.lower < term.upper)
          squares += rounded(term.coefficient, term.isIntegral, divisor, remainder) ** 2 * term.squaredLength;
      }
      this.budget.used += terms.length;
      score = violation / Math.sqrt(squares);
    }
    if (!(score > this.best + 1e-9)) return;
    this.best = score;
    this.divisor = divisor;
  }
}
