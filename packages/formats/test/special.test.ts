import {
  checkAssignment,
  InputError,
  modelLines,
  modelObject,
  parseAnswer,
  parseProblem,
  writeProblem,
} from "@cutplane/formats";
import { rayFault } from "@cutplane/formats/internal";
import { describe, expect, test } from "vitest";

const lp = (sections, bounds = "") => `Minimize\n x + y + z + r\nSubject To\nBounds\n${bounds}\n${sections}\nEnd\n`;
const lpSolve = (rest) => `min: x + y + z + r;\n${rest}\n`;
const columns = (names) => [...names].map((name) => ` ${name} obj 1\n`).join("");
const mps = (rest, body = columns("xyzr")) => `NAME\nROWS\n N obj\nCOLUMNS\n${body}${rest}\nENDATA\n`;
const free = [..."xyzr"].map((name) => ` ${name} free`).join("\n");
const boxed = [..."xyzr"].map((name) => ` -1 <= ${name} <= 1.5`).join("\n");

const VALUES = [-1, 0, 1, 1.5];
const tuples = (values, length) =>
  length === 0 ? [[]] : tuples(values, length - 1).flatMap((rest) => values.map((value) => [...rest, value]));
const exact = (value) => (Number.isInteger(value) ? value : { numerator: BigInt(2 * value), denominator: 2n });

const sos = (width, ...members) => members.every((a, i) => members.every((b, j) => j - i < width || a * b === 0));
const positive =
  (holds) =>
  (...point) =>
    point.every((value) => value >= 0) && holds(...point);
const bits = (...values) => values.every((value) => value === 0 || value === 1);

const ANY_BOUNDS = [
  ["SOS\n s: S1:: x:1 y:2 z:3 r:4", (...point) => sos(1, ...point)],
  ["SOS\n sos2: S2 :: x : 3 y : -1\n z:2.5\n r: 1e1", (x, y, z, r) => sos(2, y, z, x, r)],
  ["SOS\n S1:: x:1 y:2\n S2:: y:1 z:2\n t: s1:: z:1, r:2", (x, y, z, r) => x * y === 0 && z * r === 0],
  ["General Constraints\n g: r = MAX ( x , y , z )", (x, y, z, r) => r === Math.max(x, y, z)],
  ["General Constraints\n r = MIN(1, x,\n y)", (x, y, _, r) => r === Math.min(x, y, 1)],
  ["General Constraints\n r = max(x, -1)\n z = MIN ( y )", (x, y, z, r) => r === x && z === y],
  [
    "General Constraints\n g: r = ABS ( x )\n h: z = MIN ( r , y )",
    (x, y, z, r) => r === Math.abs(x) && z === Math.min(r, y),
  ],
  ["General Constraints\n g: r = AND ( x , y , z )", (x, y, z, r) => bits(x, y, z, r) && r === x * y * z],
  [
    "General Constraints\n g: r = OR ( x , y )\n i: r = 1 -> z >= 1",
    (x, y, z, r) => bits(x, y, r) && r === (x | y) && (!r || z >= 1),
  ],
];

const CASES = [
  ...ANY_BOUNDS.flatMap(([section, holds]) => [free, boxed].map((bounds) => [lp(section, bounds), holds])),
  [
    lp("General Constraints\n r = ABS ( x )", " -1.5 <= x <= 1"),
    (x, y, z, r) => x <= 1 && y >= 0 && z >= 0 && r === Math.abs(x),
  ],
  [
    lp("Semi-Continuous\n x y z r", " 1.25 <= x\n 0.5 <= y <= 1\n -inf <= z <= -1\n 2 <= r <= 1"),
    (x, y, z, r) => (x === 0 || x > 1) && bits(y) && z <= 0 && r === 0,
  ],
  [lp("Generals\n x\nsemi\n x y", " x >= 0.5\n y = 1.5"), positive((x, y) => bits(x) && y !== 1)],
  [lpSolve("4 x >= 5; y >= 1; y <= 1.5;\nsec x;\nsin y;"), positive((x, y) => x !== 1 && bits(y))],
  [
    lpSolve("sos2\nSOS1: x:5, y:9, z:12 <= 1;\nsos1\nSOS2: z:1,r:2;\nx r;\nint y;"),
    positive((x, y, z, r) => x * z + z * r + x * r === 0 && bits(y)),
  ],
  [lpSolve("sos\ns: x:1,y:2,z:3,r:4 <= 3:7;"), positive((x, _y, _z, r) => x * r === 0)],
  [mps("SOS\n S2 SOS s 1\n s x 3\n s y 1\n s z 2\n S1 t\n z 1\n r:2"), positive((x, y, z, r) => x * y + z * r === 0)],
  [mps("SETS\n S1 a\n S1 b\n a x 1\n b z 1\n a y 2\n b r 2"), positive((x, y, z, r) => x * y + z * r === 0)],
  [
    mps("", ` S2 s 'MARKER' 'SOSORG'\n${columns("xyz")} e 'MARKER' 'SOSEND'\n r obj 1\n`),
    positive((x, _, z) => x * z === 0),
  ],
  [
    mps("BOUNDS\n LO b x 1.25\n SC b x\n SI b y 5\n LO b z 1\n SC b z 1.25"),
    positive((x, y, z) => x !== 1 && bits(y, z)),
  ],
  [
    mps("GENCONS\n MAX g\n  r\n  x\n  y\n  1\n ABS h\n  z\n  x"),
    positive((x, y, z, r) => r === Math.max(x, y, 1) && z === x),
  ],
];

