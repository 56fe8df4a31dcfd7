import { withRoom } from "@cutplane/core";
import { Assignment, literalAt, placeOf } from "./assignment.ts";
import { Held } from "./held.ts";
import { Propagation } from "./propagation.ts";

/** The hint that stands for the negation of the claim: the number of a constraint that was never added. */
export const NEGATION = 0;

/** A copy of what the checker holds, in which to find the constraints that a `rup` propagates. */
export class HintFinder {
  private readonly byNumber: Map<number, Held> = new Map();
  private readonly assignment: Assignment = new Assignment();
  private readonly propagation: Propagation = new Propagation(this.assignment);
  /** Constraints of one term, by their literal. */
  private readonly units: Map<number, Held> = new Map();
  /** By position on the trail. All are 0 between calls. */
  private isNeeded: Uint8Array = new Uint8Array(0);

  get(number: number): Held | undefined {
    return this.byNumber.get(number);
  }

  all(): Iterable<Held> {
    return this.byNumber.values();
  }

  unitOf(literal: number): Held | undefined {
    const unit = this.units.get(literal);
    return unit?.isDeleted ? undefined : unit;
  }

  add(number: number, held: Held): void {
    held.number = number;
    this.byNumber.set(number, held);
    if (held.literals.length === 1) this.units.set(held.literals[0], held);
    this.assignment.makeRoom(held);
    this.propagation.add(held);
  }

  remove(number: number): void {
    const held = this.byNumber.get(number);
    if (held === undefined) return;
    held.isDeleted = true;
    this.byNumber.delete(number);
  }

  /** For a unit that has been added, and is never removed. */
  fix(unit: Held): void {
    this.assignment.apply(unit);
  }

  /** What propagation adds to the fixed units, in order and with the reasons, and the constraint that then fails, if any. */
  rootConsequences(): { forced: [number, Held][]; conflict: Held | null } {
    const { assignment } = this;
    const rootSize = assignment.size;
    const conflict = this.propagation.run(new Held([], null, 0));
    const forced: [number, Held][] = [];
    for (let at = rootSize; at < assignment.size; at++)
      forced.push([literalAt(assignment.trail[at]), assignment.reasons[at]]);
    assignment.popTo(rootSize);
    return { forced, conflict };
  }

  /** Null if the claim does not follow. The guesses are applied once, in order; only if they fail is all propagated. */
  find(claim: Held, guesses: readonly Held[]): number[] | null {
    const { assignment } = this;
    const rootSize = assignment.size;
    const negation = claim.negation();
    assignment.makeRoom(claim);
    let conflict = assignment.apply(negation) ? null : negation;
    for (let at = 0; at < guesses.length && conflict === null; at++) {
      if (!assignment.apply(guesses[at])) conflict = guesses[at];
    }
    if (conflict === null) {
      assignment.popTo(rootSize);
      conflict = this.propagation.run(negation);
    }
    const hints = conflict && this.reasonsFor(conflict, rootSize);
    assignment.popTo(rootSize);
    return hints;
  }

  /** The numbers of the constraints that have led to a conflict, in the order in which they did. */
  private reasonsFor(conflict: Held, rootSize: number): number[] {
    const { rank, reasons, size } = this.assignment;
    this.isNeeded = withRoom(this.isNeeded, size);
    const { isNeeded } = this;
    const rootPositions: number[] = [];
    const hints: number[] = [];
    let latest: Held | undefined;
    for (let position = size; position >= rootSize; position--) {
      if (position < size && isNeeded[position] === 0) continue;
      const reason = position < size ? reasons[position] : conflict;
      if (position < size) isNeeded[position] = 0;
      // A constraint that is applied once, in place of twice in a row, forces no less.
      if (reason === latest) continue;
      latest = reason;
      hints.push(reason.number);
      const { literals } = reason;
      for (let at = 0; at < literals.length; at++) {
        const cause = rank[placeOf(literals[at]) ^ 1] - 1;
        if (cause < 0 || cause >= position || isNeeded[cause] === 1) continue;
        isNeeded[cause] = 1;
        if (cause < rootSize) rootPositions.push(cause);
      }
    }
    for (const position of rootPositions) {
      isNeeded[position] = 0;
      hints.push(reasons[position].number);
    }
    return hints.reverse();
  }
}
