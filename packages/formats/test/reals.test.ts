import {
  checkAssignment,
  encode,
  InputError,
  Problem,
  parseAnswer,
  parseProblem,
  writeProblem,
} from "@cutplane/formats";
import { isSameValue } from "@cutplane/formats/internal";
import { copyOf, fractionText } from "@cutplane/problem/internal";
import { expect, test } from "vitest";

const lp = (rows, rest = "") => `Minimize\n x + y\nSubject To\n ${rows}\n${rest}\nEnd\n`;
const mps = (bounds) => `NAME\nROWS\n N obj\nCOLUMNS\n x obj 1\n y obj 1\nBOUNDS\n${bounds}\nENDATA\n`;

function describeVariable(problem, name) {
  const variable = problem.findVariable(name);
  const { lower, upper } = problem.exactBounds(variable);
  return `${problem.variableKind(variable)} ${fractionText(lower ?? -Infinity)} ${fractionText(upper ?? Infinity)}`;
}

function verdict(problem, values) {
  const { violation, objective } = checkAssignment(problem, parseAnswer(problem, `v ${values}`).exactAssignment);
  return violation?.message ?? objective;
}

test.each([
  [lp("x + y <= 4"), "real 0 Infinity"],
  [lp("", "Bounds\n -0.25 <= x <= 0.5"), "real -0.25 0.5"],
  [lp("", "Bounds\n x <= 1"), "real 0 1"],
  [lp("", "Bounds\n x = 0.5"), "real 0.5 0.5"],
  [lp("", "Bounds\n x = 2"), "integer 2 2"],
  [lp("", "Bounds\n x <= 0.5\n x <= 2"), "real 0 2"],
  [lp("", "Bounds\n -1e30 <= x <= 0.333333333333"), "real -Infinity 1/3"],
  [lp("2 y <= 1\n x - 10 y <= 0", "General\n x"), "integer 0 10"],
  [mps(" MI b x\n UP b x -1.5"), "real -Infinity -1.5"],
  ["/* m */ max: x; x >= 0.1; x < 0.7; x <= 0.9;", "real 0.1 0.7"],
])("in %j, x is %s", (text, expected) => {
  expect(describeVariable(copyOf(parseProblem(text)), "x")).toBe(expected);
});

test.each([
  [lp("2 x + 2 y < 1"), "x=0.25 y=1/4", "0.5"],
  [lp("2 x + 2 y < 1"), "x=1/3 y=1/7", "10/21"],
  [lp("2 x + 2 y < 1"), "x=1/3 y=1/3", "constraint 1 on line 4 is violated: 4/3 <= 1 is false"],
  [lp("b = 1 -> x >= 0.5", "Binary\n b"), "x=0.4 b=0", "0.4"],
  [lp("b = 1 -> x >= 0.5", "Binary\n b"), "x=0.4 b=1", "constraint 1 on line 4 is violated: 4 >= 5 is false"],
  [lp("", "Bounds\n 0.7 <= x <= 0.6"), "x=0.7", "constraint 1 on line 2 is violated: 3.5 <= 3 is false"],
  [lp("x >= 3.333333333330e-1\n - y = -.333333333333", "Bounds\n y = 0.3333333333330"), "x=1/3 y=1/3", "2/3"],
])("%j at %s", (text, values, expected) => expect(verdict(parseProblem(text), values)).toBe(expected));

test("an answer's numbers are exact, and only a real may have a fraction", () => {
  const problem = parseProblem(lp("", "General\n y"));
  expect(parseAnswer(problem, "o 14/6\nv x=2/6 x=1/3 y=4/2")).toMatchObject({
    objective: "7/3",
    assignment: [1 / 3, 2],
    exactAssignment: [{ numerator: 1n, denominator: 3n }, 2],
  });
  expect(() => parseAnswer(problem, "v y=0.5")).toThrow("does not give an integer value");
  expect(() => parseAnswer(problem, "v x=1/0")).toThrow("does not give a decimal or a fraction");
  expect(["2.3333333333", "2.3333"].map((claim) => isSameValue(problem, claim, "7/3"))).toEqual([true, false]);
});

test.each([
  [lp("x + y != 1"), '4:1: "x" is real, so its constraints need'],
  [lp("[ x * y ] <= 1", "Bounds\n x <= 1\n y <= 1"), '"x" is in a product but is not binary'],
  [lp("x = 1 -> y <= 1", "Bounds\n x <= 1"), 'the indicator "x" must be binary'],
  [lp("2 (x + y) <= 1"), '"(x" has an unmatched bracket'],
  [lp("x+y <= 1", "Bounds\n x+y <= 4"), "6:3: expected"],
  [lp("2*(x+y) <= 1"), "4:"],
  [lp("3x + y <= 1", "Bounds\n 3x <= 4"), "6:3: expected"],
  [lp("c:x + 2 1st <= 1"), "4:"],
  [lp("x + 1,000 <= 1"), "a comma in a number"],
])("%j is refused", (text, message) => {
  expect(() => parseProblem(text)).toThrow(InputError);
  expect(() => parseProblem(text)).toThrow(message);
});

test.each(["o[north-east]", "w(a-b)", "w[2027-03-01,1]", "x[New York]", "t_08:00", "2nd"])(
  "a real may be named %s",
  (name) => {
    const problem = parseProblem(lp(`x + 3 ${name} <= 1`));
    expect([problem.variableCount, describeVariable(problem, name)]).toEqual([3, "real 0 Infinity"]);
  },
);

test("digits joined to a real get a warning where PuLP may have written them", () => {
  const warnings = [];
  for (const head of ["", "\\* m *\\\n"])
    parseProblem(head + lp("2nd <= 1"), { onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringContaining('5: the digits joined to "nd"')]);
});

function built() {
  const problem = new Problem();
  problem.addReal("x", -0.1, { numerator: 2n, denominator: 6n });
  problem.addVariable("b");
  problem.addReal("y", 0.333333333333);
  problem.addReal("z");
  problem.addRow({ terms: [{ coefficient: 2, literals: [6] }], relation: ">=", bound: 1, condition: 3 });
  return problem;
}

test.each(["lp", "mps"])("%s holds reals exactly", (format) => {
  const problem = parseProblem([...writeProblem(built(), format)].join(""), { literalDecimals: format === "mps" });
  expect(["b", "y", "z"].map((name) => describeVariable(problem, name))).toEqual([
    "boolean 0 1",
    "real 0.333333333333 Infinity",
    "real -Infinity Infinity",
  ]);
  const points = ["x=1/3 b=1", "x=-0.1 z=0.5", "x=0.33333333333333333334 b=1", "x=-0.11 b=1", "z=0.49"];
  expect(points.map((point) => verdict(problem, `${point} y=1`) === "0")).toEqual([true, true, false, false, false]);
});

test("what cannot hold a real refuses it by name", () => {
  const problem = built();
  for (const format of ["opb", "wbo", "cnf", "wcnf"])
    expect(() => writeProblem(problem, format)).toThrow('"x" is real');
  expect(() => encode(problem)).toThrow('"x" is real');
  for (const [literals, relation] of [
    [[0], "<"],
    [[0], "!="],
    [[1], "<="],
    [[0, 2], "<="],
  ]) {
    expect(() => problem.addRow({ terms: [{ coefficient: 1, literals }], relation, bound: 0 })).toThrow('"x" is real');
  }
});
