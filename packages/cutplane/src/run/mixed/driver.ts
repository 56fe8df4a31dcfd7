import type { Assignment, MixedAssignment, Problem } from "@cutplane/problem";
import {
  addFractions,
  divideFractions,
  type Fraction,
  fraction,
  narrowFraction,
  scaleOf,
} from "@cutplane/problem/internal";
import type { Task } from "../../tasks/budget.ts";
import { inTurns, waitFor } from "../../tasks/turns.ts";
import type { BestRequest } from "../answer.ts";
import { type Findings, valueOfSolution } from "./findings.ts";
import type { SystemHost } from "./host.ts";
import { linearise } from "./linearise.ts";
import { seekRay } from "./rays.ts";
import type { Searcher } from "./searcher.ts";
import { admits, type Point } from "./system.ts";

/** Slices for which the tree may lack a bound before a ray is sought beside it. Any bound rules rays out. */
const PATIENCE = 50;
/** Slices in which the caller's values for the integers are completed. */
const START_SLICES = 200;

/** A problem that stands for the user's. */
export interface StandIn {
  readonly problem: Problem;
  /** From a solution of it to one of the user's, with the same value. */
  restore(assignment: MixedAssignment): MixedAssignment;
  readonly start: BestRequest["start"];
}

/** A solution and an improving ray from it. */
export interface Escape {
  readonly solution: MixedAssignment;
  readonly ray: Assignment;
}

/** Searches a problem with reals by branch and cut. All that it learns goes to `findings`, except for a ray. */
export class Driver {
  /** In the stand-in's variables, if that is unbounded. */
  escape: Escape | null = null;
  private readonly standIn: StandIn;
  private readonly findings: Findings;
  private readonly searcher: Searcher;
  private offset = 0n;

  constructor(standIn: StandIn, findings: Findings, searcher: Searcher) {
    this.standIn = standIn;
    this.findings = findings;
    this.searcher = searcher;
  }

  /** It watches no budget. The findings are up to date at each pause. */
  *run(): Task<void> {
    const { standIn, findings, searcher } = this;
    const system = yield* linearise(standIn.problem);
    this.offset = system.offset;
    const host = searcher.hostOf(system);
    host.onSolution = (point, cost): void => this.report(point, cost);
    let reported: Fraction | null = null;
    const isClosed = (): boolean => {
      if (host.bound !== reported) findings.limit(this.valueOf(host.bound as Fraction));
      reported = host.bound;
      if (host.isClosed && host.ray === null) findings.exhaust();
      return host.isClosed;
    };
    yield* inTurns([this.search(host), this.seekRay(host)], isClosed);
    if (!isClosed() || host.ray === null) return;
    const { point, steps } = host.ray;
    this.escape = { solution: this.assignmentOf(point), ray: steps.slice(0, standIn.problem.variableCount) };
  }

  private *search(host: SystemHost): Task<void> {
    const { start } = this.standIn;
    if (start !== undefined && start.size > 0) {
      const columns = host.system.columns.map((column, at) => {
        const value = start.has(at) ? fraction(start.get(at) as bigint) : null;
        return value && !column.isReal && admits(column, value) ? { ...column, lower: value, upper: value } : column;
      });
      yield* this.searcher.searchWithin(host, columns, START_SLICES);
    }
    yield* this.searcher.search(host);
  }

  private *seekRay(host: SystemHost): Task<void> {
    const isBounded = (): boolean => host.bound !== null;
    yield* waitFor(isBounded, PATIENCE);
    yield* inTurns([seekRay(host, this.searcher)], isBounded);
  }

  private report(point: Point, cost: Fraction): void {
    const { problem, restore } = this.standIn;
    const assignment = this.assignmentOf(point);
    // The cost may include the weight of a soft row that holds all the same.
    const value = problem.store.isWeighted ? valueOfSolution(problem, assignment) : this.valueOf(cost);
    this.findings.offer(value, () => restore(assignment));
  }

  private assignmentOf(point: Point): MixedAssignment {
    return point.slice(0, this.standIn.problem.variableCount).map(narrowFraction);
  }

  /** From a cost in the system to the problem's sense and units. */
  private valueOf(cost: Fraction): Fraction {
    const { objective } = this.standIn.problem.store;
    const scale = BigInt(objective === null ? 1 : scaleOf(objective));
    return divideFractions(addFractions(cost, fraction(this.offset)), fraction(objective?.maximize ? -scale : scale));
  }
}
