import { type BackEndFactory, type Incumbent, NONE, simplify, type Technique } from "@cutplane/core";
import { Simplex } from "@cutplane/simplex";
import { SliceBudget, type Task } from "./budget.ts";
import { ScaledGoal } from "./goal.ts";
import { type HeuristicRecord, Heuristics } from "./heuristics/heuristics.ts";
import { Ledger, type Row } from "./ledger.ts";
import type { LpEngineFactory } from "./lp-engine.ts";
import { LpPropagator } from "./lp-propagator.ts";
import { Pace } from "./pace.ts";
import type { Relaxation } from "./relaxation.ts";
import { Reserve } from "./reserve.ts";
import { Root } from "./root.ts";
import { Sandbox } from "./sandbox.ts";
import { takeSnapshot } from "./snapshot.ts";
import { History } from "./tree/history.ts";
import { Tree } from "./tree/tree.ts";
import { type LpContext, Workspace } from "./workspace.ts";

export interface LpOptions {
  /** Propagates general constraints in the tree search. */
  backEnd: BackEndFactory;
  /** Never backs off. */
  isEager?: boolean;
  /** Whether to add cuts at the root. The default is true. */
  cuts?: boolean;
  /** Whether to search a tree. The default is true, which needs the engine's store to hold every constraint. */
  tree?: boolean;
  /** Whether the engine's own searches get conflicts and reasons from the relaxation. The default is true. */
  learning?: boolean;
  /** Whether to pivot on a working set of the columns, where they far outnumber the rows. The default is true. */
  sifting?: boolean;
  /** Another LP engine. */
  createLp?: LpEngineFactory;
  /** @internal In place of `MOST_ROW_OBJECTS`. */
  mostRowObjects?: number;
}

/** An object for a row takes about 500 bytes, so a problem with more rows than this keeps its short ones in a reserve. */
const MOST_ROW_OBJECTS = 150_000;
/** The search restarts on a smaller problem once this share of its columns is fixed, unless the tree is well on. */
const RESTART_SHARE = 0.2;
const RESTART_UNTIL = 0.3;
/** With this share fixed, the restart does not wait for the rounds of cuts to end. */
const EARLY_RESTART_SHARE = 0.4;
/** Below this many steps of cost, a gap cannot be expected to halve. */
const SMALL_GAP = 10;
/** With no solution to measure it by, a bound that is the best known is assumed to be this part of the optimum. */
const UNSOLVED_STRENGTH = 0.93;
/** The first LP's bound is expected to go on rising at its pace for this much work. */
const FORESIGHT = 20_000_000;
/** Strong branching's first allowance in each tree. */
const PROBING_WORK = 3_000_000;
/** Raising the bound reads every open node, so this much work passes before the next time. Tuned. */
const BOUND_PAUSE = 100_000;
const BOUND_PAUSE_PER_NODE = 50;

/** Everything that the linear relaxation does for a solve: bounds, cuts, a tree search, and conflicts for the learner. */
export class LpSearch implements Technique {
  private readonly context: LpContext;
  private readonly options: LpOptions;
  private readonly task: Task;
  private readonly history: History;
  private readonly record: HeuristicRecord = { work: 0, wasted: 0, calls: 0, fixedShare: null };
  private readonly pace: Pace = new Pace();
  /** One for the goal, and one for the rows of the current workspace. */
  private readonly goalLedger: Ledger;
  private ledger: Ledger;
  /** Those of earlier workspaces. One is kept for as long as a proof of the lower bound would need its tree. */
  private readonly retired: Set<Ledger> = new Set();
  private propagator: LpPropagator | undefined;
  /** The relaxation's best bound, the bound at which the current phase started, and the tree if there is one. */
  private bound: () => number = () => 0;
  private firstBound = 0;
  private tree: Tree | undefined;
  /** The first root, until its LP is solved. */
  private unsolvedRoot: Root | undefined;

