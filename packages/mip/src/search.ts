import type { Program, SearchHost } from "@cutplane/problem/internal";
import type { Client } from "./client.ts";
import type { SubtreeResult } from "./contracts.ts";
import { Cutting } from "./cutting.ts";
import { Domain } from "./domain/domain.ts";
import { findCliques, probe } from "./probing.ts";
import type { LpEngineFactory } from "./relaxation.ts";
import { restrict } from "./restriction/restrict.ts";
import { type Row, rowsOf } from "./row.ts";
import { isOpenInteger, TreeState } from "./state.ts";
import type { History } from "./tree/history.ts";
import { Tree } from "./tree/tree.ts";
import { type Task, WorkSlice } from "./work-slice.ts";

/** The search starts again once this part of the integers is fixed, unless this part of the tree is closed. */
const RESTART_SHARE = 0.2;
const RESTART_UNTIL = 0.3;
/** Nor after this many nodes, unless twice the part is fixed. */
const YOUNG_TREE = 1000;
/** Root bounds are traded with the host after this much work, and more for each column. */
const TRADE_WORK = 2_000_000;
const TRADE_WORK_PER_COLUMN = 1000;

export interface SearchOptions {
  readonly cuts: boolean;
  readonly tree: boolean;
  readonly createLp: LpEngineFactory;
}

/** What a tree starts from. */
export interface Start {
  readonly program: Program;
  readonly client: Client;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly cuts: readonly Row[];
  readonly history: History | null;
}

/** Searches one tree after another, each on what the last one's root left. */
export class Search {
  /** The current ones. */
  state: TreeState | null = null;
  tree: Tree | null = null;
  /** These two are as of the last plunge: the part of the tree that is closed, and the bound that it proves. */
  closedShare = 0;
  treeBound: number = Number.NEGATIVE_INFINITY;
  /** Whether a first LP has been solved, and its optimum rounded. */
  hasRelaxed = false;
  private earlierRefusals = 0;
  private readonly options: SearchOptions;
  private readonly budget: WorkSlice;
  private readonly nesting: number;

  constructor(options: SearchOptions, budget: WorkSlice, nesting: number) {
    this.options = options;
    this.budget = budget;
    this.nesting = nesting;
  }

  /** Integral optima of nodes that the host has refused, with no row to cut them off. */
  get refusals(): number {
    return this.earlierRefusals + (this.tree?.refusals ?? 0);
  }

  *run(first: Start): Task {
    let start: Start | null = first;
    for (let restarts = 0; start !== null && !start.client.host.isClosed; restarts++) {
      if (restarts > 0) start.client.host.count("mip.restarts");
      start = yield* this.searchFrom(start, restarts);
    }
  }

  /** Returns the next start, or null at the end. */
  private *searchFrom(start: Start, restarts: number): Task<Start | null> {
    const { budget, nesting, options } = this;
    const box = yield* propagated(start, budget);
    if (box.isInfeasible) return concluded(start.client.host);
    const restriction = yield* restrict(start.program, box, start.cuts, budget);
    const { program } = restriction;
    const client = start.client.within(restriction);
    const { host } = client;
    if (program.columnCount === 0) {
      client.offer(program.lower);
      return concluded(host);
    }
    const searchWithin = this.searchWithin.bind(this);
    const state = new TreeState(program, client, {
      budget,
      nesting,
      restarts,
      createLp: options.createLp,
      searchWithin,
    });
    const cutting = new Cutting(state);
    // The program leaves out some of the reals' bounds.
    for (const [column, origin] of restriction.origins.entries()) {
      state.domain.setLower(column, box.lower[origin]);
      state.domain.setUpper(column, box.upper[origin]);
    }
    if (start.history !== null) state.history.inherit(start.history, restriction.origins);
    for (const cut of restriction.cuts) state.pool.add(cut, true);
    this.state = state;
    this.earlierRefusals = this.refusals;
    this.tree = null;
    this.closedShare = 0;
    this.treeBound = Number.NEGATIVE_INFINITY;
    if (!(yield* this.solveRoot(state, cutting))) return concluded(host);
    if (!options.tree || (!hasShrunk(state, RESTART_SHARE) && !(yield* this.branch(state, cutting)))) return null;
    const { rootLower: lower, rootUpper: upper } = state.domain;
    return { program, client, lower, upper, cuts: state.pool.activeRows, history: state.history };
  }

