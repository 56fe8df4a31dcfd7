import * as formats from "@cutplane/formats";
import { checkAssignment, Problem } from "@cutplane/problem";
import { problemFromData, problemToData } from "@cutplane/problem/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { build, descriptions, resolve } from "../../formats/test/random-problem.ts";

const sent = (problem) => problemFromData(structuredClone(problemToData(problem)));
const unit = (variable, coefficient) => ({
  terms: [{ coefficient, literals: [2 * variable] }],
  relation: ">=",
  bound: 1,
});

test("a variable's kind follows from its bounds", () => {
  const problem = new Problem();
  const bounds = [[], [0n, 1n], [0, 0], [1, 1], [-1, 0], [0, 2n ** 70n]];
  const kinds = bounds.map((pair, i) => problem.variableKind(problem.addVariable(`v${i}`, ...pair)));
  expect(kinds).toEqual(["boolean", "boolean", "integer", "integer", "integer", "integer"]);
  expect(() => problem.variableKind(6)).toThrow("the problem has no variable 6");
});

test.each(["<", ">", "!="])("a row with %s is refused for a real of its own, and not for a constant", (relation) => {
  const problem = new Problem();
  const [flow, count] = [problem.addReal("flow"), problem.addVariable("count", 0, 9)];
  const row = (variable) => ({
    terms: [{ coefficient: 3, literals: [] }, ...unit(variable, 1).terms],
    relation,
    bound: 5,
  });
  expect(() => problem.addRow(row(flow))).toThrow('"flow" is real');
  expect(problem.row(problem.addRow(row(count)))).toMatchObject({ relation, bound: 2 });
});

test("formats exports the same class and check", () => {
  expect(formats.Problem).toBe(Problem);
  expect(formats.checkAssignment).toBe(checkAssignment);
});

test("a problem that is sent keeps every field and every class", () => {
  const keepsAll = (description) => {
    const problem = build(resolve(description));
    expect(sent(problem)).toStrictEqual(problem);
  };
  fc.assert(fc.property(descriptions(), keepsAll), { seed: 1, numRuns: 40 });
});

test.each([
  ["sparse numbers", "min: +1 x900000000 ;\n+1 x7 +2 x900000000 >= 1 ;"],
  ["gaps", "+1 x1 +1 x4 >= 1 ;"],
  ["a top cost", "soft: 6 ;\n[2] +1 x1 >= 1 ;"],
  ["derived bounds", "Maximize\n 0.5 x\nSubject To\n cap: 2 x <= 9\nGeneral\n x\nEnd"],
])("a file with %s can be sent", (_, text) => {
  const problem = formats.parseProblem(text);
  expect(sent(problem)).toStrictEqual(problem);
});

test.each([
  ["a clone", sent],
  ["data that was not cloned", (problem) => problemFromData(problemToData(problem))],
])("the problem from %s grows apart from the original, past a page", (_, copyOf) => {
  const problem = new Problem();
  problem.addVariable("a");
  for (let row = 0; row < 70_000; row++) problem.addRow(unit(0, 1 + (row % 100)));
  const copy = copyOf(problem);
  const added = unit(copy.addVariable("b"), 2n ** 70n);
  expect(copy.row(copy.addRow(added))).toEqual(added);
  expect(copy.row(69_999)).toEqual(problem.row(69_999));
  expect(checkAssignment(copy, [1, 0]).violation.row).toBe(70_000);
  expect([problem.rowCount, problem.findVariable("b")]).toEqual([70_000, -1]);
});
