// lists: [successors]. Node i is followed by node successors[i], and these arcs form one cycle through all nodes.

import type { Argument, Global, Operands, Relaxation, Weighted } from "@cutplane/problem/internal";
import { thinSets, type WeightedArc } from "./circuit-cuts.ts";
import { postCircuit } from "./circuit-paths.ts";
import type { PropagatedKind } from "./kind.ts";

export const CIRCUIT: PropagatedKind = {
  name: "circuit",

  holds({ lists: [successors] }) {
    let node = 0;
    for (let steps = 1; steps <= successors.length; steps++) {
      node = successors[node];
      if (node < 0 || node >= successors.length || (node === 0) !== (steps === successors.length)) return false;
    }
    return true;
  },

  /** Each node has its distance from node 0, which grows along every arc but the one back to it. */
  decompose(operands, into) {
    const [successors] = operands.lists;
    requireAssignment(operands, into);
    const distances = successors.map((_, node) =>
      node === 0 ? into.helper(0, 0) : into.helper(1, successors.length - 1),
    );
    forEachArc(successors, into, (from, to, arc) => {
      if (to === 0) return;
      const growth: Weighted[] = [
        [1, distances[to]],
        [-1, distances[from]],
      ];
      into.require(growth, "=", 1, [arc]);
    });
  },

  relax: requireAssignment,

  /** Within any set of nodes but the whole, a tour has fewer arcs than nodes. */
  separate({ lists: [successors] }, into) {
    const count = successors.length;
    const used: WeightedArc[] = [];
    forEachArc(successors, into, (from, to, arc) => {
      const weight = into.level(arc);
      if (weight > 0) used.push({ from, to, weight });
    });
    for (const found of thinSets(count, used, (work) => into.spend(work))) {
      // Given the assignment rows, the other side says the same. The smaller one has fewer terms.
      const isFound = new Set(found);
      const nodes = 2 * found.length <= count ? found : [...successors.keys()].filter((node) => !isFound.has(node));
      const inside = nodes.flatMap((from) =>
        nodes.filter((to) => to !== from).map((to): Weighted => [1, into.equals(successors[from], to)]),
      );
      into.require(inside, "<", nodes.length);
    }
  },

  roles: ({ lists: [successors] }) => ({ successors }),
  post: (operands, integers) => postCircuit(operands, integers, CIRCUIT.holds),
};

/** The nodes count from 0. A node is its own successor only if it is the only one. */
export function circuit(successors: readonly Argument[]): Global {
  return { kind: CIRCUIT, lists: [successors], constants: [] };
}

/** One arc leaves each node, and one enters it. */
function requireAssignment({ lists: [successors] }: Operands<Argument>, into: Relaxation): void {
  const leaving = successors.map((): Weighted[] => []);
  const entering = successors.map((): Weighted[] => []);
  forEachArc(successors, into, (from, to, arc) => {
    leaving[from].push([1, arc]);
    entering[to].push([1, arc]);
  });
  for (const arcs of [...leaving, ...entering]) into.require(arcs, "=", 1);
}

/** Visits the arcs that the bounds allow, each with its truth. */
function forEachArc(
  successors: readonly Argument[],
  into: Relaxation,
  visit: (from: number, to: number, arc: Argument) => void,
): void {
  for (const [from, successor] of successors.entries()) {
    const last = Math.min(successors.length - 1, into.upper(successor));
    for (let to = Math.max(0, into.lower(successor)); to <= last; to++) {
      if (to !== from || successors.length === 1) visit(from, to, into.equals(successor, to));
    }
  }
}
