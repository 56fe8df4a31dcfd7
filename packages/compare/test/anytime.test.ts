import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { cutplane } from "../../../apps/cli/test/process.ts";
import { summarizeResults } from "../src/index.ts";
import { boundHistoryOf, excessOver } from "../src/report/anytime.ts";
import { comparisonOf } from "../src/report/comparison.ts";
import { bench, cover } from "./mocks.ts";

const released = readFileSync(
  new URL("../../../test/released/versions/0.0.0/comparison/results.jsonl", import.meta.url),
  "utf8",
);
const sample = JSON.parse(released.split("\n")[0]);

/** A run of ten seconds that was stopped, with its values by their times. */
function stopped(values, fields = {}) {
  const solutions = Object.entries(values).map(([seconds, value]) => ({ seconds: Number(seconds), value }));
  const answer = { status: "satisfiable", sense: "min", objective: solutions.at(-1)?.value ?? null, solutions };
  return { ...sample, ...answer, ending: "timeout", seconds: 10, limits: { seconds: 10 }, ...fields };
}

const nothing = stopped({}, { status: "unknown", model: null, sense: null });

function measures(expected, ...runs) {
  const instance = { ...sample.instance, expected };
  const { configurations } = summarizeResults(runs.map((run, i) => ({ ...run, instance, configuration: `s${i}` })));
  return configurations.map(({ gap, primalIntegral, anytimeScore }) => [gap, primalIntegral, anytimeScore]);
}

describe("gap, primal integral and anytime score", () => {
  test("are measured against the best of the runs and the manifest", () => {
    const runs = [stopped({ 2: "20", 6: "10" }), stopped({ 1: "40" }), nothing];
    expect(measures("UB:11", ...runs)).toEqual([
      [0, 4, 1],
      [0.75, 7.75, 11 / 41],
      [1, 10, 0],
    ]);
    expect(measures("OPT:5", runs[0])).toEqual([[0.5, 7, 6 / 11]]);
    expect(measures("OPT:5", nothing)).toEqual([[1, 10, 0]]);
  });

  test.each([
    ["max", "5", "10", 0.5, 6 / 11],
    ["min", "-5", "-10", 0.5, 6 / 11],
    ["min", "0", "-10", 1, 1 / 11],
    ["min", "1", "-10", 1, 1 / 12],
    ["min", "3", "0", 1, 1 / 4],
    ["min", "0", "0", 0, 1],
    ["min", "2/3", "0.5", 0.25, 0.9],
    ["min", `${2n ** 60n}`, `${2n ** 60n - 1n}`, 2 ** -60, 1],
    ["min", `${2n ** 2000n}`, `${2n ** 1999n}`, 0.5, 0.5],
  ])("%s, case %#", (sense, value, best, gap, score) => {
    expect(measures(`UB:${best}`, stopped({ 0: value }, { sense }))).toEqual([[gap, 10 * gap, score]]);
  });

  test("a wrong run gets no credit and sets no best value", () => {
    const liar = stopped({ 1: "1" }, { model: "invalid", fault: "no solution" });
    expect(measures("?", liar, stopped({ 5: "8" }))).toEqual([
      [1, 10, 0],
      [0, 5, 1],
    ]);
  });

  test("a killed run keeps its values, and one printed after the limit counts at the limit", () => {
    const killed = stopped({ 5: "8" }, { ending: "hang", status: "unknown", model: "unchecked" });
    expect(measures("?", killed, stopped({ 11: "8" }))).toEqual([
      [0, 5, 1],
      [0, 10, 1],
    ]);
  });

  test("an unchecked value sets the best one only if there is no other", () => {
    const killed = (value) => stopped({ 5: value }, { ending: "hang", status: "unknown", model: "unchecked" });
    const earlierModel = stopped({ 1: "9", 5: "2" }, { status: "unknown", objective: "9" });
    expect(measures("?", killed("1"), earlierModel, stopped({ 5: "8" })).map(([gap]) => gap)).toEqual([0, 0, 0]);
    expect(measures("UB:8", killed("1"), killed("16")).map(([gap]) => gap)).toEqual([0, 0.5]);
    expect(measures("?", killed("4"), killed("16")).map(([gap]) => gap)).toEqual([0, 0.75]);
  });

  test("a flipped run of an ablation counts towards the best value", () => {
    const flipped = stopped({ 1: "5" }, { flips: { switch: "lp", base: sample.key } });
    expect(measures("?", stopped({ 0: "10" }), flipped)).toEqual([[0.5, 5, 6 / 11]]);
  });

  test("rounding is no gap, and the checked model overrules rounded values", () => {
    expect(measures("OPT:0", stopped({ 1: "1e-12" }, { arithmetic: "floating" }))).toEqual([[0, 1, 1]]);
    expect(measures("?", stopped({ 1: "12345670" }, { objective: "12345674" }), stopped({ 1: "12345674" }))).toEqual([
      [0, 1, 1],
      [0, 1, 1],
    ]);
  });

  test("there are none without a value to approach", () => {
    expect(measures("?", nothing)).toEqual([[null, null, null]]);
    expect(measures("UNBOUNDED", stopped({ 1: "3" }))).toEqual([[null, null, null]]);
  });

  test("the plots tell apart values that are the same double", () => {
    expect(excessOver(`${10n ** 30n}`, `${10n ** 30n + 2n}`)).toBe(-2);
  });
});

describe("bounds", () => {
  test("those that improve are stored, and a false one makes the run wrong", async () => {
    const { write, solvers, compare, records } = bench();
    const solver = (...bounds) =>
      `${bounds.map((bound) => `echo c bound ${bound};`).join(" ")} echo o 5; echo s OPTIMUM FOUND; echo v x1 x2`;
    await compare(
      write("a.opb", cover),
      ...solvers({ sound: solver(2, 1, 4), unsound: solver(6) }, { adapter: "cutplane" }),
    );
    const [sound, unsound] = comparisonOf(records()).runs;
    expect(boundHistoryOf(sound).map(({ value }) => value)).toEqual(["2", "4", "5"]);
    expect([sound.verdict, sound.bound, unsound.verdict]).toEqual(["solved", undefined, "wrong"]);
    expect(boundHistoryOf(unsound)).toEqual([]);
  });

  test("Cutplane prints them only when it is asked, as compare does", async () => {
    const { compare, records } = bench();
    const file = new URL("../../../examples/roster.opb", import.meta.url).pathname;
    const [plain] = await Promise.all([cutplane([file]), compare(file)]);
    expect(plain.stdout).not.toContain("c bound");
    const [{ bounds, objective }] = records();
    expect(Number(bounds.at(-1).value)).toBeLessThanOrEqual(Number(objective));
  });
});

test("results of the first release get every measure and plot", async () => {
  const { write, compare, read } = bench();
  write("old/results.jsonl", released);
  const { stdout } = await compare("--report", "old");
  expect(stdout).toMatch(/papers galena +1 +1 +0\.000% +0\.465 +1\.0000/);
  expect(read("old/summary.md")).toContain("### Solution quality");
  expect(read("old/results.csv")).toMatch(/,bestKnown,gap,primalIntegral,anytimeScore,.*,16,0,0\.465\d*,1,/s);
  expect(read("old/gap.svg")).toMatch(/^<svg [^>]*xmlns=.*papers sat4j/s);
  expect(read("old/report.html")).toContain("maximise; best known 16");
  expect(read("old/results.jsonl")).toBe(released);
});
