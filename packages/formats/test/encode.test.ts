import {
  checkAssignment,
  Encoder,
  encode,
  modelLines,
  modelObject,
  Problem,
  parseAnswer,
  parseProblem,
} from "@cutplane/formats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { collectRows, solutionsOf, sumOf } from "./brute-force.ts";
import { build, descriptions, evaluations, resolve } from "./random-problem.ts";

/** The distinct pairs of a decoded solution and its encoded cost. */
function encodedSolutions(encoding, rows, count) {
  const found = new Set();
  for (const values of solutionsOf(rows, count)) {
    const cost = encoding.objective ? sumOf(encoding.objective, values) + encoding.objective.offset : 0n;
    found.add(`${Array.from(encoding.decode(values))} costs ${cost}`);
  }
  return found;
}

const trueSolutions = (model) =>
  new Set(
    [...evaluations(model)].filter(({ cost }) => cost !== null).map(({ values, cost }) => `${values} costs ${cost}`),
  );

test("the encoding has exactly the problem's solutions, each at its true cost", () => {
  const property = fc.property(descriptions().map(resolve), (model) => {
    const problem = build(model);
    const encoding = encode(problem);
    expect(encodedSolutions(encoding, collectRows(encoding), encoding.variableCount)).toEqual(trueSolutions(model));
    for (const { values, cost } of evaluations(model)) {
      const { violation, objective } = checkAssignment(problem, values);
      expect([violation === null, objective]).toEqual([
        cost !== null,
        cost !== null && problem.hasObjective ? encoding.objectiveText(cost) : null,
      ]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});

test("a problem that grows in steps is encoded like the whole, around the caller's own variables", () => {
  const property = fc.property(descriptions(), (description) => {
    const problem = new Problem();
    let count = 0;
    const encoder = new Encoder(problem, (added) => {
      count += added;
      return count - added;
    });
    const model = { variables: [], rows: [], objective: null };
    const rows = [];
    for (const [step, { name, bounds = [] }] of description.variables.entries()) {
      const next = resolve(description, step + 1);
      problem.addVariable(name, ...bounds);
      model.variables = next.variables;
      if (step < next.rows.length) problem.addRow(model.rows[model.rows.push(next.rows[step]) - 1]);
      if (step % 2 === 0) model.objective = next.objective;
      if (step % 2 === 0) problem.setObjective(next.objective);
      const encoding = encoder.update();
      rows.push(...collectRows(encoding));
      expect(encodedSolutions(encoding, rows, count)).toEqual(trueSolutions(model));
      const again = encoder.update();
      expect(collectRows(again)).toEqual([]);
      expect(again.objective).toBe(encoding.objective);
      if (step === 1) count++;
    }
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});

test("a printed model reads back as the same assignment", () => {
  const property = fc.property(descriptions().map(resolve), (model) => {
    const problem = build(model);
    const { values } = [...evaluations(model)].at(-1);
    values[0] = model.variables[0].bounds?.[0] ?? 0n;
    const answer = parseAnswer(problem, [...modelLines(problem, values)].join("\n"));
    expect([Array.from(answer.assignment, BigInt), answer.missing]).toEqual([values, []]);
    const object = JSON.parse(JSON.stringify(modelObject(problem, values)));
    expect(model.variables.map(({ name }) => BigInt(object[name]))).toEqual(values);
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

test("strict OPB keeps its numbering and its row order, with ≥ before ≤ for an equality", () => {
  const problem = parseProblem("min: +1 x4 ;\n+2 x4 -1 ~x1 = 1 ;\n+1 x2 >= 1 ;\n");
  expect(problem.isStrict).toBe(true);
  expect(collectRows(encode(problem))).toEqual([
    { literals: [6, 1], coefficients: [2n, -1n], degree: 1n, row: 0 },
    { literals: [6, 1], coefficients: [-2n, 1n], degree: -1n, row: 0 },
    { literals: [2], coefficients: [1n], degree: 1n, row: 1 },
  ]);
  expect([...modelLines(problem, [1, 1, 0, 0])]).toEqual(["v x1 x2 -x4"]);
});

test.each([
  "max: +1 x1 ;",
  "+1 x1 <= 1 ;",
  "+1 a >= 1 ;",
  "+1 x0 >= 1 ;",
  "+1 x1 x2 >= 1 ;",
  "+1*x1 >= 1 ;",
  "+x1 >= 1 ;",
  "+1 x1 >= 1",
  "c: +1 x1 >= 1 ;",
  "soft: ;",
  "+1 x9999999 >= 1 ;",
  "+1 x1\n>= 1 ;",
  "+1 x1 >= 1 ; +1 x2 >= 1 ;",
])("%s is not strict", (text) => expect(parseProblem(text, { format: "opb" }).isStrict).toBe(false));

test.each([
  ["each distinct product has one helper", "min: +1 x1 x2 ;\n+1 x2 x1 +1 x1 x2 x1 +1 x3 x3 >= 1 ;", 4, 4],
  ["unit soft clauses need no helper and no row", "h 1 2 0\n3 -1 0\n4 2 0", 2, 1],
  ["a range of a power of two needs no row", "min\n x\nbounds\n 3 <= x <= 10\ngeneral\n x\nend", 3, 0],
  ["any other range needs one", "min\n x\nbounds\n 3 <= x <= 9\ngeneral\n x\nend", 3, 1],
  ["sparse numbers are packed", "+1 x2000000000 +1 x100000000 +1 x7 >= 1 ;", 3, 1],
  ["declared variables that no clause uses cost nothing", "p cnf 100000000 1\n1 -2 0", 2, 1],
])("%s", (_, text, variables, rows) => {
  const encoding = encode(parseProblem(text));
  expect([encoding.variableCount, collectRows(encoding).length]).toEqual([variables, rows]);
});

test("traces name bits and helpers", () => {
  const problem = new Problem();
  const [a, , b] = [problem.addVariable("a"), problem.addVariable("n", 0, 3), problem.addVariable("b")];
  problem.addRow({ terms: [{ coefficient: 1, literals: [2 * a, 2 * b] }], relation: ">=", bound: 1 });
  expect([1, 2, 4, 6, 8].map(encode(problem).literalName)).toEqual(["~a", "n[0]", "n[1]", "b", "_4"]);
});

test("a call that throws leaves the problem as it was", () => {
  const problem = new Problem();
  const [a, n] = [2 * problem.addVariable("a"), 2 * problem.addVariable("n", -1, 5)];
  const good = { terms: [{ coefficient: 2, literals: [a] }], relation: "<", bound: 1, label: "good" };
  const withTerm = (coefficient, ...literals) => ({ ...good, terms: [...good.terms, { coefficient, literals }] });
  const bad = [withTerm(0.5, a), withTerm(2 ** 53, a), withTerm(1, 4), withTerm(1, n + 1), withTerm(1, a, n)];
  bad.push({ ...good, weight: -1 }, { ...good, condition: n }, { ...good, relation: "~" }, { ...good, bound: NaN });
  for (const row of bad) expect(() => problem.addRow(row)).toThrow(RangeError);
  for (const variable of [["a"], [""], ["b\n"], ["b", 2, 1]])
    expect(() => problem.addVariable(...variable)).toThrow(RangeError);
  expect([problem.addRow(good), problem.row(0), problem.variableCount]).toEqual([0, good, 2]);
});

test.each([
  ["p cnf 2 2\n1 2 0\nc a comment\n-1 0", true],
  ["p cnf 2 1\n1\n2 0\n", false],
  ["p cnf 2 2\n1 0 2 0\n", false],
  ["p cnf 1 1\n1 2 0\n", false],
  ["p cnf 2 2\n1 2 0\n", false],
  ["p cnf 2 1\n1 2", false],
  ["p cnf 2 1\n1 2 0\n%\n0\n", false],
])("whether %j is strict CNF", (text, isStrict) => expect(parseProblem(text).isStrict).toBe(isStrict));
