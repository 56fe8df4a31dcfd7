import type { Program, ProgramHost, SearchHost } from "@cutplane/problem/internal";
import type { Certifier } from "./certificates.ts";
import type { SubtreeResult } from "./contracts.ts";
import { type CostLimit, WholeCostLimit } from "./cost-limit.ts";
import type { Domain } from "./domain/domain.ts";
import type { LpEngineFactory, Relaxation } from "./relaxation.ts";
import { NeighbourhoodHost, RestrictedHost } from "./restriction/hosts.ts";
import type { Restriction } from "./restriction/restrict.ts";
import type { Task, WorkSlice } from "./work-slice.ts";

/** What the exact part of a tree reads of it. */
export interface TreeParts {
  readonly program: Program;
  readonly domain: Domain;
  readonly relaxation: Relaxation;
  readonly goal: CostLimit;
  readonly budget: WorkSlice;
  readonly createLp: LpEngineFactory;
}

/** The children are `column ≤ at` and `column ≥ at + 1`. */
export interface Cleft {
  readonly column: number;
  readonly at: number;
}

/** What a tree needs beyond doubles if its program is mixed. */
export interface ExactNodes {
  readonly certifier: Certifier;
  /** Whether the LP's optimum seems to be no better than the best solution. */
  readonly isTied: boolean;
  /** A split on the switch that the LP's optimum breaks most. */
  brokenSwitch(): Cleft | null;
  /**
   * Solves the node exactly, from the LP's basis, and offers what it finds. Returns "closed", or a split that cuts the
   * exact optimum off, or null if it has none to suggest. With every integer fixed it closes the node.
   */
  decide(): Task<"closed" | Cleft | null>;
  /** As `Workspace.complete`. */
  complete(point: Float64Array): Task<boolean>;
  /** At the root: looks for the bounds that certificates have lacked. */
  findBounds(): Task;
}

/** A host of either kind, with all that depends on the kind. So a search over integers loads no code for reals. */
export interface Client {
  readonly host: SearchHost;
  /** The host's limit, if its costs are integers. */
  readonly wholeLimit: bigint | null;
  /** False in a sub-tree, whose host takes nothing but solutions. */
  readonly needsProof: boolean;
  within(restriction: Restriction): Client;
  /** For a sub-tree. `result` follows its search. */
  neighbourhood(): { client: Client; result: SubtreeResult };
  costLimitOf(program: Program): CostLimit;
  exactNodesOf(tree: TreeParts): ExactNodes | null;
  /** Offers a point of safe integers. Returns whether it was taken. */
  offer(values: Float64Array): boolean;
}

export function wholeClient(host: ProgramHost, needsProof = true): Client {
  return {
    host,
    needsProof,
    get wholeLimit(): bigint | null {
      return host.limit;
    },
    within: (restriction) => wholeClient(new RestrictedHost(host, restriction), needsProof),
    neighbourhood() {
      const result = new NeighbourhoodHost(host);
      return { client: wholeClient(result, false), result };
    },
    costLimitOf: (program) => new WholeCostLimit(program, host),
    exactNodesOf: () => null,
    offer: (values) => host.offer(values) === "taken",
  };
}
