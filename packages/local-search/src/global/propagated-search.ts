import type { Technique } from "@cutplane/core";
import type { ProgramGlobals, ProgramHost, Roles } from "@cutplane/problem/internal";
import { type Box, BoxSearch, type Findings, type OpenBox } from "../integer/box-search.ts";
import { carversFor } from "./carvers.ts";
import { keepOrders, type Order } from "./orders.ts";

export interface OrderedBox extends Box {
  readonly orders: readonly Order[];
  /** Whether the solution itself is within the limit, so that the search should not start from it. */
  readonly drifts: boolean;
}

/** Takes what a search within a box finds, by the columns of the linear part. */
export type BoxHost = Pick<ProgramHost, "offer" | "conclude" | "spend">;

/** Searches one box at a time. Each technique must be disposed of before the next is made. */
export interface OrderedBoxSolver {
  /** Does a step of what must precede the first box. Returns whether that is complete. */
  prepare(host: Pick<ProgramHost, "spend">): boolean;
  search(box: OrderedBox, host: BoxHost): Technique;
}

/** What the gain that is asked of a schedule is multiplied by after a box that gave it, and after one that did not. */
const LEAP_FACTORS = { success: 2, failure: 0.75 };

/** Neighbourhood search whose subproblems keep the global constraints whole. */
export class PropagatedSearch extends BoxSearch {
  private readonly globals: ProgramGlobals;
  private readonly resources: readonly NonNullable<Roles["tasks"]>[];
  private readonly solver: OrderedBoxSolver;
  /** A schedule costs as much to complete as many conflicts do, and would gain a unit at a time. So a box asks for more. */
  private leap = 1;
  private lastFindings: Findings | undefined;

  constructor(globals: ProgramGlobals, host: ProgramHost, solver: OrderedBoxSolver) {
    const roles = globals.list.map((global) => global.kind.roles?.(global) ?? {});
    super(host, carversFor(globals, roles, host));
    this.globals = globals;
    this.resources = roles.flatMap(({ tasks }) => (tasks === undefined ? [] : [tasks]));
    this.solver = solver;
  }

  override run(work: number): boolean {
    const { host } = this;
    const end = host.work + work;
    while (!this.solver.prepare(host)) if (host.work >= end) return true;
    return super.run(end - host.work);
  }

  protected open(box: Box): OpenBox {
    const { linear } = this.globals;
    const findings = new BoxFindings(this.host);
    const orders = keepOrders(box, this.resources, linear);
    const drifts = box.limit !== this.host.limit;
    const limit = box.limit === null || drifts || orders.length === 0 ? box.limit : this.leapFrom(box.limit);
    const technique = this.solver.search({ ...box, limit, orders, drifts }, findings);
    this.lastFindings = findings;
    return { findings, technique, entries: linear.columns.length };
  }

  /** At most half of the gap is asked for. */
  private leapFrom(limit: bigint): bigint {
    const factor = this.lastFindings?.improvements ? LEAP_FACTORS.success : LEAP_FACTORS.failure;
    const gap = Number(limit - (this.host.lower ?? limit));
    this.leap = Math.max(1, Math.min(gap / 2, factor * this.leap));
    return limit + 1n - BigInt(Math.floor(this.leap));
  }
}

/** Solutions go on to the host, which checks them. What is proved holds only for the box. */
class BoxFindings implements Findings, BoxHost {
  isClosed = false;
  whole: Float64Array | null = null;
  improvements = 0;
  work = 0;
  private readonly host: ProgramHost;

  constructor(host: ProgramHost) {
    this.host = host;
  }

  offer(values: Float64Array): ReturnType<ProgramHost["offer"]> {
    const verdict = this.host.offer(values);
    if (verdict === "taken") this.improvements++;
    if (verdict !== "infeasible") this.whole = values;
    return verdict;
  }

  conclude(): void {
    this.isClosed = true;
  }

  spend(work: number): void {
    this.work += work;
    this.host.spend(work);
  }
}
