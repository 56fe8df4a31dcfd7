import type { Engine, Incumbent, Objective, Technique } from "@cutplane/core";
import { Bandit } from "./bandit.ts";
import { Carver } from "./carver.ts";
import { NEIGHBOURHOODS } from "./neighbourhoods.ts";
import type { ProblemRows } from "./rows.ts";

export interface NeighbourhoodSearchOptions {
  /** An empty engine for a subproblem. */
  createEngine(seed: number): Engine;
  /** What optimises the subproblem. */
  createOptimiser(incumbent: Incumbent): Technique;
  /** @internal Other ways to do so. Each is used as often as it pays. */
  otherOptimisers?: readonly ((incumbent: Incumbent) => Technique)[];
}

/** The work that one subproblem may take, beyond as much as carving it took. It grows while nothing is found. */
const FIRST_BUDGET = 300_000;
const BUDGET_STEP = 15_000;
const LARGEST_BUDGET = 20_000_000;
/** A subproblem with more terms than this part of the budget takes too long to load. */
const TERMS_PER_BUDGET = 0.1;
/** The odds that a variable is freed: at first, at least and at most. Too small a start costs less than too large a one. */
const ODDS = { first: 0.1, least: 1e-5, most: 20 };
const MOST_VARIABLES_AT_FIRST = 400;
/** Estimated work in a subproblem for each unit that it counts: its arrays are new, and they grow. */
const INNER_TICKS = 1.5;
/** This part of the methods is drawn blindly, since one that has only met barren kinds would never come back. */
const EXPLORATION = 0.3;
/** What the usual gain keeps at each new one. */
const GAIN_MEMORY = 0.8;

/** A factor in the size of neighbourhoods. It settles where about half are finished, in steps that shrink. */
class Scale {
  value = 1;
  private changes = 0;

  adjust(grows: boolean, weight: number): void {
    const step = (1.15 + 1 / (1 + ++this.changes / 3)) ** weight;
    this.value *= grows ? step : 1 / step;
  }
}

interface Choice {
  readonly kind: number;
  readonly method: number;
  readonly odds: number;
}

interface Attempt extends Choice {
  readonly base: Uint8Array;
  readonly incumbent: Incumbent;
  readonly optimiser: Technique;
  /** The work of carving it, and the work that its search may take. */
  readonly setup: number;
  readonly allowance: number;
}

/** Fixes most variables as in the best solution, and optimises the rest on a small engine of their own. */
export class NeighbourhoodSearch implements Technique {
  private readonly incumbent: Incumbent;
  private readonly objective: Objective;
  private readonly rows: ProblemRows;
  private readonly options: NeighbourhoodSearchOptions;
  private readonly methods: readonly ((incumbent: Incumbent) => Technique)[];
  private readonly kindBandit: Bandit;
  private readonly methodBandit: Bandit;
  private readonly kindScales: Scale[] = NEIGHBOURHOODS.map(() => new Scale());
  private readonly methodScales: Scale[];
  private readonly carver: Carver;
  /** The best solution when last seen, and the one of the same cost that the search has drifted to. */
  private best: Uint8Array | null = null;
  private centre: Uint8Array | null = null;
  private attempt: Attempt | null = null;
  private budget: number = FIRST_BUDGET;
  private failures = 0;
  private usualGain = 0;

  constructor(incumbent: Incumbent, objective: Objective, rows: ProblemRows, options: NeighbourhoodSearchOptions) {
    const { random, statistics } = incumbent.engine;
    this.incumbent = incumbent;
    this.objective = objective;
    this.rows = rows;
    this.options = options;
    this.methods = [(inner) => options.createOptimiser(inner), ...(options.otherOptimisers ?? [])];
    this.kindBandit = new Bandit(NEIGHBOURHOODS.length, random);
    this.methodBandit = new Bandit(this.methods.length, random);
    this.methodScales = this.methods.map(() => new Scale());
    this.carver = new Carver(rows, objective, statistics);
  }

