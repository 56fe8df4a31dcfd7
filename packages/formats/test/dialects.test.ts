import { InputError, modelLines, parseProblem } from "@cutplane/formats";
import { describe, expect, test } from "vitest";
import { answerOf } from "./brute-force.ts";

const lp = (rows, rest = "Binary\n x y") => `Maximize\n x + 2 y\nSubject To\n${rows}\n${rest}\nEnd\n`;
const mps = ({ head = "", rows = " L r", columns = " x obj -1 r 1", rest = "RHS\n rhs r 5\nBOUNDS\n UP b x 9" }) =>
  `NAME\n${head}ROWS\n N obj\n${rows}\nCOLUMNS\n m 'MARKER' 'INTORG'\n${columns}\n m 'MARKER' 'INTEND'\n${rest}\nENDATA\n`;

function read(text, format) {
  const warnings = [];
  return {
    problem: parseProblem(text, { name: "f", format, onWarning: (message) => warnings.push(message) }),
    warnings,
  };
}

const ANSWERS = {
  opb: [
    ["min: +1*x1 - 3 x + 2 * y;\n+1*x1 +1*y == 1;", "OPT:-2"],
    ["min:A;\nP1:+A -B >= 0;\n2: + -1 v2 +B>=+1;", "OPT:1"],
    ["preserved: i[_1][b0] ;\n@c[_1][le] 1 i[_1][b0] 2 f_{1}^[-4] >= 3;", "SAT"],
    ["+1 x1 +1 x2 >= 2\n+1 ~x1 >= 1\n", "UNSAT"],
    ['max: 1 "a ; b" 2 "x1" 4 x[1,2];\n1 "a ; b" 1 x1 ≠ 2; 1 x[1,2] < 1 ; * note', "OPT:2"],
    ['max: 1 "a−b" 2 "a-b";\n1 "a−b" ≤ 0;', "OPT:2"],
    ["max: 1 x1 2 x01 4 X1 ;\n1 x01 =< 0 ;", "OPT:5"],
    ["Minimize : -1 x1*x2\n* a comment inside\n-1 ~ x1 x1 ;\n3x2 > 0;", "OPT:-1"],
    ["c >= 1;\nh + c <= 1;", "SAT"],
    ["soft: 9 ;\n[+5] +1 x1 x2 >= 1 ;\nname: [ 3 ] +1 x1 != 1 ;\n[0] >= 1 ;", "OPT:3"],
    [`${"c1: +1 x1 >= 1 ;\n".repeat(9000)}+1 x1 <= 0 ;`, "UNSAT"],
    ["soft: 0 ;", "UNSAT"],
  ],
  cnf: [
    ["c from: a + b >= 1 ;\np cnf 1 1\n1 0", "SAT"],
    ["c----\np cnf 2 2 1 0 c why\n-1 2 0", "SAT"],
  ],
  wcnf: [
    ["h 1 0\n9223372036854775807 -1 0\n9223372036854775807 -1 0", "OPT:18446744073709551614"],
    ["p wcnf 1 2 9007199254740993\n9007199254740993 1 0\n9007199254740992 -1 0", "OPT:9007199254740992"],
    ["c nothing\n", "OPT:0"],
  ],
  lp: [
    ["max 3x+2e0y-.5z st c1:x+y<=1 c2:z>=1 bin x y z end", "OPT:2.5"],
    ["MINIMISE\nSUBJECT TO:\n x >= 1\nBINARIES\n x\nEND", "OPT:0"],
    ["Minimize\n obj: 7\nSubject To\nBounds\nSOS\nEnd", "OPT:7"],
    [lp(" r: 0 <= x + y <= 1"), "OPT:2"],
    [lp(" 1.5 >= 1 + y\n r: - x >= - 0"), "OPT:0"],
    [lp(" 0 >= -1\n - x - y >= -1"), "OPT:2"],
    [lp(" job_;1;:\n x + y + z;1; <= 1", "Binary\n x y z;1;"), "OPT:2"],
    [lp(" r: >= 1"), "UNSAT"],
    [lp(" x + y < 1\n x => 1"), "OPT:1"],
    [lp(" x + y <= +inf\n -Infinity <= x - y <= 5"), "OPT:3"],
    [lp(" x >= inf"), "UNSAT"],
    [lp(" i: y = 1 -> x <= 0\n x = 0 -> 2 * y <= 1"), "OPT:1"],
    [lp(" y = 1 -> x <= 0", "Bounds\n y = 0\nBinary\n x y"), "OPT:1"],
    [lp(" x + y <= 4.5\n y - x <= 1", "General\n x y"), "OPT:6"],
    [lp(" x - y = 0\n 3 y - y <= 5\n y >= -1", "Bounds\n x free\n -inf <= y <= 1e30\nIntegers\n x y"), "OPT:6"],
    [lp(" x + y <= -1", "General\n x y"), "UNSAT"],
    [lp("", "Bounds\n 3 >= x >= -2\n y = 4\nGeneral\n x"), "OPT:11"],
    [lp("", "Bounds\n x >= 2\nBinary\n x y"), "UNSAT"],
    [lp("", "Bounds\n 0.2 <= x <= 0.8\nGeneral\n x\nBinary\n y"), "UNSAT"],
    [
      lp(" bin + end <= 1\n st: max - y >= 0\n end + x <= 1\n 2 gen >= 1", "Binary\n x y\n bin\n end\n max gen"),
      "OPT:3",
    ],
    [lp(" x + y <= 2\nLazy Constraints\n x + y <= 1"), "OPT:2"],
    ["Minimize\n 1e-3 x[a,1] - 9007199254740993.5 y\nBinary\n x[a,1] y\nEnd", "OPT:-9007199254740993.5"],
  ],
  mps: [
    [mps({}), "OPT:-5"],
    [mps({ head: "OBJSENSE MAXIMIZE\n", rest: "RHS\n r 5 obj 1.5D0\nBOUNDS\n UP x 9" }), "OPT:-1.5"],
    [
      mps({ head: "OBJNAME\n other\n", rows: " L r\n N other", columns: " x obj -1 r 1\n x other -2 $ note" }),
      "OPT:-10",
    ],
    [mps({ rest: "RHS\nRHS r 5\nBOUNDS\nPL b x" }), "OPT:-5"],
    [mps({ rest: "RHS\n rhs r 5\nBOUNDS\n LO b x 2" }), "OPT:-5"],
    [mps({ rows: " E r", rest: "RHS\n rhs r 0.5\nRANGES\n rng r 2.75\nBOUNDS\n FR b x" }), "OPT:-3"],
    [
      mps({
        columns: " x obj -1 r 1\n y obj -3",
        rest: "RHS\n rhs r 5\nBOUNDS\n UP b x 9\n BV y\nINDICATORS\n IF r y 1",
      }),
      "OPT:-9",
    ],
    [
      "NAME          SPACES\nROWS\n N  MY COST\n G  ROW 1\nCOLUMNS\n    COL 1     MY COST              2   ROW 1                1\nRHS\n              ROW 1                3\nBOUNDS\n UI MY BND    COL 1                7\nENDATA",
      "OPT:6",
    ],
  ],
};

