import { readFileSync } from "node:fs";
import { InputError, modelLines, parseAnswer, parseProblem, readProblem, writeProblem } from "@cutplane/formats";
import { describe, expect, test } from "vitest";
import { answerOf } from "./brute-force.ts";

function read(text, format = "lp") {
  const warnings = [];
  const problem = parseProblem(text, { name: "f", format, onWarning: (message) => warnings.push(message) });
  return { problem, answer: answerOf(problem), warnings };
}

function expectFault(text, message) {
  expect(() => read(text)).toThrow(InputError);
  expect(() => read(text)).toThrow(message);
}

/** As PuLP lays a model out. The optimum is 11 only if `name` is a general integer and `y` a binary. */
const pulp = (name, row = "r") =>
  `\\* m *\\\nMaximize\nOBJ: ${name} + 2 x + 3 y\nSubject To\n${row}: ${name} + x + y <= 7\ns: - 2 ${name} + x <= 0\n` +
  `Bounds\n 0 <= ${name} <= 9\n 0 <= x <= 2\nGenerals\n${name}\nx\nBinaries\ny\nEnd\n`;

describe("names", () => {
  const NAMES = ["w[2027-03-01,1]", "o[north-east]", "x[New York]", "t_08:00", "to:", "1st_floor", "2nd", "3e", "a<=b"];
  const KEYWORDS = ["end", "End", "gen", "bin", "st", "max", "bounds", "free", "inf", "sos", "Generals"];

  test.each([...NAMES, ...KEYWORDS, "a*b", "x^2", "a=b", 'q"r', '"q"'])("%s is read, checked and converted", (name) => {
    const { problem, answer, warnings } = read(pulp(name));
    expect([answer, warnings]).toEqual(["OPT:11", []]);
    const lines = [...modelLines(problem, [4, 2, 1])];
    expect(lines).toEqual([`v ${name.includes(" ") ? `"${name}"` : name}=4 x=2 y=1`]);
    expect(parseAnswer(problem, lines[0]).assignment).toEqual([4, 2, 1]);
    for (const format of ["lp", "mps"]) {
      expect(read([...writeProblem(problem, format)].join(""), format).answer).toBe("OPT:11");
    }
  });

  test.each(["players_<=_2", "c[2027-03-01]", "1st", "7", "end", "t_08:00"])("a row may be named %s", (row) => {
    expect(read(pulp("z", row)).answer).toBe("OPT:11");
  });

  test("two names with a quote stay apart in an answer", () => {
    const { problem } = read('max a" + b" st bin a" b" end');
    expect(parseAnswer(problem, 'v a"=1 b"=0').assignment).toEqual([1, 0]);
  });

  test("the declarations tell a coefficient from the start of a name", () => {
    const text = (name) => `\\* m *\\\nMaximize\n 2nd\nSubject To\nBinaries\n${name}\nEnd`;
    expect([read(text("nd")).answer, read(text("2nd")).answer]).toEqual(["OPT:2", "OPT:1"]);
  });

  test("a fixed variable named like a heading does not start a section", () => {
    expect(read(pulp("bin").replace("0 <= bin <= 9", "bin = 4")).answer).toBe("OPT:11");
  });

  test("a long file is read again from a reused buffer, and warns once", async () => {
    const text = pulp("1st").replace("Bounds", `${" x + y <= 3\n".repeat(20000)}Bounds`);
    const bytes = Buffer.from(`${text}rest`);
    async function* chunks() {
      const buffer = Buffer.alloc(5000);
      for (let at = 0; at < bytes.length; at += 5000) yield buffer.subarray(0, bytes.copy(buffer, 0, at));
    }
    const warnings = [];
    const problem = await readProblem(chunks(), { onWarning: (message) => warnings.push(message) });
    expect([...modelLines(problem, [4, 2, 1])]).toEqual(["v 1st=4 x=2 y=1"]);
    expect(warnings).toEqual([expect.stringContaining('after "End"')]);
  });

  test.each([
    [pulp("Binaries"), "could be the heading or the variable"],
    [pulp("a:b").replace("End", "x+y<=1\nEnd"), "15:1: expected a variable of the objective"],
    ["max x st\nbin\n x 12\nend", "3:4: expected a variable: a name cannot be a number"],
  ])("fault %# names its cause", expectFault);

  test.each(["pulp.lp", "pyomo.lp", "glpsol.lp", "lpsolve.lp"])("%s has the optimum that HiGHS finds", (file) => {
    const { answer } = read(readFileSync(new URL(`exported/${file}`, import.meta.url)));
    // The last two were given the model as a minimisation.
    expect(answer).toBe(file.startsWith("p") ? "OPT:29.5" : "OPT:-29.5");
  });
});