  /** Does nothing until there is a solution. */
  run(work: number): boolean {
    const { incumbent } = this;
    const { statistics } = incumbent.engine;
    const limit = statistics.work + work;
    while (incumbent.best !== null && !incumbent.isClosed && statistics.work < limit) {
      this.attempt ??= this.begin(incumbent.best);
      if (this.attempt === null) continue;
      const { optimiser, allowance, incumbent: result } = this.attempt;
      const inner = result.engine.statistics;
      const before = inner.work;
      const hasMore = optimiser.run(Math.max(1, limit - statistics.work));
      statistics.ticks += Math.ceil(INNER_TICKS * (inner.work - before));
      // One that is finding solutions gets longer.
      if (!hasMore || result.isClosed || inner.work > allowance * (result.improvements > 1 ? 2 : 1))
        this.end(this.attempt);
    }
    return !incumbent.isClosed;
  }

  /** Null if the neighbourhood is empty, or too large to try. */
  private begin(best: Uint8Array): Attempt | null {
    const { rows, objective, carver } = this;
    const { random, statistics } = this.incumbent.engine;
    const before = statistics.work;
    if (best !== this.best) this.centre = null;
    this.best = best;
    const base = this.centre ?? best;
    const kind = this.kindBandit.choose();
    const method = random.next() < EXPLORATION ? random.below(this.methods.length) : this.methodBandit.choose();
    const scale = this.kindScales[kind].value * this.methodScales[method].value;
    const odds = Math.max(
      ODDS.least,
      Math.min(ODDS.most, Math.min(ODDS.first, MOST_VARIABLES_AT_FIRST / rows.variableCount) * scale),
    );
    carver.free.clear();
    NEIGHBOURHOODS[kind](carver.free, odds / (1 + odds), { rows, objective, solution: base, random, statistics });
    const terms = carver.narrow(base);
    statistics.count("neighbourhoods");
    if (terms === 0 || terms > TERMS_PER_BUDGET * (this.budget + statistics.work - before)) {
      statistics.ticks++;
      this.resize({ kind, method, odds }, terms === 0, 0);
      this.kindBandit.reward(kind, 0, this.effortOf(statistics.work - before));
      return null;
    }
    // When stuck it also takes solutions that are just as good, to cross a plateau.
    const drifts = this.failures > NEIGHBOURHOODS.length && random.below(2) === 0;
    const incumbent = carver.load(this.options.createEngine(1 + random.below(2 ** 30)), base, drifts);
    const optimiser = this.methods[method](incumbent);
    const setup = statistics.work - before;
    return { kind, method, odds, base, incumbent, optimiser, setup, allowance: this.budget + setup };
  }

  private end(attempt: Attempt): void {
    const { kind, method, base, incumbent: result, setup } = attempt;
    this.attempt = null;
    const gain = result.best !== null && result.improvements > 1 ? this.take(base, result.best) : 0;
    const work = result.engine.statistics.work;
    if (gain > 0) this.usualGain = GAIN_MEMORY * (this.usualGain || gain) + (1 - GAIN_MEMORY) * gain;
    const reward = gain > 0 ? gain / this.usualGain || 1 : 0;
    this.kindBandit.reward(kind, reward, this.effortOf(setup + work));
    this.methodBandit.reward(method, reward, this.effortOf(setup + work));
    this.failures = gain > 0 ? 0 : this.failures + 1;
    if (gain === 0 && !result.isClosed) this.budget = Math.min(LARGEST_BUDGET, this.budget + BUDGET_STEP);
    if (gain === 0 || (result.isClosed && work < attempt.allowance / 4)) this.resize(attempt, result.isClosed, 0.5);
  }

  /** Moves to a solution of the subproblem. Returns how much cheaper it is than `base`. */
  private take(base: Uint8Array, solution: Uint8Array): number {
    const { incumbent, objective } = this;
    this.centre = this.carver.lift(base, solution);
    if (incumbent.offer(this.centre)) incumbent.engine.statistics.count("neighbourhoodSolutions");
    return Number(objective.valueAt(base) - objective.valueAt(this.centre));
  }

  private resize({ kind, method, odds }: Choice, grows: boolean, methodWeight: number): void {
    if (odds === (grows ? ODDS.most : ODDS.least)) return;
    this.kindScales[kind].adjust(grows, 1);
    if (methodWeight > 0) this.methodScales[method].adjust(grows, methodWeight);
  }

  /** Even an empty neighbourhood counts for something, so that a kind that gives nothing else is not drawn for ever. */
  private effortOf(work: number): number {
    return 0.1 + work / this.budget;
  }
}
