import { Checker, Random } from "@cutplane/core";
import { describe, expect, test } from "vitest";
import { allSolutions, bruteForce, pigeonhole, randomInstance, tightInstance, WIDTHS } from "./support/instances.ts";
import { addRow, agreesWithBruteForce, expectAnswer, loadInstance, solveInstance } from "./support/solving.ts";

const OPTIMISERS = ["linear", "binary", "core", "hybrid"] as const;

describe.each(OPTIMISERS)("%s search", (optimize) => {
  const options = { learning: "division", optimize } as const;

  test("agrees with brute force at every width", () => {
    const generate = (seed) => (seed % 4 === 0 ? tightInstance(seed) : randomInstance(seed));
    const totals = agreesWithBruteForce(options, { count: 12 * WIDTHS.length, generate });
    expect(totals.conflicts).toBeGreaterThan(500);
    expect(totals.overflows).toBeGreaterThan(0);
    expect(totals.wideReasons).toBeGreaterThan(0);
  });

  test("leaves no bound, assumption or variable behind", () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const whole = randomInstance(seed);
      const current = { ...whole, rows: whole.rows.slice(0, 2) };
      const solver = loadInstance(current, options, { observer: new Checker() });
      for (const row of whole.rows.slice(2, 9)) {
        addRow(solver, row);
        current.rows.push(row);
        const assumptions = Array.from({ length: random.below(4) }, () => random.below(2 * whole.variableCount));
        const withUnits = (literals) => [
          ...current.rows,
          ...literals.map((literal) => ({ literals: [literal], coefficients: [1n], degree: 1n })),
        ];
        const sign = random.below(2) === 0 ? 1n : -1n;
        const objective = whole.objective && {
          ...whole.objective,
          coefficients: whole.objective.coefficients.map((cost) => sign * cost),
        };
        solver.start({ objective, assumptions });
        while (!solver.step());
        solver.finish();
        const asked = { ...current, objective, rows: withUnits(assumptions) };
        expectAnswer(solver, asked, bruteForce(asked), `seed ${seed}`);
        expect(solver.engine.variableCount).toBe(whole.variableCount);
        if (solver.status !== "unsatisfiable") continue;
        expect(assumptions).toEqual(expect.arrayContaining(solver.failedAssumptions));
        expect(allSolutions({ ...current, rows: withUnits(solver.failedAssumptions) })).toEqual([]);
      }
    }
  });
});

test("division refutes the pigeonhole principle in few conflicts", () => {
  expect(solveInstance(pigeonhole(31, 30), { learning: "division", conflictLimit: 5000 }).status).toBe("unsatisfiable");
});

test("a seed repeats its search, and another seed does not", () => {
  const decisions = (seed) => solveInstance(pigeonhole(12, 11), { learning: "division", seed }).statistics().decisions;
  expect(decisions(1)).toBe(decisions(1));
  expect(new Set([1, 2, 3, 4].map(decisions)).size).toBeGreaterThan(1);
});

test("checked mode stops an unsound constraint where it is made", () => {
  const { engine } = loadInstance(pigeonhole(2, 2), {}, { observer: new Checker(Uint8Array.of(1, 0, 0, 1)) });
  expect(() => engine.add(engine.newInequality().setClause("propagation", [1, 2]))).toThrow(/unsound/);
});