describe.each(Object.entries(ANSWERS))("%s", (format, cases) => {
  test.each(cases)("text %# has its answer, with or without being told the format", (text, answer) => {
    expect([answerOf(read(text, format).problem), answerOf(read(text).problem)]).toEqual([answer, answer]);
  });
});

test.each([
  [
    "opb",
    "* #variable= 2000000000 #constraint= 1\n+1 x1 >= 1 ;",
    "SAT",
    "f:1: the header declares 2000000000 variables",
  ],
  ["opb", "* #variable= 1 #constraint= 2\n+1 x1 >= 1 ;", "SAT", "2 constraints, but there are 1"],
  ["opb", "+1 x1-x2 >= 1 ;", "SAT", '"x1-x2" is one name'],
  ["cnf", "p cnf 1 2\n1 0\n-1", "UNSAT", "f:3: the last clause lacks its 0"],
  ["cnf", "p cnf 1 1\n2 0", "SAT", "declares 1 variables, but 2 occurs"],
  [undefined, "1 2 0\n-1 0", "SAT", "there is no header"],
  [undefined, "3 1 0\n2 -1 0", "OPT:2", "read as WCNF"],
  ["wcnf", "p cnf 1 3\n1 0\n-1 0", "OPT:1", "3 clauses, but there are 2"],
  ["lp", "Minimize\n x\nBinary\n x\n", "OPT:0", 'there is no "End"'],
  ["lp", `${lp("")}x <= 0`, "OPT:3", 'after "End"'],
  ["lp", lp("", "Bounds\n x <= -1\nGeneral\n x\nBinary\n y"), "UNSAT", "default lower bound 0"],
  ["mps", mps({ rest: "RHS\n rhs r 5" }), "OPT:-1", "f:7: integer columns without any bound are binary"],
  ["mps", mps({ rows: " G r", rest: "RHS\n rhs r -5\nBOUNDS\n UP b x -2" }), "OPT:2", "minus infinity"],
  ["mps", mps({ rest: "RHS\n one r 5\n two r 1\nBOUNDS\n UP b x 9" }), "OPT:-5", "only the first vector"],
])("%s %j is %s with a warning", (format, text, answer, warning) => {
  const { problem, warnings } = read(text, format);
  expect([answerOf(problem), warnings]).toEqual([answer, [expect.stringContaining(warning)]]);
});

