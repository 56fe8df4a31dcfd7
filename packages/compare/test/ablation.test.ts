import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { mayMatter } from "../src/ablation/firing.ts";
import { ablationSections } from "../src/ablation/table.ts";
import { readResults, runExperiment } from "../src/index.ts";
import { comparisonOf } from "../src/report/comparison.ts";
import { markdownText, terminalText } from "../src/report/text.ts";
import { newestRuns } from "../src/store/select.ts";
import { bench } from "./mocks.ts";

const sample = JSON.parse(readFileSync(new URL("results-v1.jsonl", import.meta.url), "utf8").split("\n")[0]);
const refuted = (seconds) => ({ ending: "finished", status: "unsatisfiable", model: null, objective: null, seconds });
const open = (objective) => ({
  ...{ ending: "timeout", status: "satisfiable", model: "valid", sense: "min", objective, seconds: 10 },
  solutions: [{ seconds: 0, value: objective }],
});

/** A base run, and a flipped one for each switch that has a result. Null is due but not made. */
function runsOn(name, result, flipped) {
  const instance = { name, expected: "?", family: "family", sha256: "0" };
  const common = { ...sample, instance, seed: 0, solutions: [], limits: { seconds: 10 }, options: { extra: false } };
  const entries = Object.entries<object | string | null>(flipped);
  const ablation = Object.fromEntries(entries.map(([each, own]) => [each, own === "skipped" ? own : "run"]));
  const others = entries.flatMap(([each, own]) => {
    const flips = { switch: each, base: name };
    return own && typeof own === "object" ? [{ ...common, key: name + each, configuration: each, flips, ...own }] : [];
  });
  return [{ ...common, ...result, key: name, configuration: "base", ablation }, ...others];
}

test("switches are ranked on the pairs in which they fired", () => {
  const records = [0, 1, 2, 3, 4, 5].flatMap((index) => [
    ...runsOn(`closed${index}`, refuted(2), {
      slow: refuted(1),
      noise: refuted(index % 2 ? 4 : 1),
      fast: refuted(8),
      extra: { ...refuted(1), fired: index < 2 },
      idle: "skipped",
      late: null,
    }),
    ...runsOn(`open${index}`, open("80"), { fast: "skipped", finder: open("100") }),
  ]);
  const comparison = comparisonOf(records);
  expect([comparison.configurations, comparison.rows.length]).toEqual([["base"], 12]);
  const [{ note, table }] = ablationSections(comparison);
  expect(table.rows.map((row) => row.map(({ text }) => text).join("|"))).toEqual([
    "fast|on|6/12|6|6|4.00 [4.00, 4.00]|6|-|0|pays",
    "finder|on|6/6|0|0|-|0|+20.00 [+20.00, +20.00]|6|pays",
    expect.stringMatching(/^noise\|on\|6\/6\|6\|6\|1\.00 \[0\.\d+, 1\.\d+\].*within noise$/),
    "extra|off|2/6|2|2|2.00 [2.00, 2.00]|2|-|0|too few runs",
    "slow|on|6/6|6|6|0.50 [0.50, 0.50]|6|-|0|costs",
  ]);
  expect(note).toMatch(/Not yet made: 6 flipped runs\. Never fired: idle\.$/);
});

test("the name of the base configuration stays text", () => {
  const [base] = runsOn("a", refuted(1), { idle: "skipped" });
  const sections = ablationSections(comparisonOf([{ ...base, configuration: "<b>\u001b" }]));
  expect(markdownText(sections)).toContain('"\\<b\\>\uFFFD"');
  expect(terminalText(sections)).toContain('"<b>\uFFFD"');
});

test("a flipped run is superseded with its base", () => {
  const old = runsOn("a", refuted(1), { fast: refuted(2) });
  const newer = { ...old[0], key: "newer", limits: { seconds: 20 } };
  expect(newestRuns([...old, newer]).map(({ key }) => key)).toEqual(["newer"]);
});

test.each([
  [{ isOn: true }, { work: 1 }, true],
  [{ isOn: true, firedBy: ["a", "b"] }, { work: 1, b: 1 }, true],
  [{ isOn: true, firedBy: ["a"] }, { work: 1, a: 0 }, false],
  [{ isOn: true, firedBy: ["a"] }, {}, true],
  [{ isOn: true, firedBy: ["a"], mattersOnlyIf: ["b"] }, { work: 1, a: 1 }, false],
  [{ isOn: false, firedBy: ["a"] }, { work: 1 }, true],
  [{ isOn: false, mattersOnlyIf: ["b"] }, { work: 1 }, false],
  [{ isOn: true, mattersOnlyIf: [] }, {}, false],
])("whether %j may matter to a run that counted %j", (declared, stats, expected) => {
  expect(mayMatter({ name: "s", flipped: null, flags: [], ...declared }, { ...sample, stats })).toBe(expected);
});

test("an ablation skips, resumes, and adds to its folder", async () => {
  const { write, path, compare } = bench();
  const file = path(write("twice.opb", "+1 x1 +1 x2 +1 x3 >= 1 ;\n+1 x1 +1 x2 +1 x3 >= 1 ;\n"));
  const out = path("results");
  await runExperiment({ inputs: [file], ablate: ["dominatedRows", "lpCuts"] }, { out });
  const { stdout, stderr } = await compare(file, "--switches", "dominated-rows,first-attempt");
  expect(stderr).toBe("1 of 1 runs are stored already.\n");
  expect(stdout).toMatch(/Never fired: first-attempt\.\n.*dominated-rows +on +1\/1 /s);
  expect(readFileSync(path("results/report.html"), "utf8")).toContain("Ablation of cutplane: speed-up");
  const [base, ...flipped] = readResults(out);
  expect(base.ablation).toEqual({ dominatedRows: "run", lpCuts: "skipped", firstAttempt: "skipped" });
  expect(flipped).toMatchObject([{ configuration: "cutplane without dominated-rows", fired: true, verdict: "solved" }]);
  expect([base, ...flipped].map(({ stats }) => stats["counters.dominatedRows"])).toEqual([1, undefined]);
  await expect(runExperiment({ inputs: [file], ablate: ["checked"] }, { out })).rejects.toThrow("is not a switch");
});

test("flipped runs follow soon after their base run", async () => {
  const { write, path } = bench();
  const inputs = ["a", "b", "c"].map((name) => path(write(`${name}.opb`, "+1 x1 +1 x2 +1 x3 >= 1 ;\n".repeat(2))));
  const steps = [];
  const onProgress = ({ done, total, run }) =>
    run && steps.push(`${done}/${total} ${run.instance.name}${run.flips ? " flipped" : ""}`);
  await runExperiment({ inputs, ablate: ["dominatedRows"] }, { out: path("results"), onProgress });
  expect(steps).toEqual([
    "1/3 a.opb",
    "2/3 b.opb",
    "3/5 a.opb flipped",
    "4/5 b.opb flipped",
    "5/5 c.opb",
    "6/6 c.opb flipped",
  ]);
});
