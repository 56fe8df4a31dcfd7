import { type BackEndFactory, type Incumbent, NONE, simplify, type Technique } from "@cutplane/core";
import { Simplex } from "@cutplane/simplex";
import { Budget, type Task } from "./budget.ts";
import { Goal } from "./goal.ts";
import { Heuristics } from "./heuristics/heuristics.ts";
import { Ledger, type Row } from "./ledger.ts";
import { LpPropagator } from "./lp-propagator.ts";
import { type Progress, shareFor } from "./pace.ts";
import type { LpEngineFactory } from "./relaxation.ts";
import { Root } from "./root.ts";
import { Sandbox } from "./sandbox.ts";
import { takeSnapshot } from "./snapshot.ts";
import { History } from "./tree/history.ts";
import { Tree } from "./tree/tree.ts";
import { type Setting, Workspace } from "./workspace.ts";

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
  /** Another LP engine. */
  createLp?: LpEngineFactory;
}

/** The search restarts on a smaller problem once this share of its columns is fixed. */
const RESTART_SHARE = 0.2;

/** Everything that the linear relaxation does for a solve: bounds, cuts, a tree search, and conflicts for the learner. */
export class LpSearch implements Technique {
  private readonly setting: Setting;
  private readonly options: LpOptions;
  private readonly task: Task;
  private readonly history: History;
  /** One for the goal, and one for the rows of the current workspace. */
  private readonly goalLedger: Ledger;
  private ledger: Ledger;
  private propagator: LpPropagator | undefined;
  private readonly progress: Progress = { used: 0, bound: null, rootBound: 0, closedShare: 0, improvedAt: 0 };

  constructor(incumbent: Incumbent, options: LpOptions) {
    const { engine } = incumbent;
    this.options = options;
    this.goalLedger = new Ledger(engine);
    this.ledger = new Ledger(engine);
    this.setting = {
      incumbent,
      goal: new Goal(incumbent, this.goalLedger),
      budget: new Budget(engine.statistics),
      createLp: options.createLp ?? ((costs) => new Simplex(costs)),
    };
    this.history = new History(incumbent.variableCount);
    this.task = this.search();
  }

  run(work: number): boolean {
    const { budget, incumbent } = this.setting;
    const { improvements } = incumbent;
    const hasEnded = incumbent.isClosed || budget.run(this.task, work);
    this.progress.used = budget.used;
    if (incumbent.improvements > improvements) this.progress.improvedAt = budget.used;
    return !hasEnded && !incumbent.isClosed;
  }

  /** The share of the work that it deserves now, where a conflict-driven search has 1. */
  share(): number {
    const { goal } = this.setting;
    const share = shareFor(this.progress, goal.lower, goal.limit);
    return this.options.isEager ? Math.max(2, share) : share;
  }

  dispose(): void {
    this.propagator?.dispose();
    this.ledger.forgetAll();
    this.goalLedger.forgetAll();
  }

  private *search(): Task {
    const { incumbent } = this.setting;
    let cuts: Row[] = [];
    while (!incumbent.isClosed) {
      const workspace = yield* this.createWorkspace(cuts);
      const root = new Root(workspace);
      const heuristics = new Heuristics(workspace, this.history);
      let hasOptimum = yield* root.solve();
      this.progress.bound = root.cost;
      if (hasOptimum && this.options.cuts !== false) hasOptimum = yield* root.cut();
      if (incumbent.isClosed) return;
      if (this.options.learning !== false) {
        this.propagator?.dispose();
        this.propagator = new LpPropagator(this.setting, workspace.relaxation, this.options.isEager ?? false);
      }
      if (this.options.tree === false) return;
      yield* this.branch(workspace, root, heuristics);
      cuts = workspace.relaxation.active.map(({ row }) => row).filter((row) => row.isCut);
    }
  }

  private *createWorkspace(cuts: readonly Row[]): Task<Workspace> {
    const { incumbent, budget } = this.setting;
    const { engine } = incumbent;
    const oldLedger = this.ledger;
    const ledger = new Ledger(engine);
    this.ledger = ledger;
    engine.claim(this);
    engine.propagateAtRoot();
    const kept: Row[] = [];
    const cut = engine.newInequality();
    for (const row of cuts) {
      simplify(cut.copyFrom(oldLedger.view(row)), engine.trail);
      if (cut.size > 0) kept.push(Object.assign(ledger.keep(cut), { isCut: true }));
    }
    oldLedger.forgetAll();
    const sandbox = new Sandbox(incumbent, this.options.backEnd);
    const rows = yield* takeSnapshot(incumbent, ledger, sandbox, budget);
    return new Workspace(this.setting, ledger, sandbox, rows, kept);
  }

  /** Searches a tree until the problem is closed or a restart is due. */
  private *branch(workspace: Workspace, root: Root, heuristics: Heuristics): Task {
    const { incumbent, sandbox, relaxation, ledger, goal, budget } = workspace;
    const tree = new Tree(workspace, this.history, null, 5_000_000);
    let improvements = incumbent.improvements;
    let boundDue = 0;
    Object.assign(this.progress, { bound: root.cost, rootBound: root.cost, closedShare: 0 });
    while (!incumbent.isClosed) {
      if (incumbent.improvements > improvements || sandbox.hasUnitsToImport) {
        if (incumbent.improvements > improvements) yield* root.solve();
        else if (!sandbox.importUnits()) ledger.conclude(NONE);
        improvements = incumbent.improvements;
        tree.forgetPath();
        if (incumbent.isClosed) return;
      }
      if (tree.closedShare < 0.3 && (tree.nodes === 0 || sandbox.level === 0)) {
        const fixed = relaxation.variables.filter((variable) => sandbox.trail.isFixed(2 * variable)).length;
        budget.charge(2 * relaxation.variables.length);
        if (fixed > 10 + RESTART_SHARE * relaxation.variables.length) return;
      }
      const { nodes } = tree;
      const hasBranched = yield* tree.step();
      incumbent.engine.statistics.count("lp.nodes", tree.nodes - nodes);
      if (tree.isExhausted) {
        ledger.conclude(NONE);
        return;
      }
      if (budget.used > boundDue) {
        if (!ledger.isProving) goal.raiseLower(tree.leastCost(), null);
        Object.assign(this.progress, { bound: tree.bestEstimate, closedShare: tree.closedShare });
        boundDue = budget.used + 100_000 + 50 * tree.openNodes;
      }
      if (hasBranched && heuristics.isDue && (yield* heuristics.run())) tree.forgetPath();
    }
  }
}
