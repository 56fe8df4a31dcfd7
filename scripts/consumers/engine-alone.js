import { Engine, literalOf, Search } from "@cutplane/core";
import { DivisionLearner } from "@cutplane/learn-division";
import { CounterPropagator } from "@cutplane/propagate-counter";

// 3a + 5b + 7c + 9d = 14, as two inequalities.
const engine = new Engine({ backEnd: (owner) => new CounterPropagator(owner) });
engine.addVariables(4);
const literals = [0, 1, 2, 3].map((variable) => literalOf(variable));
engine.addRow(literals, [3, 5, 7, 9], 4, 14);
engine.addRow(literals, [-3, -5, -7, -9], 4, -14);

const outcome = new Search(engine, { learner: new DivisionLearner(engine) }).run();
console.log(`${outcome}: ${engine.values().join(" ")}`);