test.each([
  ["opb", "", "1:1: the file is empty"],
  ["opb", "+1 x1 >= 1 ;\n+1 x1 +2\n\n", "2:9: expected a variable, but the file ends here"],
  ["opb", "+1 x1 >= 1 ;\n+1 x1 >= 1", '2:11: expected ";", but the file ends'],
  ["opb", "min: +1 x1", '1:11: expected a term or ";"'],
  ["opb", "+1 x1 >= 1\n+1 x2 >= 1 ;", '2:12: the constraint on line 1 lacks its ";"'],
  ["opb", "+1 x1 >= 1 x2 ;", '1:12: expected ";", found "x2"'],
  ["opb", "+1 x1 +2 >= 1 ;", "1:10: expected a variable"],
  ["opb", "+1,5 x1 >= 1 ;", "1:3: a comma in a number is ambiguous"],
  ["opb", "+1.5 x1 >= 1 ;", "1:3: expected an integer"],
  ["opb", "+1e3 x1 >= 1 ;", "1:3: expected an integer"],
  ["opb", "+1 000 x1 >= 1 ;", "1:4: expected a variable"],
  ["opb", "+1_000 x1 >= 1 ;", "1:3: expected a space"],
  ["opb", "+1 é−1 x >= 1 ;", "1:5: a typographic minus"],
  ["opb", '+1 "open >= 1 ;\n', "1:16: expected a closing quote"],
  ["opb", "min: ;\rmax: ;", "2:1: there is already an objective"],
  ["opb", "min: ;\r\n[1] >= 1 ;", "2:1: a file with an objective cannot have soft"],
  ["opb", "[-1] >= 1 ;", "1:2: expected a weight"],
  ["opb", `+${"9".repeat(100_001)} x1 >= 1 ;`, "1:2: a number has more digits than the limit"],
  ["opb", `+1 ${"n".repeat(500_000)} >= 1 ;`, "1:4: a name is longer than the limit"],
  ["cnf", "c only a comment\n", "1:17: expected the header"],
  ["cnf", "p cnf 2000000000 1\n1 0", "1:1: the header declares more variables than the limit"],
  ["cnf", "p cnf 1 1\n2000000000 0", "2:1: a variable is past the limit"],
  ["cnf", "p cnf 2 1\n1 -", "2:4: expected a variable's number"],
  ["cnf", "p cnf 2 1\n1-2 0", "2:2: expected a space"],
  ["cnf", "p cnf 2 1\ny1 2 0", '2:1: expected a literal or 0, found "y1"'],
  ["cnf", "p cnf 2\n1 0", '1:1: expected "p cnf'],
  ["cnf", "p cnf 2 1 7\n1 0", "1:11: expected the end of the header"],
  ["cnf", "1 0\np cnf 1 1", "2:1: the header must come once"],
  ["wcnf", "h 1 0\n5", "2:2: the file ends after a clause's weight"],
  ["wcnf", "-5 1 0", "1:1: expected a weight"],
  ["wcnf", "1,5 1 0", "1:2: a comma in a number"],
  ["lp", lp(" 1,5 x <= 3"), "4:3: a comma in a number"],
  ["lp", lp(" x <= 2 y"), "4:9: expected the end of the line"],
  ["lp", lp(" x <= y"), "4:7: expected a number"],
  ["lp", lp(" x y <= 1"), "4:4: expected a sign or a relation"],
  ["lp", lp(" 0 <= x >= 1"), "4:9: expected a relation in the same direction"],
  ["lp", lp(" x * y <= 1"), "4:4: a product must stand in brackets"],
  ["lp", lp(" 1e999999 x <= 1"), "4:2: a number has more decimals"],
  ["lp", lp(" 2 x = 1 -> y <= 1"), '4:10: expected "variable = 0"'],
  ["lp", lp(" x = 1 -> y <= 1", "Bounds\n x <= 2\nGeneral\n x\nBinary\n y"), '4:1: the indicator "x" must be binary'],
  ["lp", lp("", "Binary\n x, y"), "6:3: expected a space: CPLEX LP"],
  ["lp", "max: 3x+2y;\nEnd", "1:11: expected a space: CPLEX LP"],
  ["lp", "Minimize\n x\nSubject To\n x +", "4:5: expected a variable, but the file ends"],
  ["mps", mps({}).replace("ENDATA\n", ""), '12:10: expected "ENDATA"'],
  ["mps", mps({ columns: " x obj -1 s 1" }), "7:11: expected a row from the ROWS section"],
  ["mps", mps({ columns: " x obj 1,5" }), "7:9: a comma in a number"],
  ["mps", mps({ columns: " x obj 1 r" }), "7:11: expected a number"],
  ["mps", mps({ rows: " L r\n G r" }), '5:4: there is already a row named "r"'],
  ["mps", mps({ rest: "BOUNDS\n UP b y 1" }), "10:7: expected a column"],
])("%s fault %# is located and explained", (format, text, message) => {
  expect(() => read(text, format)).toThrow(InputError);
  expect(() => read(text, format)).toThrow(`f:${message}`);
});