test.each(CASES)("%j holds where it should, with the helpers chosen or free", (text, holds) => {
  const problem = parseProblem(text);
  const converted = ["lp", "mps"].map((format) => parseProblem([...writeProblem(problem, format)].join("")));
  const helpers = tuples([0, 1], problem.variableCount - 4);
  for (const point of tuples(VALUES, 4)) {
    const values = point.map(exact);
    const isSolution = (each) => helpers.some((rest) => checkAssignment(each, [...values, ...rest]).violation === null);
    const verdicts = [checkAssignment(problem, values).violation === null, ...[problem, ...converted].map(isSolution)];
    if (verdicts.includes(!holds(...point))) expect.fail(`${point} gives ${verdicts}`);
  }
});

describe("helpers", () => {
  const problem = parseProblem(lp("SOS\n s: S1:: x:1 y:2 z:3", " y <= 4").replace("Minimize", "Maximize"));
  const messageOf = (line) => checkAssignment(problem, parseAnswer(problem, line).exactAssignment).violation?.message;

  test("are in no model, and no answer needs them", () => {
    const { exactAssignment, missing } = parseAnswer(problem, "v x=0 y=7/3 z=0 r=0.5");
    expect([missing, problem.isHelper(3), problem.isHelper(4)]).toEqual([[], false, true]);
    expect([...modelLines(problem, exactAssignment)]).toEqual(["v x=0 y=7/3 z=0 r=0.5"]);
    expect(modelObject(problem, exactAssignment)).toEqual({ x: 0, y: 7 / 3, z: 0, r: 0.5 });
    expect(checkAssignment(problem, exactAssignment)).toEqual({ violation: null, objective: "17/6" });
  });

  test("a violation names the file's constraint or bound", () => {
    expect(messageOf("v x=1 z=1e-9")).toBe("constraint s on line 7 is violated: SOS1 does not hold");
    expect(messageOf("v y=4.5")).toBe('"y" is 4.5, not from 0 to 4');
  });

  test("suit the whole of a ray", () => {
    const faultOf = (steps) => {
      const { exactAssignment, ray } = parseAnswer(problem, `s UNBOUNDED\nv x=0 y=0 z=0 r=0\nc ray ${steps}`);
      return rayFault(problem, exactAssignment, ray);
    };
    expect([faultOf("x=1/3"), faultOf("x=1 z=1")]).toEqual([null, "it does not keep constraint s"]);
  });
});

test("odd names stand in sets and calls", () => {
  const text =
    "\\ m\nMinimize\n a[New York] + t_08:00 + b[1,2]\nSubject To\nBounds\n t_08:00 >= 2\nSemi-Continuous\n t_08:00\nSOS\n" +
    " s: S1 :: a[New York]:1 t_08:00:2\nGeneral Constraints\n g: b[1,2] = MAX ( a[New York] , t_08:00 )\nEnd";
  const problem = parseProblem(text);
  const points = [
    [0, 2, 2],
    [1, 0, 1],
    [0, 1, 1],
    [1, 2, 2],
    [0, 2, 3],
  ];
  expect(points.map((point) => checkAssignment(problem, point).objective)).toEqual(["4", "2", null, null, null]);
});

test.each([
  [lp("SOS\n x:1 y:2"), '7:2: expected "S1::" or "S2::"'],
  [lp("SOS\n S1:: x:1 w:2"), "7:11: expected a variable of the objective"],
  [lp("SOS\n S1:: x:1 x:2"), '7:1: "x" is in the set twice'],
  [lp("SOS\n S1:: x y"), "7:7: expected a variable, a colon and a weight"],
  [lp("General Constraints\n g: r = PWL ( x ) : (0, 0) (1, 1)"), '7:1: the general constraint "PWL" is not supported'],
  [lp("General Constraints\n r = ABS ( x , y )"), "7:1: ABS needs exactly one operand"],
  [lp("General Constraints\n r = AND ( x , 1 )"), "7:1: AND takes variables"],
  [lp("General Constraints\n r = MAX ( x + y )"), '7:14: expected "," or ")"'],
  [lp("General Constraints\n r = MAX ( x , 1,5 )"), "a comma in a number"],
  ["Minimize\n x\nGeneral Constraints\n r = MAX ( x ,", "expected a variable or a finite number"],
  [lp("PWLObj\n x: (0, 0) (1, 1)"), "7:2: a piecewise-linear objective"],
  [lpSolve("sos\ns: x:1, y:2;"), "3:12: expected the type of the set"],
  [lpSolve("sos1\ns: x:1, y:2"), 'expected a variable or ";"'],
  [mps("SOS\n x 1"), '10:2: expected "S1", "S2"'],
  [mps("GENCONS\n EXP g\n  r\n  x"), '10:1: the general constraint "EXP" is not supported'],
  [mps("GENCONS\n MAX g"), "10:1: MAX needs at least one operand"],
  [mps("CSECTION\n x"), "the section CSECTION is not supported: use MOSEK"],
])("fault %# names its place and cause", (text, message) => {
  expect(() => parseProblem(text)).toThrow(InputError);
  expect(() => parseProblem(text)).toThrow(message);
});
