import { existsSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { comparisonOf } from "../src/report/comparison.ts";
import { csvText } from "../src/report/csv.ts";
import { gapCurve, optimizationRows } from "../src/report/quality.ts";
import { differenceTable, summaryTable } from "../src/report/tables.ts";
import { ResultStore, readResults } from "../src/store/results.ts";
import { newestRuns } from "../src/store/select.ts";
import { bench, hostileNames } from "./mocks.ts";

const fixture = readFileSync(new URL("results-v1.jsonl", import.meta.url), "utf8");
const sample = JSON.parse(fixture.split("\n")[0]);

function run(configuration, fields = {}) {
  const { name = "a.opb", expected = "?", seed = 0, ...rest } = fields;
  const answer = {
    ending: "finished",
    status: "unsatisfiable",
    model: null,
    objective: null,
    sense: null,
    solutions: [],
  };
  const instance = { name, expected, family: "family", sha256: "0" };
  const key = JSON.stringify([configuration, fields]);
  return { ...sample, ...answer, key, configuration, instance, seed, seconds: 1, limits: { seconds: 10 }, ...rest };
}

const optimum = (objective, more) => ({ status: "optimal", model: "valid", sense: "min", objective, ...more });
const timeout = { ending: "timeout", status: "unknown", seconds: 10 };
const texts = (table) => table.rows.map((row) => row.map(({ text }) => text));

describe("verdicts", () => {
  const verdicts = (expected, ...answers) => {
    const { runs, contradictions } = comparisonOf(answers.map((answer, i) => run(`s${i}`, { expected, ...answer })));
    return [
      ...runs.map(({ verdict }) => verdict),
      ...contradictions.filter(({ source }) => source === "the manifest").map(() => "manifest"),
    ];
  };

  test("values are compared exactly, in the instance's sense", () => {
    expect(verdicts("?", optimum("9007199254740993"), optimum("9007199254740992"))).toEqual(["wrong", "solved"]);
    expect(verdicts("?", optimum("0.3", { sense: "max" }), optimum("0.25", { sense: "max" }))).toEqual([
      "solved",
      "wrong",
    ]);
    expect(verdicts("OPT:1e2", optimum("100.0"))).toEqual(["solved"]);
  });

  test("the manifest refutes what no model proves, and a model refutes the manifest", () => {
    expect(verdicts("SAT", {})).toEqual(["wrong"]);
    expect(verdicts("UB:5", optimum("6"), optimum("6", { status: "satisfiable" }))).toEqual(["wrong", "open"]);
    expect(verdicts("UB:5", optimum("4"))).toEqual(["solved"]);
    expect(verdicts("OPT:5", optimum("4"))).toEqual(["solved", "manifest"]);
    expect(verdicts("UNSAT", { status: "satisfiable", model: "valid" }, {})).toEqual(["solved", "wrong", "manifest"]);
  });

  test("a bound must not pass a known solution", () => {
    const stopped = (bound) => ({ ...timeout, sense: "min", bound });
    expect(verdicts("OPT:5", stopped("4"), stopped("5"), stopped("6"))).toEqual(["open", "open", "wrong"]);
  });

  test("a claim without a model cannot refute another solver", () => {
    expect(verdicts("?", {}, { status: "satisfiable", model: "unchecked" })).toEqual(["solved", "wrong"]);
  });
});

describe("scores", () => {
  const grid = (instances, seeds, answer) =>
    comparisonOf(
      Array.from({ length: instances * seeds }, (_, i) => {
        const [name, seed] = [`${Math.floor(i / seeds)}.opb`, i % seeds];
        return ["a", "b"].map((solver) => run(solver, { name, seed, ...answer(solver, i) }));
      }).flat(),
    );
  const conclusion = (comparison) => texts(differenceTable(comparison))[0].at(-1);

  test("PAR-2, the spread over seeds and the virtual best", () => {
    const times = { a: [1, 3, 2, null], b: [null, null, 4, 4] };
    const comparison = grid(2, 2, (solver, i) => (times[solver][i] ? { seconds: times[solver][i] } : timeout));
    expect(texts(summaryTable(comparison)).map((row) => row.slice(0, 5))).toEqual([
      ["a", "1.5", "1 to 2", "6.50", "1.50 to 11.50"],
      ["b", "1", "1", "12.00", "12.00"],
      ["virtual best", "2", "2", "3.00", "2.50 to 3.50"],
    ]);
  });

  test("a steady gain is named, and luck is within noise", () => {
    expect(conclusion(grid(12, 1, (solver, i) => ({ seconds: i / 2 + (solver === "a" ? 2 : 1) })))).toBe("b is better");
    expect(conclusion(grid(12, 1, (solver, i) => (solver === "a" && i === 0 ? timeout : {})))).toBe("within noise");
    const bySeed = { a: [1, 9, 2, 8, 3, 4], b: [9, 2, 8, 3, 7, 4] };
    expect(conclusion(grid(1, 6, (solver, i) => ({ seconds: bySeed[solver][i] })))).toBe("within noise");
    expect(conclusion(grid(3, 1, (solver) => (solver === "a" ? timeout : {})))).toBe("within noise (too few runs)");
  });

  test("an instance with a missing run is left out", () => {
    const { rows, incompleteCount } = comparisonOf([run("a"), run("b"), run("a", { name: "other.opb" })]);
    expect([rows.length, incompleteCount]).toEqual([1, 1]);
  });

  test("the gap follows the better solutions", () => {
    const solutions = [
      { seconds: 1, value: "20" },
      { seconds: 3, value: "10" },
    ];
    const rows = optimizationRows(comparisonOf([run("a", optimum("10", { solutions, seconds: 4 }))]));
    expect(gapCurve(rows, 0, [0.5, 2, 3])).toEqual([1, 0.5, 0]);
  });
});

describe("stored results", () => {
  const stored = (text) => {
    const { write, path } = bench();
    write("results.jsonl", text);
    return path("");
  };

  test("superseded runs never mix with current ones", () => {
    const longer = { limits: { seconds: 20 } };
    const records = [run("a"), run("a", { name: "b.opb" }), run("b"), run("a", longer)];
    expect(newestRuns(records)).toEqual(records.slice(2));
  });

  test("a last line that lacks only its end is kept, and so are fields of later versions", () => {
    const folder = stored(JSON.stringify({ ...sample, later: true }));
    new ResultStore(folder).add(run("a"));
    expect(readResults(folder)).toMatchObject([{ later: true }, { configuration: "a" }]);
  });

  test("damage in the middle, and a newer format, are refused", () => {
    expect(() => new ResultStore(stored(`{"vers\n${fixture}`))).toThrow("results.jsonl:1: not a result");
    expect(() => readResults(stored('{"version":2}\n'))).toThrow("version 2 need a newer Cutplane");
  });

  test("version 1 is rebuilt into a report from the results alone", async () => {
    const { write, compare, read } = bench();
    write("old/results.jsonl", fixture);
    const { status, stdout } = await compare("--report", "old");
    expect(status).toBe(0);
    expect(stdout).toContain("3 instances, 2 seeds");
    expect(read("old/summary.md")).toMatch(/\| scip +\| +3 \|/);
    expect(read("old/cactus.svg")).toMatch(/^<svg [^>]*xmlns=.*virtual best/s);
    expect(read("old/results.csv").trim().split("\n")).toHaveLength(13);
    expect(read("old/results.jsonl")).toBe(fixture);
  });
});

describe("users' text stays text", () => {
  const markup = '</svg><img src="x" onerror="alert(1)">';
  const records = hostileNames.flatMap((name, i) => [
    run(markup, { name, ...optimum("-5", { seconds: [2, 9.5, 0.3][i] }) }),
    run("other", { name, ...timeout }),
  ]);

  test("in the CSV", () => {
    const csv = csvText(comparisonOf(records).runs);
    expect(csv).toContain(`\n"'=1+1 ""q"".opb",family,`);
    expect(csv).toContain(",optimal,-5,");
  });

  const executablePath = "/usr/bin/chromium";
  test.skipIf(!existsSync(executablePath))("in Chromium, where tables sort without a console error", async () => {
    const { write, compare, path } = bench();
    write("out/results.jsonl", records.map((record) => `${JSON.stringify(record)}\n`).join(""));
    await compare("--report", "out");
    const { chromium } = await import("playwright-core");
    const browser = await chromium.launch({ executablePath });
    try {
      const page = await browser.newPage({ offline: true });
      const events = [];
      for (const event of ["console", "pageerror", "dialog", "requestfailed"])
        page.on(event, (what) => events.push(what));
      await page.goto(pathToFileURL(path("out/report.html")).href);
      const order = () => page.locator("#instances tbody td:first-child").allTextContents();
      const heading = page.locator("#instances th", { hasText: markup });
      expect(await order()).toEqual(hostileNames);
      await heading.click();
      expect(await order()).toEqual([2, 0, 1].map((i) => hostileNames[i]));
      await heading.click();
      expect(await order()).toEqual([1, 0, 2].map((i) => hostileNames[i]));
      expect(await page.locator("svg").count()).toBe(4 + hostileNames.length);
      expect(await page.locator("figcaption b").allTextContents()).toEqual(expect.arrayContaining(hostileNames));
      expect(await page.locator("script, img").count()).toBe(1);

      await page.goto(pathToFileURL(path("out/cactus.svg")).href);
      expect(await page.locator("text").allTextContents()).toContain(markup);
      expect(await page.locator("parsererror").count()).toBe(0);
      expect(events).toEqual([]);
    } finally {
      await browser.close();
    }
  });
});
