import { withRoom } from "@cutplane/core";
import { FIRST_PROOF_VARIABLE } from "../output.ts";
import type { Held } from "./held.ts";

/** Where arrays keep a literal: the engine's variables and the proof's own take turns. Negation flips the lowest bit. */
export function placeOf(literal: number): number {
  const own = literal - 2 * FIRST_PROOF_VARIABLE;
  return own < 0 ? literal + (literal & ~1) : own + (own & ~1) + 2;
}

export function literalAt(place: number): number {
  return 2 * ((place >> 2) + (place & 2 ? FIRST_PROOF_VARIABLE : 0)) + (place & 1);
}

/** The literals that the checker would find true: the root units, and after them those of one `rup`. */
export class Assignment {
  /** By place: one more than the position on the trail if the literal is true, and otherwise 0. */
  rank: Int32Array = new Int32Array(0);
  /** Places. */
  readonly trail: number[] = [];
  /** By position. */
  readonly reasons: Held[] = [];
  size = 0;

  makeRoom({ literals }: Held): void {
    for (let at = 0; at < literals.length; at++) {
      const end = (placeOf(literals[at]) | 3) + 1;
      if (end > this.rank.length) this.rank = withRoom(this.rank, end);
    }
  }

  assign(place: number, reason: Held): void {
    this.trail[this.size] = place;
    this.reasons[this.size] = reason;
    this.rank[place] = ++this.size;
  }

  popTo(size: number): void {
    while (this.size > size) this.rank[this.trail[--this.size]] = 0;
  }

  /** Assigns what the constraint forces. Returns false if it is violated. */
  apply(held: Held): boolean {
    if (held.wide !== null) return this.applyWide(held, held.wide.coefficients, held.wide.degree);
    const { literals, coefficients } = held;
    const { rank } = this;
    let slack = -held.degree;
    let largest = 0;
    for (let at = 0; at < literals.length; at++) {
      const place = placeOf(literals[at]);
      if (rank[place ^ 1] !== 0) continue;
      const coefficient = coefficients === null ? 1 : coefficients[at];
      slack += coefficient;
      if (coefficient > largest && rank[place] === 0) largest = coefficient;
    }
    if (slack < 0) return false;
    for (let at = 0; at < literals.length && largest > slack; at++) {
      if (coefficients === null || coefficients[at] > slack) this.force(placeOf(literals[at]), held);
    }
    return true;
  }

  private applyWide(held: Held, coefficients: readonly bigint[], degree: bigint): boolean {
    const { literals } = held;
    let slack = -degree;
    for (let at = 0; at < literals.length; at++)
      if (this.rank[placeOf(literals[at]) ^ 1] === 0) slack += coefficients[at];
    if (slack < 0n) return false;
    for (let at = 0; at < literals.length; at++) if (coefficients[at] > slack) this.force(placeOf(literals[at]), held);
    return true;
  }

  private force(place: number, reason: Held): void {
    if (this.rank[place] === 0 && this.rank[place ^ 1] === 0) this.assign(place, reason);
  }
}
