import type { Condition } from "@cutplane/model";
import type { Objective, Problem } from "@cutplane/problem";
import { copyOf } from "@cutplane/problem/internal";
import { OptionError } from "../options/resolve.ts";
import { type Answer, type Checked, wholeValuesOf } from "../run/answer.ts";
import { unboundedSolver } from "../run/problem-solver.ts";
import { term } from "../run/unbounded/subproblems.ts";
import type { UnboundedSolver } from "../run/unbounded/unbounded-solver.ts";
import { tiedWith } from "../run/unbounded/variants.ts";
import type { Budget, Task } from "../tasks/budget.ts";
import { certify } from "../tasks/certify.ts";
import type { Session } from "./session.ts";
import { Snapshot } from "./snapshot.ts";
import { SolveReport } from "./solve-report.ts";
import { statisticsOf } from "./statistics.ts";
import type {
  EnumerateOptions,
  Enumeration,
  Explanation,
  Result,
  Solution,
  SolveOptions,
  Statistics,
} from "./types.ts";

export function lacksBounds({ contents }: Session): boolean {
  return contents.problem.store.variables.firstUnbounded() >= 0;
}

/** One call on a model in which an integer lacks a bound. It starts afresh, on a copy with the assumptions as rows. */
export class UnboundedCall extends Snapshot {
  private readonly session: Session;
  private readonly budget: Budget;
  private readonly problem: Problem;
  private readonly tieBreakers: readonly Objective[];
  private made: UnboundedSolver | undefined;

  constructor(session: Session, budget: Budget, assume?: Iterable<Condition>) {
    super(session.contents, assume);
    const { problem, lowering, customs } = this.contents;
    if (customs.length > 0) problem.store.variables.requireBounds("a custom constraint", OptionError);
    this.session = session;
    this.budget = budget;
    this.tieBreakers = this.later.map(({ sense, linear }) => ({ sense, terms: lowering.terms(linear) }));
    this.problem = copyOf(problem);
    for (const truth of this.assumed) {
      this.problem.addRow({ terms: [term(1, lowering.literal(truth))], relation: ">=", bound: 1 });
    }
  }

  solve({ start, onProgress }: Pick<SolveOptions, "start" | "onProgress">): Task<Result> {
    return this.solving(new SolveReport(this, this.budget, { start, onProgress }));
  }

  enumerate(over: readonly number[], count: number, onSolution: EnumerateOptions["onSolution"]): Task<Enumeration> {
    if (this.later.length > 0) this.problem.store.variables.requireBounds("listing by several objectives", OptionError);
    return this.listing(over, count, onSolution);
  }

  *explain(mayBlame: (row: number) => boolean): Task<Explanation> {
    const found = yield* this.solver.blame(this.problem, this.budget, mayBlame);
    if (found.status === "satisfiable") return { status: found.status, solution: this.certified(found.solution) };
    if (found.status === "unknown") return found;
    const conflict = found.rows.map((row) => this.contents.constraint(row));
    return { status: found.status, conflict, minimal: found.minimal };
  }

  /** Made once the task runs, when the session's parts have loaded. */
  private get solver(): UnboundedSolver {
    this.made ??= unboundedSolver(this.session.config, { loaded: this.session.loaded });
    return this.made;
  }

  private *solving(report: SolveReport): Task<Result> {
    const { solver, budget } = this;
    const onSlice = (): void => {
      const { found, best, ...standing } = solver.standing();
      budget.watchGap(this.problem.store.objective, () => standing);
      if (!report.isDue(found, budget.seconds)) return;
      report.progress({ ...standing, solution: () => this.solutionOf(best()) }, this.statistics());
    };
    const first = yield* solver.best(this.problem, budget, { start: report.start?.values, onSlice });
    const { status, best, ray = [] } = yield* this.breakTies(first);
    const solution = this.solutionOf(best);
    if (status === "unbounded") return report.unbounded(solution as Solution, ray, this.statistics());
    const found = { objective: solution?.objectiveText ?? null, bound: first.bound, solution: () => solution };
    return report.result(status, found, this.statistics(), [...new Set(this.assumed)]);
  }

  /** Optimises the later objectives in turn, each among the best solutions of those before it. */
  private *breakTies(first: Answer): Task<Answer> {
    let [problem, answer] = [this.problem, first];
    for (const objective of this.tieBreakers) {
      if (answer.status !== "optimal") break;
      const assignment = wholeValuesOf(answer.best as Checked);
      problem = tiedWith(problem, assignment);
      problem.setObjective(objective);
      const start = new Map(Array.from(assignment, (value, variable) => [variable, BigInt(value)]));
      const next = yield* this.solver.best(problem, this.budget, { start });
      answer = next.best === null ? { ...answer, status: "satisfiable" } : next;
    }
    return answer;
  }

  private *listing(
    over: readonly number[],
    count: number,
    onSolution: EnumerateOptions["onSolution"],
  ): Task<Enumeration> {
    const solutions: Solution[] = [];
    const { ending } = yield* this.solver.several(this.problem, over, count, this.budget, (found) => {
      const solution = this.certified(found);
      solutions.push(solution);
      onSolution?.(solution);
    });
    if (ending === undefined)
      throw new RangeError("the objective is unbounded, so no solution is the best to list first");
    return { status: ending, solutions, statistics: this.statistics() };
  }

  private solutionOf(found: Checked | null): Solution | null {
    return found && this.certified(found);
  }

  private certified(found: Checked): Solution {
    const assignment = wholeValuesOf(found);
    const verdict = this.check(assignment);
    certify(verdict, verdict.objective);
    return this.solution(assignment, verdict.objective);
  }

  private statistics(): Statistics {
    return statisticsOf(this.solver.crew.statistics(), this.budget);
  }
}