describe("products", () => {
  const lp = (objective, row = "") => `Maximize\n ${objective}\nSubject To\n ${row}\nBinary\n x y z[1]\nEnd\n`;

  test.each([
    [lp("[ 3 x * y ] / 2"), "OPT:1.5"],
    [lp("x + [4x*z[1]-2y^2]/2 + 1"), "OPT:4"],
    [lp("x + y - [ 6 x * y - 2 x ^2 ] / 2"), "OPT:2"],
    [lp("x + y + z[1]", "r: [ x * y + y * z[1] + x * z[1] ] <= 0"), "OPT:1"],
    [lp("x + y", "1 <= x - [ x * y ] <= 2"), "OPT:1"],
    [lp("x + y", "x = 1 -> [ 2 y ^ 2 ] <= 1"), "OPT:1"],
    ["Maximize\n [ 4 a[n-e] * 1st ] / 2\nSubject To\nBinaries\n a[n-e] 1st\nEnd", "OPT:2"],
  ])("%j gives %s", (text, answer) => expect(read(text).answer).toBe(answer));

  test.each([
    [lp("[ x * y ]"), 'expected "/ 2"'],
    [lp("[ x * y ] / 4"), "expected the divisor 2"],
    [lp("[ x ^ 3 ] / 2"), "expected the exponent 2"],
    [lp("[ x + y ] / 2"), 'expected "*" or "^ 2"'],
    [lp("x", "[ x * y ] = 1 -> x <= 0"), "before the arrow"],
    ["max [ 2 n * n ] / 2\nst\nbounds\n n <= 3\ngeneral\n n\nend", '"n" is in a product but is not binary'],
  ])("fault %# names its cause", expectFault);
});

describe("lp_solve's dialect", () => {
  const ANSWERS = [
    ["max: 3x + 2y;\nc1: 2x + y <= 11;\nc2: x + 3y <= 15;\nx <= 4;\ny <= 20;\nint x, y;", "OPT:18"],
    ["/* a\n; b */ MINIMISE: x // c\n + 7;\nx >= -3; x <= 2;\nint x;\n// the end", "OPT:4"],
    ["min: x;\nc: x >= -3; x <= 2;\nint x;", "OPT:0"],
    ["min: x;\nx + x >= -3; x <= 2;\nint x;", "OPT:0"],
    ["min: x;\n3 x >= -7; 2 x <= 5;\nint x;", "OPT:-2"],
    ["max: R1;\n-R1 >= -8;\nint R1;", "OPT:8"],
    ["max: x;\nx < 3; x <= 5; x <= 1e30;\nint x;", "OPT:3"],
    ["min: x;\n-5 <= x <= 5; x > -7;\nint x;", "OPT:-5"],
    ["min: x;\nx = -3;\nint x;", "OPT:-3"],
    ["max: x + y;\nc: 4 >= x + y + 1 >= 1;\nint x y;", "OPT:3"],
    ["max: x + y;\nc: x + y + 2 >= 1;\nc: <= 7;\nint x, y;", "OPT:7"],
    ["max: x;\n2x + 3 <= y + 5; 3 >= y;\nint x, y;", "OPT:2"],
    ["max: 2 3 x y - -1;\nc: 2 * x + y <= 1 1;\nbin x, y;", "OPT:6"],
    ["min: x;\nc: x >= -4; d: x <= 1;\nfree x;\nint x;", "OPT:-4"],
    ["min: x;\nx >= -Inf; c: x >= -2; d: x <= 1; e: x <= 1e30;\nint x;", "OPT:-2"],
    ["max: int + inf;\nint <= 2; inf <= 1;\nint int, inf;", "OPT:3"],
    ["min: ;\nc: x >= 2;\nbin x;", "UNSAT"],
    ["max: +2 1st +t_8:00 +w[a-b,1];\np_<=_2: +1st +t_8:00 <= 1;\nbin 1st,t_8:00,w[a-b,1];", "OPT:3"],
    ["/* m */\nmax: +inf +to: +a,b;\nto: <= 2;\ninf <= 1;\na,b <= 4;\nint inf,a,b,to:;", "OPT:7"],
    [`/* ${"* ".repeat(100000)}*/ max: x;\nbin x;`, "OPT:1"],
  ];

  test.each(ANSWERS)("file %# is detected and read", (text, answer) => {
    expect(read(text)).toMatchObject({ answer, warnings: [] });
    expect(answerOf(parseProblem(text))).toBe(answer);
  });

  test.each([
    ["3x;\nbin x;", "OPT:3", "so it is maximised"],
    ["max: x;\nx >= 2;\nbin x;", "OPT:1", '"bin" replaces the bounds of "x"'],
    ["max: x;\n0.666666666667 x <= 2;\nint x;", "OPT:3", "2/3"],
    ["max: x;\nbin x, z;", "OPT:1", '"z" is declared but not used'],
  ])("%j warns", (text, answer, warning) => {
    expect(read(text)).toMatchObject({ answer, warnings: [expect.stringContaining(warning)] });
  });

  test.each([
    ["max: x;\nR1: <= 4;", "2:1: a constraint without a left side"],
    ["max: x;\nc: x <= 4;\nc: <= 3;", "3:1: a range can only"],
    ["max: x;\nx <= y <= 3;", "2:1: a double inequality"],
    ["max: x;\nint x;\nx <= 3;", "constraints come before the declarations"],
    ["max: x;\nbin x;\nfree x;", '3:6: "x" is declared both'],
    ["max: x;\nint x", "the file ends here"],
    ["max: x;\n/* open", "2:1: this comment has no"],
  ])("fault %# names its cause", expectFault);

  test("CPLEX LP with a colon after the sense and semicolons in names is not taken for it", () => {
    const rows = " job;1: x <= 1\n".repeat(20000);
    expect(read(`Maximize:\n x\nSubject To\n${rows}Binary\n x\nEnd`).answer).toBe("OPT:1");
  });
});
