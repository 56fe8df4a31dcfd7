import { Checker, Engine } from "@cutplane/core";
import { Replayer } from "@cutplane/replay";
import {
  backEndFactory,
  type Goal,
  type SolverLike,
  type SolverStatistics,
  type Status,
  summarise,
} from "cutplane/internal";
import type { Job } from "./job.ts";

/** The work in one `step`: a few milliseconds. */
const SLICE = 400_000;

/** Stands in for a solver, so that a replay has the limits, the final check and the output of any other run. */
export class ReplaySolver implements SolverLike {
  failedAssumptions: number[] = [];
  private readonly engine: Engine;
  private readonly replayer: Replayer;
  private goal: Goal = {};

  constructor({ config, flags, plugin }: Job, frames: Iterable<Uint8Array>) {
    this.engine = new Engine({
      backEnd: backEndFactory(config, { plugin }),
      observer: config.checked ? new Checker() : undefined,
      clock: flags.stats ? (): number => performance.now() : undefined,
    });
    this.engine.database.collectsAtCleanup = config.eagerCollection;
    this.replayer = new Replayer(this.engine, frames, (values, value) => this.goal.onSolution?.(values, value));
  }

  get status(): Status {
    return this.replayer.verdict.status;
  }

  get best(): Uint8Array | null {
    return this.replayer.best;
  }

  get bestValue(): bigint | null {
    return this.replayer.bestValue;
  }

  get bound(): bigint | null {
    return this.replayer.verdict.bound;
  }

  addVariables(count: number): number {
    return this.engine.addVariables(count);
  }

  addRow(...row: Parameters<SolverLike["addRow"]>): void {
    this.engine.addRow(...row);
  }

  start(goal: Goal = {}): void {
    this.goal = goal;
    this.engine.conflictLimit = goal.conflictLimit ?? Number.POSITIVE_INFINITY;
  }

  step(): boolean {
    return this.replayer.run(SLICE);
  }

  finish(): void {}

  statistics(): SolverStatistics {
    return summarise(this.engine);
  }
}
