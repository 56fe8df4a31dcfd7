import { solve } from "cutplane";
import { loadModel } from "cutplane/node";
import { checkPlugin } from "cutplane/testing";

/** Restarts after each learned constraint that spans many levels. */
const impatient = { restarts: { impatient: () => ({ afterConflict: (quality) => quality > 6 }) } };

const model = await loadModel("examples/roster.opb");
const result = await solve(model, { plugins: [impatient], learning: "division", restarts: "impatient" });
console.log(result.status); // → optimal

checkPlugin(impatient, { runs: 50 }); // throws if it is at fault
