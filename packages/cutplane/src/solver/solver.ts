import {
  type CustomConstraint,
  CustomPropagator,
  type Engine,
  failedAssumptions,
  Incumbent,
  literalOf,
  Objective,
  type Search,
} from "@cutplane/core";
import { Kernels } from "@cutplane/kernels";
import type { Config } from "../options/row.ts";
import type { Part } from "../parts/kinds.ts";
import type { Plan } from "../parts/plan.ts";
import { switchedOn } from "../parts/registry.ts";
import { createEngine } from "./engine.ts";
import { workBeforeKernels } from "./kernels.ts";
import { Opening, SLICE } from "./opening.ts";
import { integersFor, planFor } from "./planning.ts";
import type { SolveRequest, Status } from "./request.ts";
import { Schedule } from "./schedule.ts";
import { branchAsPlanned, createFocusedSearch, createSearch } from "./searches.ts";
import type { SolverSetup } from "./setup.ts";
import { type SolverStatistics, summarise } from "./statistics.ts";
import { turnsOf } from "./turns.ts";
import { WholeProblem } from "./whole-problem.ts";

export type { SolveRequest, SolverSetup, Status };

/**
 * An engine composed from a configuration, for one solve or many. An optimisation that is not the last works under a
 * mark, so that its bounds and variables go when it ends. It opens with a plain search, whose lessons therefore stay.
 */
export class Solver {
  readonly engine: Engine;
  /** After `unsatisfiable`: assumptions that cannot all hold. Empty if the constraints alone cannot. */
  failedAssumptions: number[] = [];
  private readonly config: Config;
  private readonly setup: SolverSetup;
  private readonly kernels: Kernels;
  private readonly search: Search;
  private readonly clauseSearch: Search | undefined;
  private readonly switchedOn: readonly Part[];
  private plan: Plan<Part> = { parts: [], leftOut: [] };
  private custom: CustomPropagator | undefined;
  private whole: WholeProblem | undefined;
  private isLoading = false;
  private request: SolveRequest = {};
  private incumbent: Incumbent | undefined;
  private schedule: Schedule | undefined;
  private opening: Opening | undefined;
  private kernelsStartAt = 0;
  private isSolving = false;
  private isMarked = false;
  /** The answer is known. */
  private isClosed = false;

  constructor(config: Config, setup: SolverSetup = {}) {
    this.config = config;
    this.setup = setup;
    this.switchedOn = switchedOn(config, setup.loaded?.plugin?.parts).filter(({ kind }) => kind !== "reduction");
    this.engine = createEngine(config, setup);
    this.kernels = new Kernels(this.engine, { ample: setup.ownsThread });
    this.search = createSearch(this.engine, config, setup.loaded ?? {});
    if (config.learning === "auto") this.clauseSearch = createFocusedSearch(this.engine, config);
    this.search.claim();
  }

  get best(): Uint8Array | null {
    return this.incumbent?.best ?? null;
  }

  get bestValue(): bigint | null {
    return this.incumbent?.upper ?? null;
  }

  /** No solution costs less. Null without an objective, or if there is no solution at all. */
  get bound(): bigint | null {
    if (!this.incumbent?.objective) return null;
    return this.isClosed ? this.incumbent.upper : this.incumbent.lower;
  }

  get status(): Status {
    if (this.best === null) return this.isClosed ? "unsatisfiable" : "unknown";
    return this.isClosed && this.bestValue !== null ? "optimal" : "satisfiable";
  }

  protected get hasStartedTechniques(): boolean {
    return this.schedule !== undefined;
  }

  statistics(): SolverStatistics {
    const { leftOut } = this.plan;
    return { ...summarise(this.engine), ...(leftOut.length > 0 && { leftOut }) };
  }

  /** Returns the first of them. */
  addVariables(count: number): number {
    const first = this.engine.addVariables(count);
    if (!this.isLoading) this.whole?.noteVariables(first, count);
    return first;
  }

  /** Adds Σ coefficients[i]·literals[i] ≥ degree over i < size, with any signs, zeros and repeats. */
  addRow(
    literals: ArrayLike<number>,
    coefficients: ArrayLike<number> | ArrayLike<bigint>,
    size: number,
    degree: number | bigint,
    row: number,
  ): void {
    this.engine.addRow(literals, coefficients, size, degree, row);
    if (!this.isLoading) this.whole?.noteRow(literals, coefficients, size, degree);
  }

  /** @internal What is added during `add` is the problem's own. */
  loading<Result>(add: () => Result): Result {
    this.isLoading = true;
    try {
      return add();
    } finally {
      this.isLoading = false;
    }
  }

  /** @internal For the loader of a problem with general integers. */
  wholeProblem(): WholeProblem {
    const { engine, config, setup } = this;
    this.whole ??= new WholeProblem(engine, integersFor(config, this.switchedOn), setup.run ?? {}, config.checked);
    return this.whole;
  }

  addCustom(constraint: CustomConstraint): void {
    if (this.custom === undefined) {
      this.custom = new CustomPropagator(this.engine);
      this.engine.propagators.add(this.custom);
    }
    this.custom.add(constraint);
  }

