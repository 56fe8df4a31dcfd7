import { type Assignment, placeOf } from "./assignment.ts";
import type { Held } from "./held.ts";

/**
 * Unit propagation over all that the checker holds. Clauses are watched, and the rest are counted. Between runs the
 * assignment has only root units, and every constraint that propagates under them is in `eager`.
 */
export class Propagation {
  private readonly assignment: Assignment;
  /** Constraints are attached only when a run needs them, by when many have been deleted. */
  private pending: Held[] = [];
  private pendingLimit = 1024;
  private eager: Held[] = [];
  /** By the place of a literal whose falsity matters. */
  private readonly watches: (Held[] | undefined)[] = [];
  private readonly counted: ({ constraints: Held[]; amounts: number[] } | undefined)[] = [];
  /** The margins count the trail up to here. */
  private head = 0;

  constructor(assignment: Assignment) {
    this.assignment = assignment;
  }

  add(held: Held): void {
    if (this.pending.push(held) < this.pendingLimit) return;
    this.pending = this.pending.filter(({ isDeleted }) => !isDeleted);
    this.pendingLimit = 2 * this.pending.length + 1024;
  }

  /** Starts at the root, with one more constraint. Returns a violated one, and leaves the assignment that shows it. */
  run(extra: Held): Held | null {
    const { assignment } = this;
    this.settle();
    const rootSize = assignment.size;
    let conflict = assignment.apply(extra) ? null : extra;
    for (const held of this.eager) conflict ??= assignment.apply(held) ? null : held;
    const apply = (held: Held): void => {
      conflict ??= assignment.apply(held) ? null : held;
    };
    while (conflict === null && this.head < assignment.size) {
      while (conflict === null && this.head < assignment.size) this.advance(apply);
      apply(extra);
    }
    while (this.head > rootSize) this.uncount(assignment.trail[--this.head] ^ 1);
    return conflict;
  }

  private settle(): void {
    const { assignment } = this;
    const rootSize = assignment.size;
    const suspects = new Set(this.eager);
    const suspect = (held: Held): void => void suspects.add(held);
    while (this.watches.length < assignment.rank.length) {
      this.watches.push(undefined);
      this.counted.push(undefined);
    }
    while (this.head < rootSize) this.advance(suspect);
    for (const held of this.pending) {
      if (!held.isDeleted && (held.isClause ? this.watch(held) : this.count(held))) suspect(held);
    }
    this.pending = [];
    this.eager = [...suspects].filter((held) => {
      const acts = !held.isDeleted && (!assignment.apply(held) || assignment.size > rootSize);
      assignment.popTo(rootSize);
      return acts;
    });
  }

  /** Returns whether it may propagate. */
  private watch(clause: Held): boolean {
    const { literals } = clause;
    let open = 0;
    for (let at = 0; at < literals.length && open < 2; at++) {
      const literal = literals[at];
      if (this.assignment.rank[placeOf(literal) ^ 1] !== 0) continue;
      literals[at] = literals[open];
      literals[open++] = literal;
    }
    if (open < 2) return true;
    this.watchesOf(placeOf(literals[0])).push(clause);
    this.watchesOf(placeOf(literals[1])).push(clause);
    return false;
  }

  /** Returns whether it may propagate. A wide constraint always may. */
  private count(held: Held): boolean {
    const { literals, coefficients, wide } = held;
    let slack = -held.degree;
    let largest = 0;
    for (let at = 0; at < literals.length; at++) {
      const place = placeOf(literals[at]);
      if (this.assignment.rank[place ^ 1] !== 0) continue;
      const amount = coefficients === null ? 1 : coefficients[at];
      slack += amount;
      largest = Math.max(largest, amount);
      this.counted[place] ??= { constraints: [], amounts: [] };
      this.counted[place].constraints.push(held);
      this.counted[place].amounts.push(amount);
    }
    held.margin = wide === null ? slack - largest : -1;
    return held.margin < 0;
  }

  /** Takes the next literal of the trail, and reports the constraints that may propagate because of it. */
  private advance(report: (held: Held) => void): void {
    const falsified = this.assignment.trail[this.head++] ^ 1;
    this.visitClauses(falsified, report);
    const list = this.counted[falsified];
    if (list === undefined) return;
    const { constraints, amounts } = list;
    let kept = 0;
    for (let at = 0; at < constraints.length; at++) {
      const held = constraints[at];
      if (held.isDeleted) continue;
      held.margin -= amounts[at];
      constraints[kept] = held;
      amounts[kept++] = amounts[at];
      if (held.margin < 0) report(held);
    }
    if (kept < constraints.length) constraints.length = amounts.length = kept;
  }

  private uncount(falsified: number): void {
    const list = this.counted[falsified];
    if (list === undefined) return;
    for (let at = 0; at < list.constraints.length; at++) list.constraints[at].margin += list.amounts[at];
  }

  private visitClauses(falsified: number, report: (held: Held) => void): void {
    const clauses = this.watches[falsified];
    if (clauses === undefined) return;
    const { rank } = this.assignment;
    let kept = 0;
    for (let next = 0; next < clauses.length; next++) {
      const clause = clauses[next];
      if (clause.isDeleted) continue;
      const { literals } = clause;
      const own = placeOf(literals[0]) === falsified ? 0 : 1;
      if (rank[placeOf(literals[1 - own])] === 0) {
        let at = 2;
        while (at < literals.length && rank[placeOf(literals[at]) ^ 1] !== 0) at++;
        if (at < literals.length) {
          const literal = literals[at];
          literals[at] = literals[own];
          literals[own] = literal;
          this.watchesOf(placeOf(literal)).push(clause);
          continue;
        }
        report(clause);
      }
      clauses[kept++] = clause;
    }
    if (kept < clauses.length) clauses.length = kept;
  }

  private watchesOf(place: number): Held[] {
    this.watches[place] ??= [];
    return this.watches[place];
  }
}
