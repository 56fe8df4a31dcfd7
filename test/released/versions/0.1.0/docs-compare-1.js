import { runExperiment, summarizeResults } from "cutplane/compare"; // or "@cutplane/compare"

const experiment = {
  inputs: ["examples/roster.opb"],
  timeLimit: 10,
  configurations: { default: {}, galena: { options: { preset: "galena" } } },
};
const runs = await runExperiment(experiment, { out: "results", signal: AbortSignal.timeout(3_600_000) });
console.table(summarizeResults(runs).configurations);
