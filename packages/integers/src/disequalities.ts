import { FALSE, NONE, TRUE, UNASSIGNED } from "@cutplane/core";
import { PLAIN, SIDE } from "./atoms.ts";
import type { Cause, Reason } from "./contracts.ts";
import type { Inference } from "./inference.ts";
import type { Equation } from "./normal-form.ts";
import { Queue } from "./queue.ts";
import type { Values } from "./values.ts";
import { watch } from "./watch.ts";

/** Estimated work to look at one row. */
const ROW_TICKS = 6;

/** A row that must fail to be an equation. */
interface Disequality extends Equation {
  /** A literal that no constraint uses, and that a solution makes true if the sum is too large. Or NONE. */
  readonly side: number;
  readonly isWatched: boolean;
}

/** Rows "sum ≠ degree". One removes a value once all else in it is fixed. The note of an inference is the row's index. */
export class Disequalities implements Cause {
  readonly rows: Disequality[] = [];
  readonly queue: Queue = new Queue();
  private readonly inference: Inference;
  private readonly values: Values;
  private readonly byInteger: (number[] | undefined)[] = [];
  private readonly byLiteral: (number[] | undefined)[] = [];

  constructor(inference: Inference, values: Values) {
    this.inference = inference;
    this.values = values;
  }

  /** A row that clauses enforce is not watched, and only gives its side a value. */
  add(row: Equation, side: number, isWatched: boolean): void {
    const index = this.rows.push({ ...row, side, isWatched }) - 1;
    if (side !== NONE) this.inference.atoms.role[side >> 1] = SIDE;
    if (!isWatched) return;
    for (const view of row.views) watch(this.byInteger, view >> 1, index);
    for (const literal of row.enforcers) watch(this.byLiteral, literal, index);
    for (const literal of row.literals) for (const sign of [0, 1]) watch(this.byLiteral, literal ^ sign, index);
    this.queue.add(index);
  }

  noticeFixed(view: number): void {
    if (view >> 1 < this.byInteger.length) this.wake(this.byInteger[view >> 1]);
  }

  noticeLiteral(literal: number): void {
    if (literal < this.byLiteral.length) this.wake(this.byLiteral[literal]);
  }

  propagate(): boolean {
    while (!this.queue.isEmpty) if (!this.propagateRow(this.queue.take())) return false;
    return true;
  }

  /** When all else is assigned. */
  assignSides(): void {
    const { inference } = this;
    const { value } = inference.engine.trail;
    this.rows.forEach(({ views, weights, literals, coefficients, degree, side }, index) => {
      if (side === NONE || value[side] !== UNASSIGNED) return;
      let sum = 0;
      for (let at = 0; at < views.length; at++) sum += weights[at] * inference.bounds.lower[views[at]];
      for (let at = 0; at < literals.length; at++) if (value[literals[at]] === TRUE) sum += coefficients[at];
      inference.imply(sum > degree ? side : side ^ 1, this, index);
    });
    inference.engine.statistics.ticks += ROW_TICKS * this.rows.length;
  }

  /** Gives all that was fixed, and the bound from which a value was cut off. */
  explain(reason: Reason, index: number, raised: number): void {
    const { views, literals, enforcers } = this.rows[index];
    if (raised !== NONE) reason.atLeast(raised, reason.lower(raised));
    for (const view of views) if (reason.lower(view) === reason.upper(view)) this.values.explainValue(reason, view);
    for (const literal of enforcers) if (reason.isTrue(literal)) reason.literal(literal);
    for (const literal of literals) {
      if (reason.isTrue(literal)) reason.literal(literal);
      else if (reason.isTrue(literal ^ 1)) reason.literal(literal ^ 1);
    }
  }

  /** Keeps the first so many rows, and wakes them. */
  retract(count: number): void {
    for (const { side } of this.rows.splice(count)) if (side !== NONE) this.inference.atoms.role[side >> 1] = PLAIN;
    this.queue.clear();
    for (const watches of [...this.byInteger, ...this.byLiteral]) {
      while (watches !== undefined && watches[watches.length - 1] >= count) watches.pop();
    }
    for (let index = 0; index < count; index++) if (this.rows[index].isWatched) this.queue.add(index);
  }

  private wake(watches: readonly number[] | undefined): void {
    if (watches !== undefined) for (let at = 0; at < watches.length; at++) this.queue.add(watches[at]);
  }

  private propagateRow(index: number): boolean {
    const { inference } = this;
    const { bounds, engine } = inference;
    const { value } = engine.trail;
    const { views, weights, literals, coefficients, enforcers, degree } = this.rows[index];
    engine.statistics.ticks += ROW_TICKS;
    let rest = degree;
    let open = 0;
    let [openView, openTerm, openEnforcer] = [NONE, NONE, NONE];
    for (let at = 0; at < views.length; at++) {
      if (bounds.isFixed(views[at])) rest -= weights[at] * bounds.lower[views[at]];
      else if (++open > 1) return true;
      else openView = at;
    }
    for (let at = 0; at < literals.length; at++) {
      if (value[literals[at]] === TRUE) rest -= coefficients[at];
      if (value[literals[at]] !== UNASSIGNED) continue;
      if (++open > 1) return true;
      openTerm = at;
    }
    for (let at = 0; at < enforcers.length; at++) {
      if (value[enforcers[at]] === TRUE) continue;
      if (value[enforcers[at]] === FALSE || ++open > 1) return true;
      openEnforcer = enforcers[at];
    }
    if (openView !== NONE)
      return rest % weights[openView] !== 0 || this.remove(views[openView], rest / weights[openView], index);
    if (openTerm !== NONE && rest === coefficients[openTerm])
      return inference.imply(literals[openTerm] ^ 1, this, index);
    if (rest !== 0) return true;
    if (open > 0) return inference.imply(openTerm === NONE ? openEnforcer ^ 1 : literals[openTerm], this, index);
    this.explain(inference.conflict(), index, NONE);
    return false;
  }

  private remove(view: number, value: number, index: number): boolean {
    const { inference, values } = this;
    const lower = inference.bounds.lower[view];
    const upper = inference.bounds.upper(view);
    if (value < lower || value > upper) return true;
    const literal = value > lower && value < upper ? values.inner(view, value) : values.find(view, value);
    if (literal !== NONE) return inference.imply(literal ^ 1, this, index);
    return value === lower
      ? inference.raise(view, value + 1, this, index)
      : inference.raise(view ^ 1, 1 - value, this, index);
  }
}
