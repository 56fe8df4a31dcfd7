import type { Condition } from "@cutplane/model";
import type { Assignment } from "@cutplane/problem";
import type { Status } from "../solver/solver.ts";
import type { Budget } from "../tasks/budget.ts";
import { parseValue, type Snapshot } from "./snapshot.ts";
import { type Start, startFrom } from "./start.ts";
import type { Result, Solution, SolveOptions, Statistics, Unknown } from "./types.ts";

const SECONDS_BETWEEN_REPORTS = 0.1;

/** What a search has found so far, in the model's sense and units. */
export interface Findings {
  readonly objective: string | null;
  readonly bound: string | null;
  solution(): Solution | null;
}

/** Gives the caller of a solve its progress and its result. Neither is worse than the caller's own starting values. */
export class SolveReport {
  readonly start: Start | undefined;
  private readonly snapshot: Snapshot;
  private readonly budget: Budget;
  private readonly onProgress: SolveOptions["onProgress"];
  private reported: unknown = null;
  private dueAt: number = SECONDS_BETWEEN_REPORTS;

  constructor(snapshot: Snapshot, budget: Budget, { start, onProgress }: Pick<SolveOptions, "start" | "onProgress">) {
    this.snapshot = snapshot;
    this.budget = budget;
    this.start = start && startFrom(start, snapshot);
    this.onProgress = onProgress;
  }

  /** `best` is null before the first solution, and differs for each. */
  isDue(best: unknown, seconds: number): boolean {
    if (this.onProgress === undefined || (best === this.reported && seconds < this.dueAt)) return false;
    this.reported = best;
    this.dueAt = seconds + SECONDS_BETWEEN_REPORTS;
    return true;
  }

  progress(found: Findings, { seconds, conflicts }: Statistics): void {
    const solution = (): Solution | null => this.better(found.solution());
    const objective = this.start?.solution ? (solution()?.objective ?? null) : numberOf(found.objective);
    this.onProgress?.({ seconds, conflicts, objective, bound: numberOf(found.bound), solution });
  }

  result(status: Status, found: Findings, statistics: Statistics, failedAssumptions: Condition[] = []): Result {
    const solution = this.better(found.solution());
    const bounds = { bound: numberOf(found.bound), boundText: found.bound };
    const { stoppedBy } = this.budget;
    if (solution === null) {
      if (status === "unsatisfiable") return { status, failedAssumptions, statistics };
      return { status: "unknown", ...bounds, stoppedBy: stoppedBy as Unknown["stoppedBy"], statistics };
    }
    if (status === "optimal") return { status, ...solution, ...bounds, statistics };
    return {
      status: "satisfiable",
      ...solution,
      ...bounds,
      ...(solution.objective !== null && { stoppedBy }),
      statistics,
    };
  }

  /** The ray starts at the solver's solution, so the caller's cannot stand in for that. */
  unbounded(solution: Solution, ray: Assignment, statistics: Statistics): Result {
    return {
      status: "unbounded",
      ...solution,
      ray: this.snapshot.named(ray),
      bound: null,
      boundText: null,
      statistics,
    };
  }

  /** The better of the solver's solution and the caller's. */
  private better(found: Solution | null): Solution | null {
    const given = this.start?.solution ?? null;
    return given !== null && (found === null || this.snapshot.isBetter(given, found)) ? given : found;
  }
}

function numberOf(text: string | null): number | bigint | null {
  return text === null ? null : parseValue(text);
}
