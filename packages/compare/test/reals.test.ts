import { parseAnswer, parseProblem } from "@cutplane/formats";
import { expect, test } from "vitest";
import { judgeInstance } from "../src/report/verdicts.ts";
import { adapters } from "../src/run/adapters.ts";
import { checkAnswer } from "../src/run/answer.ts";
import { Transcript } from "../src/run/transcript.ts";

const LP = "Maximize\n x - n\nSubject To\n 3 x <= 7\n x - 1000000 n <= 0\nBounds\n n <= 5\nGeneral\n n\nEnd\n";
const problem = parseProblem(LP, { format: "lp" });
const input = {
  problem: async () => problem,
  assignment: (_, lines) => parseAnswer(problem, lines.join("\n")).exactAssignment,
  objective: (printed) => printed,
};
const ours = (value, x) => ["cutplane", `o ${value}\nc bound ${value}\ns OPTIMUM FOUND\nv x=${x} n=1`];
const scip = (x, n) => [
  "scip",
  `SCIP Status : solved [optimal solution found]\nobjective value: 1\nx ${x} (obj:1)\nn ${n} (obj:-1)\n`,
];
const EXACT = ours("4/3", "7/3");

async function recordOf([name, output], expected) {
  const transcript = new Transcript(adapters[name]);
  for (const line of output.split("\n")) transcript.add(line, 0);
  const answer = await checkAnswer(transcript, input, { cutShort: false, roundsValues: name === "scip" });
  return { ...answer, instance: { name: "mixed.lp", expected }, configuration: name, seed: 0, ending: "finished" };
}

test.each([
  ["a rounded manifest", "OPT:1.3333334", [EXACT], ["solved"]],
  ["a wrong manifest", "OPT:1.34", [EXACT], ["wrong"]],
  ["an exact manifest", "OPT:4/3", [ours("1.3333333", "2.3333333")], ["wrong"]],
  ["exact runs that differ", "?", [EXACT, ours("1.3333333", "2.3333333")], ["solved", "wrong"]],
  ["an exact run just past a row", "?", [ours("1.3333333334", "2.3333333334")], ["wrong"]],
  ["a peer just past a row", "OPT:4/3", [EXACT, scip("2.3333333334", "0.9999999999")], ["solved", "solved"]],
  ["a peer just short", "?", [EXACT, scip("2.3333333", "1")], ["solved", "solved"]],
  ["a peer far short", "?", [EXACT, scip("2.3333333", "2")], ["solved", "wrong"]],
  ["a peer that breaks a big-M row", "?", [EXACT, scip("2.3333333", "2.4e-06")], ["solved", "wrong"]],
])("%s", async (_, expected, outputs, verdicts) => {
  const { runs } = judgeInstance(await Promise.all(outputs.map((each) => recordOf(each, expected))));
  expect(runs.map(({ verdict }) => verdict)).toEqual(verdicts);
});

test("fractions are recorded in full", async () => {
  expect(await recordOf(EXACT, "?")).toMatchObject({ objective: "4/3", bound: "4/3", arithmetic: "exact" });
});
