import type { Condition } from "@cutplane/model";
import type { Objective, Problem } from "@cutplane/problem";
import { copyOf } from "@cutplane/problem/internal";
import { OptionError } from "../options/resolve.ts";
import type { Answer, Checked } from "../run/answer.ts";
import { MixedSolver } from "../run/mixed/mixed-solver.ts";
import { ProblemSolver, unboundedSolver } from "../run/problem-solver.ts";
import type { SeriesSolver } from "../run/series.ts";
import { term } from "../run/unbounded/subproblems.ts";
import { tiedWith } from "../run/unbounded/variants.ts";
import type { Budget, Task } from "../tasks/budget.ts";
import { certify } from "../tasks/certify.ts";
import type { Session } from "./session.ts";
import { Snapshot } from "./snapshot.ts";
import { SolveReport } from "./solve-report.ts";
import { hintsOf } from "./start.ts";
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

/** No engine can hold a real variable, or an integer that lacks a bound. */
export function needsSeries({ contents }: Session): boolean {
  const { variables } = contents.problem.store;
  return variables.reals.size > 0 || variables.firstUnbounded() >= 0;
}

/** One call on a model that `needsSeries`. It starts afresh, on a copy with the assumptions as rows. */
export class SeriesCall extends Snapshot {
  private readonly session: Session;
  private readonly budget: Budget;
  private readonly problem: Problem;
  private readonly tieBreakers: readonly Objective[];
  private made: SeriesSolver | undefined;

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
    const real = over.find((variable) => this.problem.variableKind(variable) === "real");
    if (real !== undefined) {
      const cause = `solutions cannot be listed over real variables, and "${this.problem.variableName(real)}" is real`;
      throw new OptionError(`${cause}: pass the integers that must differ as over`);
    }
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
  private get solver(): SeriesSolver {
    const { config, loaded } = this.session;
    const create = (part: Problem): ProblemSolver => new ProblemSolver(part, config, { loaded, isSubproblem: true });
    this.made ??=
      this.problem.store.variables.reals.size === 0
        ? unboundedSolver(config, { loaded })
        : new MixedSolver(config, { run: {}, loaded, create });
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
      const { assignment } = answer.best as Checked;
      problem = tiedWith(problem, assignment);
      problem.setObjective(objective);
      const start = hintsOf(Array.from(assignment).entries(), problem);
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

  private certified({ assignment }: Checked): Solution {
    const verdict = this.check(assignment);
    certify(verdict, verdict.objective);
    return this.solution(assignment, verdict.objective);
  }

  private statistics(): Statistics {
    return statisticsOf(this.solver.crew.statistics(), this.budget);
  }
}
