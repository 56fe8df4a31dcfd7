import type { MixedHost, MixedProgram } from "@cutplane/problem/internal";
import { fraction } from "@cutplane/problem/internal";
import { type BranchAndCutOptions, SlicedSearch } from "../branch-and-cut.ts";
import type { Client } from "../client.ts";
import { MixedCostLimit } from "./cost-limit.ts";
import { MixedNodes } from "./exact-nodes.ts";
import { MixedNeighbourhoodHost, RestrictedMixedHost } from "./hosts.ts";

/** Solves a mixed program exactly, a slice at a time. It ends if the integers have bounds. */
export class MixedBranchAndCut extends SlicedSearch {
  constructor(program: MixedProgram, host: MixedHost, options: BranchAndCutOptions = {}) {
    super(program, mixedClient(host), options);
  }
}

/** Every restriction of a mixed program is mixed. */
function mixedClient(host: MixedHost, needsProof = true): Client {
  return {
    host,
    needsProof,
    wholeLimit: null,
    within: (restriction) => mixedClient(new RestrictedMixedHost(host, restriction), needsProof),
    neighbourhood() {
      const result = new MixedNeighbourhoodHost(host);
      return { client: mixedClient(result, false), result };
    },
    costLimitOf: (program) => new MixedCostLimit(program as MixedProgram, host),
    exactNodesOf: (tree) => new MixedNodes(tree, tree.program as MixedProgram, host),
    offer: (values) => host.offerExact(Array.from(values, (value) => fraction(value))) === "taken",
  };
}
