import type { Scale } from "@cutplane/problem/internal";
import { type Bracket, type GapLimits, isWithinGap } from "./gap.ts";

/** Work that yields after every few milliseconds. It watches its own `Budget`, and ends early by returning. */
export type Task<Result> = Generator<void, Result, void>;

export interface Limits extends GapLimits {
  readonly timeLimit: number | null;
  readonly conflictLimit: number | null;
}

/** When a task has to stop. One budget covers all the solves that the task makes. */
export class Budget {
  conflictsLeft: number;
  private readonly startedAt: number;
  private readonly timeLimit: number;
  private readonly signal: AbortSignal | undefined;
  private readonly gaps: GapLimits | null;
  private hasReachedGap = false;

  constructor(limits: Limits, signal?: AbortSignal, startedAt: number = performance.now()) {
    this.conflictsLeft = limits.conflictLimit ?? Number.POSITIVE_INFINITY;
    this.timeLimit = limits.timeLimit ?? Number.POSITIVE_INFINITY;
    this.signal = signal;
    this.gaps = limits.relativeGap || limits.absoluteGap ? limits : null;
    this.startedAt = startedAt;
  }

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** The solver itself keeps to `conflictsLeft`. */
  get isOver(): boolean {
    return this.hasReachedGap || this.signal?.aborted || this.seconds >= this.timeLimit;
  }

  /** Why a task that has ended early did so. */
  get stoppedBy(): "gap" | "timeLimit" | "conflictLimit" | "signal" {
    if (this.hasReachedGap) return "gap";
    if (this.conflictsLeft <= 0 || !this.isOver) return "conflictLimit";
    return this.signal?.aborted ? "signal" : "timeLimit";
  }

  /** Ends the budget if the gap is within its limit. The bound must hold for the user's whole problem. */
  watchGap(scale: Scale | null, bracket: () => Bracket): void {
    if (this.gaps !== null) this.hasReachedGap ||= isWithinGap(this.gaps, bracket(), scale ?? { decimals: 0 });
  }
}

const MILLISECONDS_PER_TURN = 8;

export function runSync<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

/** Runs a task in turns with the event loop. It pauses first, so that a loop of short tasks starves no timer. */
export async function runAsync<Result>(task: Task<Result>): Promise<Result> {
  for (;;) {
    await pause();
    const turnEnd = performance.now() + MILLISECONDS_PER_TURN;
    do {
      const step = task.next();
      if (step.done) return step.value;
    } while (performance.now() < turnEnd);
  }
}

/** Browsers delay a timeout by 4 ms or more, but not a message. */
function pause(): Promise<void> {
  return new Promise((resume) => {
    if (typeof setImmediate === "function") return void setImmediate(resume);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => resume(port1.close());
    port2.postMessage(null);
  });
}

/** Runs work that watches no budget. Null if the budget ran out first. */
export function* resultWithin<Result>(steps: Task<Result>, budget: Budget): Task<Result | null> {
  while (!budget.isOver) {
    const step = steps.next();
    if (step.done) return step.value;
    yield;
  }
  return null;
}

/** Goes on with an iterator, and leaves it resumable. Returns whether it has ended within the budget. */
export function* exhaust(steps: Iterator<void>, budget: Budget): Task<boolean> {
  while (!budget.isOver) {
    if (steps.next().done) return true;
    yield;
  }
  return false;
}
