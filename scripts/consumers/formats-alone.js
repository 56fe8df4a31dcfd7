import { readProblemFile } from "@cutplane/formats/node";

const problem = await readProblemFile("examples/roster.opb");
console.log(`${problem.variableCount} variables, ${problem.rowCount} constraints`);