test("an error in a huge line shows its surroundings, without control characters", () => {
  const excerpt = `  ...x1 +1 x1 +1 x1 +1 x1 +1 x1 +1 x1 +1 x1 +1 x1 +1 x1 ?\ufffd[2J${" +1 x2".repeat(8).slice(0, 45)}...`;
  expect(() => read(`${"+1 x1 ".repeat(200_000)}?\x1b[2J${" +1 x2".repeat(99)}`, "opb")).toThrow(
    `f:1:1200001: expected a term or a relation such as ">=", found "?\ufffd[2J"\n${excerpt.replace("...x1 +1", "...1 +1")}\n${" ".repeat(55)}^`,
  );
});

test.each([
  ["p cnf 4 1\n-1 3 0", [0, 0, 1, 0], "v -1 -2 3 -4 0"],
  ["h 1 3 0", [1, 0, 0], "v 100"],
  ["+1 x2000000000 +1 b +1 x7 >= 1 ;", [1, 0, 1], "v x7 -x2000000000 b"],
  [lp("", "Bounds\n -3 <= x <= 3\nGeneral\n x\nBinary\n y"), [-2, 1], "v x=-2 y=1"],
])("the model of %j", (text, assignment, line) => {
  expect([...modelLines(read(text).problem, assignment)]).toEqual([line]);
});
