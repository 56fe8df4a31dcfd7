import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encode, parseProblem, writeProblem } from "@cutplane/formats";
import { writeProblemFile } from "@cutplane/formats/node";
import fc from "fast-check";
import loadHighs from "highs";
import { expect, test } from "vitest";
import { answerOf } from "./brute-force.ts";
import { build, descriptions, evaluations, resolve } from "./random-problem.ts";

const write = (problem, format, options) => [...writeProblem(problem, format, options)].join("");

function leastCost(model) {
  const costs = [...evaluations(model)].map(({ cost }) => cost).filter((cost) => cost !== null);
  return costs.sort((a, b) => Number(a - b))[0] ?? null;
}

/** Undoes the change of sign, offset and scale that the file's comment states, giving a cost like `leastCost`'s. */
function costOf(value, text, objective) {
  const [, minus, offset = "0", scale] = /objective is (-?)\(?value(?: - (\d+)\))?( \/)?/.exec(text) ?? [];
  const [whole, fraction = ""] = value.split(".");
  const units = BigInt(whole + fraction.padEnd(scale ? 0 : (objective?.decimals ?? 0), "0")) - BigInt(offset);
  return objective?.sense === "maximize" && !minus ? -units : units;
}

test.each([
  ["opb", {}],
  ["opb", { strict: true }],
  ["wbo", {}],
  ["lp", {}],
  ["mps", {}],
  ["wcnf", {}],
  ["cnf", {}],
])("writing %s %o and reading it keeps the optimum", (format, options) => {
  const property = fc.property(descriptions({ isClausal: format.endsWith("cnf") }).map(resolve), (model) => {
    if (format === "cnf")
      model = { ...model, objective: null, rows: model.rows.map((row) => ({ ...row, weight: undefined })) };
    const text = write(build(model), format, options);
    const warnings = [];
    const problem = parseProblem(text, { onWarning: (message) => warnings.push(message) });
    const answer = answerOf(problem);
    const cost = answer === "UNSAT" ? null : answer === "SAT" ? 0n : costOf(answer.slice(4), text, model.objective);
    expect([problem.format, cost, warnings], text).toEqual([format, leastCost(model), []]);
    if (options.strict) expect(problem.isStrict, text).toBe(true);
  });
  fc.assert(property, { seed: 4, numRuns: 150 });
});

test("HiGHS reads our LP to the same optimum", async () => {
  const highs = await loadHighs();
  for (const model of fc.sample(descriptions({ isWide: false }).map(resolve), { seed: 5, numRuns: 60 })) {
    const problem = build(model);
    const cost = leastCost(model);
    const text = write(problem, "lp");
    const { Status, ObjectiveValue } = highs.solve(text, { mip_rel_gap: 0 });
    expect(Status, text).toBe(cost === null ? "Infeasible" : "Optimal");
    if (cost !== null) expect(ObjectiveValue, text).toBeCloseTo(Number(encode(problem).objectiveText(cost)), 5);
  }
});

test("names, labels, senses and products survive in OPB", () => {
  const text = 'max: +2 "two words" ~b ;\n@cap +1 "two words" +1 b != 1 ;\n';
  expect(write(parseProblem(text), "opb")).toBe(`* #variable= 2 #constraint= 1\n${text}`);
});

test("LP keeps its names, decimals and integers", () => {
  const problem = parseProblem(
    "Maximize\n 0.25 n + b + 1.5\nSubject To\n cap: 0.5 n + b <= 2\nGeneral\n n\nBinary\n b\nEnd",
  );
  expect(write(problem, "lp")).toBe(
    "Maximize\n obj: + 0.25 n + 1 b + 1.5\nSubject To\n cap: + 5 n + 10 b <= 20\nBounds\n 0 <= n <= 4\nGenerals\n n\nBinaries\n b\nEnd\n",
  );
});

test("a changed name or value is announced", () => {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  write(parseProblem('min: +1 "a b" ;'), "lp", { onWarning });
  write(parseProblem("max: +3 x1 ;"), "wcnf", { onWarning });
  expect(warnings).toEqual([expect.stringContaining("names do not suit"), expect.stringContaining("is -(value - 3),")]);
});

test.each([
  ["+1 x1 >= 1 ;\n+1 x1 +1 x2 +1 x3 >= 2 ;", "cnf", "the constraint on line 2 is no clause"],
  ["min: +1 x1 ;", "cnf", "CNF cannot hold an objective"],
  ["soft: 2 ;\n[2] +1 x1 >= 1 ;", "wcnf", "top cost"],
])("%j is refused as %s before any output", (text, format, message) => {
  expect(() => writeProblem(parseProblem(text), format)).toThrow(message);
});

test("an aborted write leaves the old file and no other", async () => {
  const folder = mkdtempSync(join(tmpdir(), "cutplane-"));
  const path = join(folder, "kept.lp");
  writeFileSync(path, "old");
  const controller = new AbortController();
  const writing = writeProblemFile(path, parseProblem("+1 x1 >= 1 ;"), { signal: controller.signal });
  controller.abort();
  await expect(writing).rejects.toHaveProperty("name", "AbortError");
  expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["kept.lp"], "old"]);
  rmSync(folder, { recursive: true });
});
