import { type Engine, NONE, withRoom } from "@cutplane/core";
import { ABSENT, type Numbering } from "../numbering.ts";
import type { Held } from "./held.ts";
import type { HintFinder } from "./hint-finder.ts";

/**
 * Guesses hints from the engine's reasons. A learned clause is stated after the jump back, when the trail's arrays still
 * show the conflict. For any other claim they may be stale, which is harmless, since every guess is tried before use.
 */
export class TrailGuide {
  private readonly finder: HintFinder;
  private readonly numbering: Numbering;
  private conflict: number = ABSENT;
  private trailSize = 0;
  /** By position on the trail: the latest walk that has met it. */
  private metBy: Float64Array = new Float64Array(0);
  private walk = 0;

  constructor(finder: HintFinder, numbering: Numbering) {
    this.finder = finder;
    this.numbering = numbering;
  }

  noteConflict(engine: Engine, ref: number): void {
    this.conflict = this.numberAt(engine, ref);
    this.trailSize = engine.trail.size;
  }

  towardsUnit(engine: Engine, literal: number): Held[] {
    const guess = this.finder.unitOf(literal) ?? this.reasonOf(engine, literal);
    return guess === undefined ? [] : [guess];
  }

  /** The reasons between the claim's literals and the latest conflict, in the order of the trail. */
  towardsConflict(engine: Engine, claim: Held): Held[] {
    const conflict = this.finder.get(this.conflict);
    this.conflict = ABSENT;
    if (conflict === undefined) return [];
    const { literals: trail, position, rootSize } = engine.trail;
    this.metBy = withRoom(this.metBy, this.trailSize);
    const { metBy } = this;
    const given = ++this.walk;
    const wanted = ++this.walk;
    for (const literal of claim.literals)
      if (trail[position[literal >> 1]] === (literal ^ 1)) metBy[position[literal >> 1]] = given;
    const guesses: Held[] = [];
    let open = 0;
    let reason: Held | undefined = conflict;
    for (let end = this.trailSize; ; open--) {
      if (reason !== undefined) {
        guesses.push(reason);
        const { literals } = reason;
        for (let at = 0; at < literals.length; at++) {
          const cause = position[literals[at] >> 1];
          if (cause < rootSize || cause >= end || trail[cause] !== (literals[at] ^ 1) || metBy[cause] >= given)
            continue;
          metBy[cause] = wanted;
          open++;
        }
      }
      if (open === 0) return guesses.reverse();
      do end--;
      while (metBy[end] !== wanted);
      reason = this.reasonOf(engine, trail[end]);
    }
  }

  private reasonOf(engine: Engine, literal: number): Held | undefined {
    return this.finder.get(this.numberAt(engine, engine.trail.reason[literal >> 1]));
  }

  private numberAt({ store }: Engine, ref: number): number {
    const id = ref > NONE ? store.id(ref) : NONE;
    return id > 0 ? this.numbering.ofId(id) : ABSENT;
  }
}
