import { CARDINALITY, type Engine, type Inequality, LITERALS, NONE, withRoom } from "@cutplane/core";
import { ABSENT, type Numbering } from "../numbering.ts";
import { NEGATION } from "./hint-finder.ts";

/**
 * Reads hints off the engine's reasons. A clause is stated after the jump back, when the trail's arrays still show how it
 * came about, unless they have been overwritten. So the walk takes nothing on trust but that a reference is a record.
 *
 * It is exact if each reason is a clause or a cardinality with just enough false literals, and the others true on the
 * trail. The checker then assigns only what the trail or the claim's negation has, and meets no conflict before the last.
 */
export class TrailGuide {
  /** The numbers of the reasons that the latest walk has met, in the order of the trail, and last of the conflict. */
  reasons: number[] = [];
  private readonly numbering: Numbering;
  private engine!: Engine;
  private conflict: number = NONE;
  private conflictEnd = 0;
  /** Up to this position, the reasons of literals that have been popped are still references. */
  private validEnd = 0;
  /** By literal: the latest walk whose claim has it. */
  private claimedBy: Float64Array = new Float64Array(0);
  /** By position on the trail: the latest walk that has needed it. */
  private neededBy: Float64Array = new Float64Array(0);
  private walks = 0;
  /** The positions that the latest walk has needed, and how many of them are at the root. */
  private needed: Int32Array = new Int32Array(0);
  private neededCount = 0;
  private neededAtRoot = 0;
  /** How often that walk has fallen short of being exact. */
  private flaws = 0;

  constructor(numbering: Numbering) {
    this.numbering = numbering;
  }

  start(engine: Engine): void {
    this.engine = engine;
  }

  /** Propagation has ended: in this conflict, or in none. */
  noteConflict(ref: number): void {
    this.conflict = ref;
    this.conflictEnd = this.engine.trail.size;
    if (this.conflictEnd > this.validEnd) this.validEnd = this.conflictEnd;
  }

  noteCollection(): void {
    this.conflict = NONE;
    this.validEnd = this.engine.trail.size;
  }

  /** The claim's literal is true at the root. */
  towardsUnit(claim: Inequality): void {
    const { reason, position } = this.engine.trail;
    const variable = claim.literals[0] >> 1;
    this.walk(claim, reason[variable], position[variable]);
  }

  /** From the latest conflict, or else from the reason of the claim's first literal that propagation has made true. */
  towardsConflict(claim: Inequality): void {
    const { literals: trail, reason, position, size } = this.engine.trail;
    let { conflict, conflictEnd: end } = this;
    this.conflict = NONE;
    if (conflict === NONE) {
      end = Math.max(this.validEnd, size);
      for (let at = 0; at < claim.size; at++) {
        const variable = claim.literals[at] >> 1;
        if (position[variable] >= end || trail[position[variable]] !== claim.literals[at] || reason[variable] <= NONE)
          continue;
        end = position[variable];
        conflict = reason[variable];
      }
    }
    this.walk(claim, conflict, end);
  }

  /** All that the checker needs, if the latest walk was exact. Otherwise null, and `reasons` is a guess. */
  hints(): number[] | null {
    if (this.flaws > 0) return null;
    const { literals, rootSize } = this.engine.trail;
    const { needed, reasons } = this;
    const hints = [NEGATION];
    for (let at = 0; hints.length <= this.neededAtRoot; at++)
      if (needed[at] < rootSize) hints.push(this.numbering.ofUnit(literals[needed[at]]));
    return hints.concat(reasons);
  }

  private walk(claim: Inequality, conflict: number, start: number): void {
    const { literals: trail, reason } = this.engine.trail;
    if (trail.length > this.neededBy.length) {
      this.neededBy = withRoom(this.neededBy, trail.length);
      this.needed = withRoom(this.needed, trail.length);
      this.claimedBy = withRoom(this.claimedBy, 2 * this.neededBy.length);
    }
    const { neededBy, claimedBy } = this;
    const walk = ++this.walks;
    for (let at = 0; at < claim.size; at++) claimedBy[claim.literals[at]] = walk;
    this.flaws = Number(claim.degree !== 1) + Number(claim.wide !== null);
    this.reasons = [];
    this.neededCount = this.neededAtRoot = 0;
    this.take(conflict, start, true);
    for (let end = start, taken = 0; taken < this.neededCount - this.neededAtRoot; taken++) {
      do end--;
      while (neededBy[end] !== walk);
      this.take(reason[trail[end] >> 1], end, false);
    }
    this.reasons.reverse();
  }

  private take(ref: number, end: number, isConflict: boolean): void {
    const { store } = this.engine;
    const number = ref > NONE ? this.numbering.ofId(store.id(ref)) : ABSENT;
    this.flaws += Number(number === ABSENT);
    if (number === ABSENT) return;
    this.reasons.push(number);
    const slack = this.needFalseLiterals(ref, end, Number(!isConflict)) - store.degree(ref);
    this.flaws += Number(store.kind(ref) > CARDINALITY) + Number(isConflict ? slack >= 0 : slack !== 0);
  }

  /**
   * Needs the literals that are false before `end`, and returns how many others the claim does not have. Each of those
   * that the trail has not made true is `strictness` flaws. Rare cases are counted, since V8 pays for a branch first taken late.
   */
  private needFalseLiterals(ref: number, end: number, strictness: number): number {
    const { store, trail } = this.engine;
    const { claimedBy, neededBy, needed, walks: walk } = this;
    const { literals, position, rootSize } = trail;
    const { words } = store;
    let notFalse = 0;
    for (let at = ref + LITERALS, last = at + store.size(ref); at < last; at++) {
      const literal = words[at];
      if (claimedBy[literal] === walk) continue;
      const cause = position[literal >> 1];
      if (cause >= end || literals[cause] !== (literal ^ 1)) {
        notFalse++;
        this.flaws += strictness * Number(literals[cause] !== literal);
      } else if (neededBy[cause] !== walk) {
        neededBy[cause] = walk;
        needed[this.neededCount++] = cause;
        this.neededAtRoot += Number(cause < rootSize);
        this.flaws += Number(claimedBy[literal ^ 1] === walk);
      }
    }
    return notFalse;
  }
}
