import { IncrementalSolver, Model, OptionError, solve, solveSync, sum } from "cutplane";
import { Random } from "cutplane/core";
import { expect, test } from "vitest";
import { isWithinGap } from "../src/tasks/gap.ts";
import { checkProof } from "./support/proof-checker.ts";
import { textSink } from "./support/proofs.ts";
import { range } from "./support/structured.ts";

const BY_CLAUSES = { preset: "minisat", conflictLimit: 3000 } as const;

/** Clause learning soon seats 12 of the 13 pigeons, and never proves that best. So the gap stays at one pigeon's worth. */
function seating(sense: string, worth: string, constant: string): Model {
  const [pigeons, holes] = [range(13), range(12)];
  const seat = (pigeon, hole) => `p${pigeon}h${hole}`;
  const lines = [
    sense,
    `${pigeons.map((pigeon) => `${worth} in${pigeon}`).join(" ")} ${constant}`,
    "Subject To",
    ...pigeons.map((pigeon) => `${holes.map((hole) => seat(pigeon, hole)).join(" + ")} - in${pigeon} >= 0`),
    ...holes.map((hole) => `${pigeons.map((pigeon) => seat(pigeon, hole)).join(" + ")} <= 1`),
    "Binary",
    ...pigeons.flatMap((pigeon) => [`in${pigeon}`, ...holes.map((hole) => seat(pigeon, hole))]),
    "End",
  ];
  return Model.parse(lines.join("\n"));
}

/** Its relaxation is within a few per cent, and the optimum is slow to prove. */
function knapsacks(upper: number) {
  const random = new Random(1);
  const model = new Model();
  const x = range(50).map((at) => model.int(`x${at}`, 0, upper));
  const total = () => sum(x.map((item) => item.times(500 + random.below(500))));
  for (const _ of range(10)) model.require(total().atMost(30_000));
  return model.maximize(total());
}

test.each([
  [{ absoluteGap: 0.3 }, "1", "0.7", { decimals: 1 }, true],
  [{ absoluteGap: 0.29999999999999993 }, "1", "0.7", { decimals: 1 }, false],
  [{ relativeGap: 0.29 }, "-100", "-129", { decimals: 0 }, true],
  [{ relativeGap: 1e-20 }, `${10n ** 20n}`, `${10n ** 20n - 1n}`, { decimals: 0 }, true],
  [{ relativeGap: 1e-20 }, `${10n ** 20n - 1n}`, `${10n ** 20n}`, { decimals: 0 }, false],
  [{ relativeGap: 0.5 }, "0.66666666666666666667", "0.33333333333333333333", { decimals: 0, divisor: 3 }, true],
  [{ relativeGap: 1 }, "0", "-1", { decimals: 0 }, false],
  [{ relativeGap: 0.01, absoluteGap: 2e3 }, "0", "-2000", { decimals: 0 }, true],
  [{ absoluteGap: Number.POSITIVE_INFINITY }, "5", "0", { decimals: 0 }, true],
  [{ absoluteGap: Number.POSITIVE_INFINITY }, "5", null, { decimals: 0 }, false],
])("%o between %s and %s is decided exactly", (limits, objective, bound, scale, isWithin) => {
  expect(isWithinGap(limits, { objective, bound }, scale)).toBe(isWithin);
});

test.each([
  ["Maximize", "+ 0.1", "+ 8.8", 10, 10.1],
  ["Minimize", "- 0.1", "- 8.8", -10, -10.1],
  ["Minimize", "- 0.1", "+ 11.2", 10, 9.9],
])("%s %s a pigeon %s: the gap is in the model's units", (sense, worth, constant, objective, bound) => {
  const model = seating(sense, worth, constant);
  for (const gap of [{ absoluteGap: 0.1 }, { relativeGap: 0.01 }]) {
    const expected = { status: "satisfiable", objective, bound, stoppedBy: "gap" };
    expect(solveSync(model, { ...BY_CLAUSES, ...gap })).toMatchObject(expected);
    expect(new IncrementalSolver(model, BY_CLAUSES).solveSync(gap)).toMatchObject(expected);
  }
  const tighter = solveSync(model, { ...BY_CLAUSES, absoluteGap: 0.0999, relativeGap: 0.00999 });
  expect(tighter).toMatchObject({ objective, bound, stoppedBy: "conflictLimit" });
});

test.each([3, Number.POSITIVE_INFINITY])("the default stops within the gap, with integers up to %d", async (upper) => {
  const { status, objective, bound, stoppedBy } = await solve(knapsacks(upper), { relativeGap: 0.1 });
  expect([status, stoppedBy]).toEqual(["satisfiable", "gap"]);
  expect(bound).toBeGreaterThan(objective);
  expect(10 * (bound - objective)).toBeLessThanOrEqual(objective);
});

test("a call's gap replaces the solver's, and ends with the call", () => {
  const solver = new IncrementalSolver(seating("Maximize", "+ 1", ""), { ...BY_CLAUSES, absoluteGap: 1 });
  expect(solver.solveSync().stoppedBy).toBe("gap");
  expect(solver.solveSync({ absoluteGap: null }).stoppedBy).toBe("conflictLimit");
  expect(solver.solveSync().stoppedBy).toBe("gap");
  expect(() => solver.solveSync({ relativeGap: 5 })).toThrow(OptionError);
});

test.each([9, Number.POSITIVE_INFINITY])(
  "later objectives are optimised once the first is proved, up to %d",
  (upper) => {
    const model = new Model();
    const [x, y] = ["x", "y"].map((name) => model.int(name, 0, upper));
    model.require(x.plus(y).atMost(7));
    model.maximize(x.plus(y)).thenMaximize(y);
    const result = solveSync(model, { absoluteGap: 0.5 });
    expect(result).toMatchObject({ status: "optimal", objectives: [7, 7] });
    expect(result).not.toHaveProperty("stoppedBy");
  },
);

test("a gap in the first objective ends the solve", () => {
  const model = knapsacks(3);
  model.thenMinimize(model.bool("late"));
  expect(solveSync(model, { relativeGap: 0.1 })).toMatchObject({ status: "satisfiable", stoppedBy: "gap" });
});

test("a proof concludes with the bounds that met the gap", () => {
  const [proof, formula] = [textSink(), textSink()];
  const target = { write: proof.write, writeFormula: formula.write };
  const result = solveSync(seating("Minimize", "- 1", ""), { ...BY_CLAUSES, absoluteGap: 1, proof: target });
  expect(result).toMatchObject({ objective: -12, bound: -13, stoppedBy: "gap" });
  expect(checkProof(formula.text(), proof.text())).toEqual({ lower: -13n, upper: -12n, refuted: false });
});