  constructor(incumbent: Incumbent, options: LpOptions) {
    const { engine } = incumbent;
    this.options = options;
    this.goalLedger = new Ledger(engine);
    this.ledger = new Ledger(engine);
    this.context = {
      incumbent,
      goal: new ScaledGoal(incumbent, this.goalLedger),
      budget: new SliceBudget(engine.statistics),
      createLp: options.createLp ?? ((costs) => new Simplex(costs)),
      backEnd: options.backEnd,
      sifts: options.sifting ?? true,
      searchWithin: (inner) => new LpSearch(inner, { ...options, learning: false }),
    };
    this.history = new History(incumbent.variableCount);
    this.task = this.search();
  }

  run(work: number): boolean {
    const { budget, incumbent, goal } = this.context;
    const { improvements } = incumbent;
    this.forgetRetired();
    if (incumbent.isClosed || budget.run(this.task, work)) return false;
    if (incumbent.improvements > improvements) this.pace.gain(budget.used);
    this.unsolvedRoot?.raiseLowerEarly();
    const bound = this.bound();
    const closedGap = Math.max(0, (bound - this.firstBound) / (goal.limit + 1 - this.firstBound));
    // In a tree, the gap closes ever more slowly.
    const done = this.tree === undefined ? closedGap : Math.max(this.tree.closedShare, closedGap ** 2);
    this.pace.report(budget.used, done, bound > 0.5 && bound > goal.lower - 1, this.strengthOf(bound));
    return !incumbent.isClosed;
  }

  /** The share of the work that it deserves now, where a conflict-driven search has 1. */
  share(): number {
    return Math.max(this.options.isEager ? 2 : 0, this.pace.share);
  }

  dispose(): void {
    this.propagator?.dispose();
    this.retired.add(this.ledger);
    this.forgetRetired();
    this.goalLedger.forgetAll();
  }

  private *search(): Task {
    const { incumbent, goal } = this.context;
    const { cuts: addsCuts = true, tree: branches = true, learning = true, isEager = false } = this.options;
    let previous: Relaxation | undefined;
    let uncutCost: number | undefined;
    // Cuts that have not paid are tried again once the gap has halved.
    let gapForCuts = Number.POSITIVE_INFINITY;
    while (!incumbent.isClosed) {
      const workspace = yield* this.createWorkspace(previous);
      const { relaxation } = workspace;
      const root = new Root(workspace);
      const heuristics = new Heuristics(workspace, this.history, this.record);
      const earlier = this.bound();
      this.startPhase(goal.lower, () => Math.max(earlier, root.isSolved ? root.cost : relaxation.cost));
      const isFirstRoot = previous === undefined;
      if (isFirstRoot) this.unsolvedRoot = root;
      let hasOptimum = yield* root.solve();
      this.unsolvedRoot = undefined;
      uncutCost ??= root.cost;
      const isRestartDue = (): boolean => branches && root.hasShrunkBy(EARLY_RESTART_SHARE);
      // After a restart, cuts come first: the point is one that the heuristics have already had.
      for (let goesOn = isFirstRoot; hasOptimum && branches && goesOn; ) {
        yield* heuristics.run();
        hasOptimum = yield* root.solve();
        goesOn = heuristics.isDueAtRoot && !isRestartDue();
      }
      if (hasOptimum && addsCuts && !isRestartDue() && goal.limit - uncutCost <= gapForCuts) {
        yield* root.cut(uncutCost, branches, isRestartDue);
        gapForCuts = root.hasCutInVain ? Math.max(SMALL_GAP, (goal.limit - uncutCost) / 2) : Number.POSITIVE_INFINITY;
      }
      if (incumbent.isClosed) return;
      this.propagator?.dispose();
      if (learning) this.propagator = new LpPropagator(this.context, relaxation, isEager);
      if (!branches) return;
      yield* this.branch(workspace, root, heuristics);
      previous = relaxation;
    }
  }

