import { type Engine, Incumbent, Objective, type Search, type Technique } from "@cutplane/core";
import type { Encoding } from "@cutplane/encoding";
import type { Integers } from "@cutplane/integers";
import type { BoxHost, OrderedBox, OrderedBoxSolver } from "@cutplane/local-search/internal";
import { LinearSearch } from "@cutplane/optimize";
import { addGlobal, type ProgramGlobals, variablesOfGlobal } from "@cutplane/problem/internal";
import type { Config } from "../options/row.ts";
import { Loader } from "../run/load.ts";
import { Budget, type Task } from "../tasks/budget.ts";
import { LOAD_TICKS, type PlainSolver, plainConfig, problemOf, SOLVER_TICKS } from "./program-engine.ts";
import { createFocusedSearch } from "./searches.ts";

/** Estimated work to open a scope and retract it: in all, and for each variable and each entry of the problem. */
const SCOPE_TICKS = 10_000;
const SCOPE_TICKS_PER_ITEM = 12;
/** A task pauses after this much work. */
const STEP = 50_000;

interface Loaded {
  readonly engine: Engine;
  readonly integers: Integers;
  readonly views: ReadonlyMap<number, number>;
  readonly loader: Loader;
  readonly encoding: Encoding;
  readonly objective: Objective | null;
  readonly search: Search;
}

/**
 * A second engine that holds the whole problem. Each box is stated at its root, under a mark, so
 * lessons are short and none outlives the box.
 */
export class BoxEngine implements OrderedBoxSolver {
  private readonly globals: ProgramGlobals;
  private readonly config: Config;
  private readonly createSolver: (config: Config) => PlainSolver;
  private readonly entries: number;
  private loading: Task<Loaded> | undefined;
  private loaded: Loaded | undefined;
  /** The last solution that a box was carved around, and its values of the engine's variables, helpers included. */
  private centre: { solution: Float64Array; values: Uint8Array } | undefined;

  constructor(globals: ProgramGlobals, config: Config, createSolver: (config: Config) => PlainSolver) {
    this.globals = globals;
    this.config = { ...plainConfig(config, config.seed + 1), integers: "lazy" };
    this.createSolver = createSolver;
    this.entries = globals.list.reduce(
      (sum, global) => sum + variablesOfGlobal(global).length,
      globals.linear.columns.length,
    );
  }

  prepare(host: Pick<BoxHost, "spend">): boolean {
    if (this.loaded !== undefined) return true;
    this.loading ??= this.load();
    const { done, value } = this.loading.next();
    if (done) this.loaded = value;
    host.spend(done ? SOLVER_TICKS + LOAD_TICKS * this.entries : STEP);
    return false;
  }

  search(box: OrderedBox, host: BoxHost): Technique {
    const loaded = this.loaded as Loaded;
    const { statistics } = loaded.engine;
    const task = this.explore(loaded, box, host);
    return {
      run(): boolean {
        const before = statistics.work;
        const { done } = task.next();
        host.spend(statistics.work - before);
        return done !== true;
      },
      dispose: (): void => void task.return(),
    };
  }

  private *explore(loaded: Loaded, box: OrderedBox, host: BoxHost): Task<void> {
    const { engine, search, objective, encoding } = loaded;
    if (this.centre?.solution !== box.solution) this.centre = this.completed(loaded, box.solution);
    this.mark(engine);
    try {
      search.claim();
      if (box.drifts) {
        search.phases.clearTarget();
        search.phases.saved.fill(0);
      } else search.phases.aimAt(this.centre.values);
      this.confine(loaded, box);
      this.order(loaded, box);
      this.limitCost(loaded, box.limit);
      const incumbent = new Incumbent(engine, objective);
      const descent = new LinearSearch(incumbent, search);
      for (let isOpen = true, offered = 0; isOpen; ) {
        isOpen = descent.run(STEP);
        if (incumbent.best !== null && incumbent.improvements > offered) {
          offered = incumbent.improvements;
          // The linear part may lack a row that doubles cannot hold.
          if (host.offer(Float64Array.from(encoding.decode(incumbent.best), Number)) === "infeasible") return;
        }
        if (isOpen) yield;
      }
      host.conclude();
    } finally {
      search.phases.clearTarget();
      engine.database.retract();
    }
  }

  private *load(): Task<Loaded> {
    const { config, globals } = this;
    const problem = problemOf(globals.linear, null);
    for (const global of globals.list) addGlobal(problem, global);
    const solver = this.createSolver(config);
    const loader = new Loader(problem, { config });
    const encoding = loader.update();
    yield* loader.load(solver, new Budget({ timeLimit: null, conflictLimit: null }));
    const { engine } = solver;
    const { integers, views } = solver.wholeProblem();
    const objective = encoding.objective && new Objective(engine, encoding.objective);
    return {
      engine,
      integers: integers as Integers,
      views,
      loader,
      encoding,
      objective,
      search: createFocusedSearch(engine, config),
    };
  }

  private mark(engine: Engine): void {
    engine.statistics.ticks += SCOPE_TICKS + SCOPE_TICKS_PER_ITEM * (engine.variableCount + this.entries);
    engine.database.mark();
  }

  /** Propagation gives the constraints' own literals, such as the order of two tasks, their values at a solution. */
  private completed(loaded: Loaded, solution: Float64Array): { solution: Float64Array; values: Uint8Array } {
    const { engine, search } = loaded;
    const { variableCount } = engine;
    this.mark(engine);
    this.confine(loaded, { lower: solution, upper: solution });
    search.run(STEP);
    const values = engine.values(variableCount);
    engine.database.retract();
    return { solution, values };
  }

  private confine(loaded: Loaded, { lower, upper }: Pick<OrderedBox, "lower" | "upper">): void {
    const { linear } = this.globals;
    for (let column = 0; column < linear.columnCount; column++) {
      if (lower[column] > linear.lower[column]) atLeast(loaded, [[1, column]], lower[column]);
      if (upper[column] < linear.upper[column]) atLeast(loaded, [[-1, column]], 0 - upper[column]);
    }
  }

  private order(loaded: Loaded, { orders }: OrderedBox): void {
    for (const { earlier, later, gap } of orders) {
      const terms: Term[] = [
        [later.sign, later.variable],
        [-earlier.sign, earlier.variable],
      ];
      atLeast(loaded, terms, gap + earlier.offset - later.offset);
    }
  }

  private limitCost(loaded: Loaded, limit: bigint | null): void {
    const terms = Array.from(this.globals.linear.costs, (cost, column): Term => [-cost, column]);
    if (limit !== null)
      atLeast(
        loaded,
        terms.filter(([weight]) => weight !== 0),
        Number(-limit),
      );
  }
}

type Term = readonly [weight: number, column: number];

/** States Σ terms ≥ degree, unless its numbers or columns are too wide. That only makes the box larger. */
function atLeast({ integers, views: viewOf, loader }: Loaded, terms: readonly Term[], degree: number): void {
  const [views, weights, literals, coefficients]: number[][] = [[], [], [], []];
  for (const [weight, column] of terms) {
    const view = viewOf.get(column);
    if (view === undefined && loader.problem.store.variables.integers.has(column)) return;
    (view === undefined ? literals : views).push(view ?? loader.literalOf(2 * column));
    (view === undefined ? coefficients : weights).push(weight);
  }
  if (terms.length === 1 && views.length === 1 && Math.abs(weights[0]) === 1) {
    integers.requireAtLeast(views[0] ^ Number(weights[0] < 0), degree);
  } else if (Number.isSafeInteger(degree)) integers.addRow({ views, weights, literals, coefficients, degree });
}
