import { expect, test } from "vitest";
import { answerOf } from "../../benchmarks/src/minizinc-runs.ts";
import { type Heat, isContradicted, summaryOf } from "../../benchmarks/src/minizinc-table.ts";

const found = (value: number): string => `x = 1;\n_objective = ${value};\n----------\n`;
const optimal = (value: number): string => `${found(value)}==========\n`;
const NONE = "=====UNSATISFIABLE=====\n";

function heat(outputs: string[], expected = "?", maximises = false, seconds = 1): Heat {
  return { expected, maximises, runs: outputs.map((output) => ({ ...answerOf(output, true), seconds })) };
}

test("MiniZinc's output gives the status and the last value", () => {
  expect(answerOf(found(5) + optimal(-3), true)).toEqual({ status: "optimal", value: -3 });
  expect(answerOf(found(5), true)).toEqual({ status: "open", value: 5 });
  expect(answerOf("x = 1;\n----------\n", false).status).toBe("solved");
  expect(answerOf("=====UNKNOWN=====\n", false).status).toBe("open");
  expect(answerOf("=====ERROR=====\n", false).status).toBe("error");
});

test.each([
  [heat([optimal(4), found(3), NONE]), [true, false, true]],
  [heat([optimal(4), found(3)], "?", true), [false, false]],
  [heat([optimal(4), found(2), found(5)], "OPT:3"), [true, true, false]],
  [heat([optimal(2), NONE], "UB:3"), [false, true]],
  [heat([found(2), NONE], "UNSAT"), [true, true]],
])("a claim is contradicted by another run or by the manifest (%#)", (one, contradicted) => {
  expect(one.runs.map((run) => isContradicted(run, one))).toEqual(contradicted);
});

test("open, late and contradicted runs count twice the limit", () => {
  const heats = [heat([optimal(3), found(3)]), heat([optimal(1), optimal(2)]), heat([NONE, NONE], "?", false, 11)];
  expect(summaryOf(["a", "b"], heats, 10).split("\n").slice(2)).toEqual([
    "| a | 2 | 7.33 | 2 | 0 |",
    "| b | 0 | 20.00 | 1 | 1 |",
  ]);
});