  /** The bound as a part of the best solution's cost. An unfinished first LP is credited with where it is heading. */
  private strengthOf(bound: number): number {
    const { goal, budget } = this.context;
    // Sifting has no bound until it ends, but it ends soon.
    if (this.unsolvedRoot?.isSifted && budget.used < FORESIGHT) return UNSOLVED_STRENGTH;
    if (!(bound > 0.5)) return 0;
    if (goal.bound === null) return (UNSOLVED_STRENGTH * bound) / Math.max(1, bound, goal.lower);
    const strength = bound / (goal.limit + 1);
    if (this.unsolvedRoot === undefined) return strength;
    return Math.max(strength, Math.min(UNSOLVED_STRENGTH, strength * (1 + FORESIGHT / budget.used)));
  }

  private forgetRetired(): void {
    for (const ledger of this.retired) {
      if (ledger.backs === this.context.incumbent.lower) continue;
      ledger.forgetAll();
      this.retired.delete(ledger);
    }
  }

  private startPhase(firstBound: number, bound: () => number, tree?: Tree): void {
    this.firstBound = firstBound;
    this.bound = bound;
    this.tree = tree;
    this.pace.startPhase(this.context.budget.used);
  }

  /** After a restart, the new relaxation keeps the active cuts and the basis of the previous one. */
  private *createWorkspace(previous: Relaxation | undefined): Task<Workspace> {
    const { incumbent, budget } = this.context;
    const { engine } = incumbent;
    const oldLedger = this.ledger;
    const ledger = new Ledger(engine);
    this.ledger = ledger;
    engine.claim(this);
    engine.propagateAtRoot();
    const kept: Row[] = [];
    const cut = engine.newInequality();
    for (const { row } of previous?.active ?? []) {
      if (!row.isCut) continue;
      simplify(cut.copyFrom(oldLedger.view(row)), engine.trail);
      if (cut.size > 0) kept.push(Object.assign(ledger.keep(cut), { isCut: true, origin: row.origin }));
    }
    this.retired.add(oldLedger);
    this.forgetRetired();
    const sandbox = new Sandbox(incumbent, this.options.backEnd);
    const isLarge = engine.store.count - engine.store.learnedCount > (this.options.mostRowObjects ?? MOST_ROW_OBJECTS);
    const reserve = isLarge ? new Reserve(ledger, incumbent.variableCount) : null;
    const rows = yield* takeSnapshot(incumbent, ledger, sandbox, budget, reserve);
    const workspace = new Workspace(this.context, ledger, sandbox, rows, kept, reserve);
    if (previous !== undefined && !isLarge) workspace.relaxation.continueFrom(previous);
    return workspace;
  }

  /** Searches a tree until the problem is closed or a restart is due. */
  private *branch(workspace: Workspace, root: Root, heuristics: Heuristics): Task {
    const { incumbent, sandbox, ledger, budget } = workspace;
    const { statistics } = incumbent.engine;
    const tree = new Tree(workspace, this.history, null, PROBING_WORK);
    this.startPhase(root.cost, () => Math.max(root.cost, tree.bestEstimate), tree);
    let { improvements } = incumbent;
    let boundDue = 0;
    if (root.hasShrunkBy(RESTART_SHARE)) return;
    while (!incumbent.isClosed) {
      if (incumbent.improvements > improvements || sandbox.hasUnitsToImport) {
        const isBetter = incumbent.improvements > improvements;
        improvements = incumbent.improvements;
        if (isBetter) yield* root.solve();
        else root.importUnits();
        tree.forgetPath();
        if (incumbent.isClosed || (tree.closedShare < RESTART_UNTIL && root.hasShrunkBy(RESTART_SHARE))) return;
      }
      const { nodes } = tree;
      const hasBranched = yield* tree.step();
      statistics.count("lp.nodes");
      if (tree.nodes === nodes) statistics.count("lp.prunedNodes");
      // Without an objective, nothing rules out a solution once it is found, so an exhausted tree is then no refutation.
      if (incumbent.isClosed) return;
      if (tree.isExhausted) {
        ledger.conclude(NONE);
        return;
      }
      if (budget.used > boundDue) {
        tree.raiseLower();
        boundDue = budget.used + BOUND_PAUSE + BOUND_PAUSE_PER_NODE * tree.openNodes;
      }
      if (hasBranched && heuristics.isDue && (yield* heuristics.run())) tree.forgetPath();
    }
  }
}
