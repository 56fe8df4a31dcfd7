import { Model, solveSync } from "cutplane";
import { loadModel, saveModel } from "cutplane/node";

const roster = await loadModel("examples/roster.opb");
roster.require(roster.variable("ada_mon").equals(1));
await saveModel("roster.lp.gz", roster);

const small = Model.parse("max: +2 a +3 b ;\n+1 a +1 b <= 1 ;");
console.log(solveSync(small).values()); // → { a: 0, b: 1 }
console.log(small.write("lp"));
