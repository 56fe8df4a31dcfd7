import { NONE } from "@cutplane/core";
import type { Cycles } from "./cycles.ts";
import type { Inference } from "./inference.ts";
import type { NormalRow } from "./normal-form.ts";
import type { Fact } from "./proof/fact.ts";
import { Queue } from "./queue.ts";
import { Row } from "./row.ts";

/** Keeps the slack of every row, and queues those from which something may follow. Watch lists hold pairs: row, weight. */
export class LinearRows {
  readonly rows: Row[] = [];
  readonly queue: Queue = new Queue();
  private readonly inference: Inference;
  private readonly cycles: Cycles;
  /** By view: the rows that lose slack when it rises, and the lower bound that their slacks reflect. */
  private readonly byView: number[][] = [];
  private readonly counted: number[] = [];
  /** By literal: the rows that lose slack when it becomes true. */
  private readonly byLiteral: (number[] | undefined)[] = [];

  constructor(inference: Inference, cycles: Cycles) {
    this.inference = inference;
    this.cycles = cycles;
  }

  addInteger(view: number): void {
    const { lower } = this.inference.bounds;
    this.byView.push([], []);
    this.counted.push(lower[view], lower[view ^ 1]);
  }

  /** The slacks reflect the first `head` literals of the trail. */
  add(normal: NormalRow, head: number, fact: Fact | undefined, passive: number = NONE): void {
    const row = new Row(normal, passive, this.inference, fact);
    const index = this.rows.push(row) - 1;
    row.slack = -row.degree;
    row.views.forEach((view, at) => {
      row.slack -= row.weights[at] * this.counted[view ^ 1];
      this.byView[view ^ 1].push(index, row.weights[at]);
    });
    row.literals.forEach((literal, at) => {
      if (!this.inference.engine.trail.isFalseBefore(literal, head)) row.slack += row.coefficients[at];
      while (this.byLiteral.length <= (literal | 1)) this.byLiteral.push(undefined);
      this.byLiteral[literal ^ 1] ??= [];
      this.byLiteral[literal ^ 1]?.push(index, row.coefficients[at]);
    });
    this.queue.add(index);
  }

  /** The lower bound of a view may have changed, either way. */
  countView(view: number): void {
    const watches = this.byView[view];
    const bound = this.inference.bounds.lower[view];
    const rise = bound - this.counted[view];
    this.counted[view] = bound;
    if (rise !== 0 && watches.length > 0) this.take(watches, rise, view);
  }

  /** A literal has become true, with `change` 1, or is unassigned again, with −1. */
  countLiteral(literal: number, change: number): void {
    const watches = literal < this.byLiteral.length ? this.byLiteral[literal] : undefined;
    if (watches !== undefined) this.take(watches, change, NONE);
  }

  propagateNext(): boolean {
    return this.rows[this.queue.take()].propagate(this.inference, this.cycles);
  }

  /** Drops the latest rows and views, and queues all that stay. */
  retract(rowCount: number, viewCount: number): void {
    for (const row of this.rows.splice(rowCount)) {
      for (const view of row.views) this.byView[view ^ 1].length -= 2;
      for (const literal of row.literals) this.byLiteral[literal ^ 1]?.splice(-2);
    }
    this.byView.length = this.counted.length = viewCount;
    this.queue.clear();
    for (let view = 0; view < viewCount; view++) this.countView(view);
    for (let index = 0; index < rowCount; index++) this.queue.add(index);
  }

  private take(watches: readonly number[], amount: number, source: number): void {
    const { rows, queue } = this;
    this.inference.engine.statistics.ticks += watches.length;
    for (let at = 0; at < watches.length; at += 2) {
      const row = rows[watches[at]];
      row.slack -= amount * watches[at + 1];
      if (amount < 0 || row.slack >= row.span) continue;
      row.source = source;
      row.sourceWeight = source === NONE ? 0 : watches[at + 1];
      queue.add(watches[at]);
    }
  }
}
