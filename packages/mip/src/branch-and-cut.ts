import type { Program, ProgramHost } from "@cutplane/problem/internal";
import { Simplex } from "@cutplane/simplex";
import { type Client, wholeClient } from "./client.ts";
import { Pace } from "./pace.ts";
import type { LpEngineFactory } from "./relaxation.ts";
import { Search } from "./search.ts";
import { type Task, WorkSlice } from "./work-slice.ts";

export interface BranchAndCutOptions {
  /** Whether to add cuts. The default is true. */
  cuts?: boolean;
  /** Whether to go on below the root. The default is true. */
  tree?: boolean;
  /** Whether the program is a neighbourhood of another, and so gets no sub-trees of its own. The default is false. */
  isNested?: boolean;
  /** Another LP engine. */
  createLp?: LpEngineFactory;
}

/** Searches a program of either kind, a slice at a time. */
export class SlicedSearch {
  private readonly client: Client;
  private readonly budget: WorkSlice = new WorkSlice();
  private readonly pace: Pace;
  private readonly search: Search;
  private readonly task: Task;

  constructor(program: Program, client: Client, options: BranchAndCutOptions) {
    const { cuts = true, tree = true, createLp = (costs, bounds) => new Simplex(costs, bounds) } = options;
    this.client = client;
    this.pace = new Pace(program);
    this.search = new Search({ cuts, tree, createLp }, this.budget, options.isNested ? 1 : 0);
    this.task = this.search.run({
      program,
      client,
      lower: program.lower,
      upper: program.upper,
      cuts: [],
      history: null,
    });
  }

  /** Does about this much work. Returns whether there is more to do. */
  run(work: number): boolean {
    const { budget, client } = this;
    const { host } = client;
    if (host.isClosed) return false;
    const before = budget.used;
    budget.limit = before + work;
    const { done } = this.task.next();
    host.spend(Math.ceil(budget.used - before));
    this.pace.update(this.search, budget.used, client.wholeLimit);
    return done !== true && !host.isClosed;
  }

  /** The share of the work that it deserves now, where a conflict-driven search has 1. Infinite while it should go first. */
  share(): number {
    return this.pace.share;
  }
}

/** Solves a program of integers for a host. With missing bounds it need not end. */
export class BranchAndCut extends SlicedSearch {
  constructor(program: Program, host: ProgramHost, options: BranchAndCutOptions = {}) {
    super(program, wholeClient(host), options);
  }
}
