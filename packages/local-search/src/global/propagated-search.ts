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

/** Neighbourhood search whose subproblems keep the global constraints whole. */
export class PropagatedSearch extends BoxSearch {
  private readonly globals: ProgramGlobals;
  private readonly resources: readonly NonNullable<Roles["tasks"]>[];
  private readonly solver: OrderedBoxSolver;

  constructor(globals: ProgramGlobals, host: ProgramHost, solver: OrderedBoxSolver) {
    const roles = globals.list.map((global) => global.kind.roles?.(global) ?? {});
    super(host, carversFor(globals, roles));
    this.globals = globals;
    this.resources = roles.flatMap(({ tasks }) => (tasks === undefined ? [] : [tasks]));
    this.solver = solver;
  }

  override run(work: number): boolean {
    return !this.solver.prepare(this.host) || super.run(work);
  }

  protected open(box: Box): OpenBox {
    const { linear } = this.globals;
    const findings = new BoxFindings(this.host);
    const orders = keepOrders(box, this.resources, linear);
    const technique = this.solver.search({ ...box, orders, drifts: box.limit !== this.host.limit }, findings);
    return { findings, technique, entries: linear.columns.length };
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