  start(request: SolveRequest = {}): void {
    const { engine, search, config, setup, whole } = this;
    this.finish();
    engine.observer?.solving?.();
    this.whole?.prune();
    this.request = request;
    this.failedAssumptions = [];
    this.isSolving = true;
    this.isClosed = false;
    const objective = request.objective ? new Objective(engine, request.objective) : null;
    if (objective) engine.statistics.count("objectiveTerms", objective.literals.length);
    this.incumbent = new Incumbent(engine, objective, request.onSolution);
    engine.conflictLimit =
      engine.statistics.conflicts + (request.conflictLimit ?? config.conflictLimit ?? Number.POSITIVE_INFINITY);
    search.assume(request.assumptions ?? []);
    const parts = this.partsOn(whole?.prefersProgram ?? false);
    this.plan = planFor(parts, { engine, setup, objective, whole, hasCustomConstraints: this.custom !== undefined });
    for (const each of this.clauseSearch ? [search, this.clauseSearch] : [search]) {
      const { phases } = branchAsPlanned(each, this.plan.parts, config);
      phases.grow(engine.capacity);
      if (config.objectivePhases) for (const literal of objective?.literals ?? []) phases.suggest(literal ^ 1);
      request.hint?.forEach((value, variable) => {
        if (value >= 0) phases.suggest(literalOf(variable, value === 0));
      });
    }
    const isWanted = !setup.oneShot || request.hint !== undefined;
    this.opening = new Opening(search, request.assumptions ?? [], whole?.hinted(request.hint) ?? [], isWanted);
    this.kernelsStartAt = engine.statistics.work + workBeforeKernels(engine, config, this.setup);
  }

  /** Does one slice of work. Returns true once the answer is known or the conflicts have run out. */
  step(): boolean {
    const { engine, incumbent } = this;
    if (!this.isSolving || incumbent === undefined) return true;
    if (!this.isClosed && !incumbent.isClosed) {
      if (engine.statistics.work >= this.kernelsStartAt) this.kernels.engage();
      if (this.schedule !== undefined) this.schedule.run(SLICE);
      else if (this.opening?.isOver === false) this.open(this.opening, incumbent);
      else this.startTechniques(incumbent);
    }
    this.isClosed ||= incumbent.isClosed;
    return this.isClosed || engine.statistics.conflicts >= engine.conflictLimit;
  }

  /** Takes a solution that was found elsewhere. It must satisfy every constraint, and the techniques must have started. */
  offer(values: Uint8Array): void {
    if (this.schedule === undefined) throw new Error("a solution was offered before the techniques had started");
    // Taking it moves the trail to the root, which the technique that holds the trail must learn from its next `claim`.
    if (this.incumbent?.offer(values)) this.engine.claim(this);
  }

  /** Takes a lower bound that was proved elsewhere. */
  offerBound(lower: bigint): void {
    this.incumbent?.raiseLower(lower, null);
  }

  /** Ends the solve, finished or not. Its results stay readable until the next starts. */
  finish(): void {
    if (!this.isSolving) return;
    this.isSolving = this.engine.isMidStep = false;
    if (this.setup.oneShot) return;
    this.kernels.release();
    this.schedule?.dispose();
    this.schedule = undefined;
    this.search.assume([]);
    if (this.isMarked) this.engine.database.retract();
    this.isMarked = false;
  }

  /** @internal The parts from which the plan chooses. */
  protected partsOn(_prefersProgram: boolean): readonly Part[] {
    return this.switchedOn;
  }

  private open(opening: Opening, incumbent: Incumbent): void {
    const { engine, search } = this;
    const outcome = opening.step();
    if (outcome === "blocked") {
      this.failedAssumptions = failedAssumptions(search);
      this.isClosed = true;
    } else if (outcome === "solution") {
      const values = engine.values();
      if (incumbent.objective !== null) this.startTechniques(incumbent);
      incumbent.offer(values);
    }
  }

  /** Any assumptions have been satisfied once, and become constraints. */
  private startTechniques(incumbent: Incumbent): void {
    const { engine, search, clauseSearch, config, setup, whole, request } = this;
    search.assume([]);
    if (!setup.oneShot && incumbent.objective !== null) {
      engine.database.mark();
      this.isMarked = true;
    }
    for (const literal of request.assumptions ?? []) engine.add(engine.newInequality().setClause("trust", [literal]));
    const { loaded = {} } = setup;
    const seesAllConstraints = this.custom === undefined && !whole?.hasWholeRows;
    const turns = turnsOf({
      incumbent,
      search,
      clauseSearch,
      config,
      loaded,
      parts: this.plan.parts,
      seesAllConstraints,
      createSolver: (own) => new Solver(own, { oneShot: true, loaded }),
      prefersProgram: whole?.prefersProgram,
      isFiniteDomain: whole?.isFiniteDomain,
      stages: whole?.stages,
      program: () =>
        (this.custom ? null : whole?.programFor(incumbent, request.objective ?? null, request.assumptions ?? [])) ??
        null,
    });
    this.schedule = new Schedule(turns, engine);
  }
}
