// A technique in one file: cutplane --plugin examples/custom-technique.js --split-bound on --stats examples/roster.opb
//
// It tries both values of a variable. Every solution takes one of them, so it costs at least the lesser of what they force.

import { NONE, TRUE, UNASSIGNED } from "cutplane/core";

/** @type {import("cutplane").TechniquePart} */
const splitBound = {
  kind: "technique",
  name: "splitBound",
  description: "Bound the objective by what each value of a variable forces.",
  options: {
    splitBoundVariables: { type: "integer", min: 0, default: 1000, description: "How many variables it tries." },
  },
  counters: { splits: "Variables tried." },
  keeps: "all-solutions",
  // It reports bounds without deriving them.
  writesProof: false,

  create({ incumbent, options }) {
    const { engine, objective } = incumbent;
    if (objective === null) return null;
    const { trail, statistics } = engine;
    const count = Math.min(options.splitBoundVariables, incumbent.variableCount);
    let variable = 0;

    /** The cost of what a literal forces, or null if that is a conflict. */
    function costOf(literal) {
      engine.decide(literal);
      const isPossible = engine.propagate() === NONE;
      const cost = objective.literals.reduce(
        (sum, term, at) => (trail.value[term] === TRUE ? sum + objective.costs[at] : sum),
        objective.offset,
      );
      statistics.ticks += objective.literals.length;
      engine.backjump(0);
      return isPossible ? cost : null;
    }

    return {
      /** Does about this much work, and returns whether there is more to do. */
      run(work) {
        const end = statistics.work + work;
        engine.claim(this);
        for (; variable < count && statistics.work < end && engine.propagateAtRoot(); variable++) {
          if (trail.value[2 * variable] !== UNASSIGNED) continue;
          const costs = [2 * variable, 2 * variable + 1].map(costOf).filter((cost) => cost !== null);
          if (costs.length > 0) incumbent.raiseLower(costs[1] < costs[0] ? costs[1] : costs[0], null);
          statistics.count("splits");
        }
        return variable < count;
      },
    };
  },
};

export default { parts: [splitBound] };