  /** Returns false if that leaves no wanted solution. */
  private *solveRoot(state: TreeState, cutting: Cutting): Task<boolean> {
    const isRestartDue = (): boolean => this.options.tree && hasShrunk(state, RESTART_SHARE);
    if (!state.updateRoot()) return false;
    if (state.integerCount === 0) return (yield* state.solveRoot(null)) !== "closed";
    findCliques(state);
    let outcome = yield* state.solveRoot("root");
    this.hasRelaxed = true;
    if (outcome !== "closed" && !isRestartDue()) {
      yield* probe(state);
      outcome = yield* state.solveRoot(null);
    }
    if (outcome === "optimal" && this.options.cuts && !isRestartDue()) outcome = yield* cutting.atRoot(isRestartDue);
    if (outcome === "optimal" && !isRestartDue()) outcome = yield* state.solveRoot("cut");
    return outcome !== "closed";
  }

  /** Returns whether to restart. */
  private *branch(state: TreeState, cutting: Cutting): Task<boolean> {
    const { budget } = this;
    const { host, program } = state;
    const tree = new Tree(state, cutting, state.rootBound);
    this.tree = tree;
    let tradeAt = 0;
    while (tree.hasOpenNodes && !host.isClosed) {
      if (state.hasRootNews || budget.used > tradeAt) {
        if (!(yield* state.renewRoot())) {
          concluded(host);
          return false;
        }
        const share = tree.nodes < YOUNG_TREE ? RESTART_SHARE : 2 * RESTART_SHARE;
        if (tree.closedShare < RESTART_UNTIL && hasShrunk(state, share)) return true;
        tradeAt = budget.used + TRADE_WORK + TRADE_WORK_PER_COLUMN * program.columnCount;
      }
      yield* tree.plunge();
      this.closedShare = tree.closedShare;
      this.treeBound = tree.bound;
      if (!host.isClosed) state.raiseLower(tree.bound);
    }
    return false;
  }

  /** The sub-tree has a budget of its own, whose slices end with ours and at its limit. */
  private *searchWithin(state: TreeState, lower: Float64Array, upper: Float64Array, work: number): Task<SubtreeResult> {
    const { program, history, relaxation } = state;
    const { client, result } = state.client.neighbourhood();
    const { host } = client;
    const budget = new WorkSlice();
    const cuts = relaxation.rows.slice(relaxation.modelRowCount);
    const search = new Search(this.options, budget, this.nesting + 1);
    const task = search.run({ program, client, lower: lower.slice(), upper: upper.slice(), cuts, history });
    state.host.count("mip.subtrees");
    for (let isDone = false; !isDone && budget.used < work && !host.isClosed; ) {
      if (this.budget.isSpent) yield;
      const before = budget.used;
      budget.limit = Math.min(work, before + this.budget.left);
      isDone = task.next().done === true;
      this.budget.charge(budget.used - before);
    }
    if (result.hasImproved) state.host.count("mip.solutions");
    state.refreshLimit();
    return { hasImproved: result.hasImproved, isExhausted: result.isExhausted };
  }
}

function* propagated({ program, client, lower, upper }: Start, budget: WorkSlice): Task<Domain> {
  const box = { lower: lower.slice(), upper: upper.slice() };
  client.host.narrow(box.lower, box.upper);
  const domain = new Domain(program.lower, program.upper, budget, program.reals);
  for (let column = 0; column < program.columnCount; column++) {
    domain.setLower(column, box.lower[column]);
    domain.setUpper(column, box.upper[column]);
  }
  for (const row of rowsOf(program)) {
    domain.addRow(row);
    budget.charge(100);
    if (budget.isSpent) yield;
  }
  domain.propagate();
  return domain;
}

function concluded(host: SearchHost): null {
  if (!host.isClosed) host.conclude();
  return null;
}

function hasShrunk({ domain, program, integerCount }: TreeState, share: number): boolean {
  const { rootLower, rootUpper } = domain;
  let fixed = 0;
  for (let column = 0; column < rootLower.length; column++) {
    if (rootLower[column] === rootUpper[column] && isOpenInteger(program, column)) fixed++;
  }
  return fixed > 0 && fixed >= share * integerCount;
}
