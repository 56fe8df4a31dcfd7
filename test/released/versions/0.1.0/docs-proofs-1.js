import { openSync, writeFileSync } from "node:fs";
import { Model, solve } from "cutplane";

const model = Model.parse("min: +2 a +3 b ;\n+1 a +1 b >= 1 ;");
const [proof, formula] = [openSync("model.pbp", "w"), openSync("model.opb", "w")];
const result = await solve(model, {
  proof: {
    version: "3.0",
    write: (chunk) => writeFileSync(proof, chunk),
    writeFormula: (chunk) => writeFileSync(formula, chunk),
  },
});
console.log(result.status); // → optimal
