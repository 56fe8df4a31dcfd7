// A plug-in with one learner, which learns that the decisions behind a conflict cannot all stand.
//
//   cutplane --plugin examples/custom-learner.js --learning decisions examples/roster.opb
import { NONE } from "cutplane/core";
import { Accumulator } from "cutplane/cutting-planes";

// An accumulator logs its rules, so proofs and the playground's steps need no code here.
class DecisionLearner {
  constructor(engine) {
    this.engine = engine;
    this.clause = new Accumulator(engine);
    this.reason = new Accumulator(engine);
  }

  analyze(conflict) {
    const { engine, clause, reason } = this;
    const { trail } = engine;
    engine.bump(conflict);
    clause.loadClause(conflict);
    // Goes back along the trail, and resolves on each forced literal whose negation is in the clause.
    for (let at = trail.size - 1; at >= trail.rootSize; at--) {
      const literal = trail.literals[at];
      if (clause.indexOf(literal ^ 1) === NONE) continue;
      engine.order.bump(literal >> 1);
      const cause = engine.reasonOf(literal >> 1);
      if (cause === NONE) continue;
      engine.bump(cause);
      clause.add(reason.loadClause(cause, literal), 1);
      clause.saturate();
    }
    return [clause];
  }
}

/** @type {import("cutplane").Plugin} */
export default { learning: { decisions: (engine) => new DecisionLearner(engine) } };
