import { UNASSIGNED } from "@cutplane/core";
import type { IntegerConstraint } from "./contracts.ts";
import type { Inference } from "./inference.ts";
import { Queue } from "./queue.ts";
import { watch } from "./watch.ts";

/** A constraint that has run this often in one epoch is creeping. It then waits for the search to fix or halve. */
const MOST_RUNS = 256;
/** Estimated work for one run, beyond one unit per watch. */
const RUN_TICKS = 10;

/** Wakes and runs the constraints that have propagators of their own. */
export class Constraints {
  readonly list: IntegerConstraint[] = [];
  running: IntegerConstraint | null = null;
  private readonly inference: Inference;
  private readonly queues: readonly Queue[] = [new Queue(), new Queue(), new Queue()];
  private readonly byView: (number[] | undefined)[] = [];
  private readonly byLiteral: (number[] | undefined)[] = [];
  /** Those that were cut short once. They watch both ways from then on, so that they run when their last value is set. */
  private readonly postponed: Set<number> = new Set();
  private undoing: IntegerConstraint[] = [];
  // By constraint: its queue, and its runs in the last epoch that had any.
  private readonly homes: Queue[] = [];
  private readonly runs: number[] = [];
  private readonly epochs: number[] = [];

  constructor(inference: Inference) {
    this.inference = inference;
  }

  get isIdle(): boolean {
    return this.queues[0].isEmpty && this.queues[1].isEmpty && this.queues[2].isEmpty;
  }

  add(constraint: IntegerConstraint): void {
    const index = this.list.push(constraint) - 1;
    this.homes[index] = this.queues[constraint.priority ?? 1];
    this.runs[index] = this.epochs[index] = 0;
    for (const view of constraint.views) watch(this.byView, view, index);
    for (const literal of constraint.literals ?? []) watch(this.byLiteral, literal, index);
    if (constraint.backtrack !== undefined) this.undoing.push(constraint);
    this.wake([index]);
  }

  noticeView(view: number): void {
    if (view < this.byView.length) this.wake(this.byView[view]);
    if (this.postponed.size > 0) this.wake(this.byView[view ^ 1]?.filter((index) => this.postponed.has(index)));
  }

  noticeLiteral(literal: number): void {
    if (literal < this.byLiteral.length) this.wake(this.byLiteral[literal]);
    if (this.postponed.size > 0) this.wake(this.byLiteral[literal ^ 1]?.filter((index) => this.postponed.has(index)));
  }

  propagateNext(): boolean {
    const { epoch, engine } = this.inference;
    const index = (this.queues.find((queue) => !queue.isEmpty) as Queue).take();
    const constraint = this.list[index];
    this.runs[index] = this.epochs[index] === epoch ? this.runs[index] + 1 : 1;
    this.epochs[index] = epoch;
    engine.statistics.ticks += RUN_TICKS + constraint.views.length;
    if (this.runs[index] > MOST_RUNS && !this.isDecided(constraint)) {
      this.postponed.add(index);
      return true;
    }
    this.running = constraint;
    const holds = constraint.propagate();
    this.running = null;
    return holds;
  }

  backtrack(level: number): void {
    for (const constraint of this.undoing) constraint.backtrack?.(level);
  }

  clearQueues(): void {
    for (const queue of this.queues) queue.clear();
  }

  /** Keeps the first so many constraints, and wakes them. */
  retract(count: number): void {
    const staying = this.list.splice(0).slice(0, count);
    this.byView.length = this.byLiteral.length = 0;
    this.undoing = [];
    this.postponed.clear();
    this.clearQueues();
    for (const constraint of staying) this.add(constraint);
  }

  private wake(indices: readonly number[] | undefined): void {
    if (indices !== undefined) for (let at = 0; at < indices.length; at++) this.homes[indices[at]].add(indices[at]);
  }

  /** Whether no change can wake it again. */
  private isDecided({ views, literals = [] }: IntegerConstraint): boolean {
    const { bounds, engine } = this.inference;
    return views.every((view) => bounds.isFixed(view)) && literals.every((l) => engine.trail.value[l] !== UNASSIGNED);
  }
}
