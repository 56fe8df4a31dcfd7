import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { checkAssignment, parseAnswer } from "@cutplane/formats";
import { readProblemFile } from "@cutplane/formats/node";
import { describe, expect, test } from "vitest";
import { cutplane } from "./process.ts";

const root = join(import.meta.dirname, "../../..");

const CONFLICT_LIMIT = 200_000;

function rowsOf(manifest) {
  const lines = existsSync(manifest) ? readFileSync(manifest, "utf8").trim().split("\n").slice(1) : [];
  return lines
    .map((line) => line.split("\t"))
    .map(([file, expected]) => ({ file, expected, path: join(dirname(manifest), file) }));
}

async function expectAnswer({ expected, path }) {
  const run = await cutplane([path, "--conflict-limit", String(CONFLICT_LIMIT)]);
  expect(run.status, run.stderr).toBe(0);
  const problem = await readProblemFile(path);
  const { status, objective, assignment, missing } = parseAnswer(problem, run.stdout);
  if (status === "optimal" || status === "satisfiable") {
    expect([missing, checkAssignment(problem, assignment)]).toEqual([[], { violation: null, objective }]);
  }
  expect({ optimal: `OPT:${objective}`, satisfiable: "SAT", unsatisfiable: "UNSAT" }[status]).toBe(expected);
}

const sharedCases = join(root, "../shared/cases/cases.tsv");
const cases = rowsOf(existsSync(sharedCases) ? sharedCases : join(root, "packages/formats/test/cases/cases.tsv"));
const instances = rowsOf(join(root, "../shared/instances/formats.tsv"));

describe("small cases", () => {
  test.each(cases)("$file is $expected", expectAnswer);
});

describe.skipIf(instances.length === 0)("public files in every format", () => {
  test.each(instances)("$file is $expected", expectAnswer);
});
