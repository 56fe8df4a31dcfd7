import { Random } from "@cutplane/core";
import { Problem } from "@cutplane/problem";
import { expect, test } from "vitest";
import { resolveOptions } from "../src/options/resolve.ts";
import { SystemHost, Tally } from "../src/run/mixed/host.ts";
import { IntegerSearch } from "../src/run/mixed/integer-search.ts";
import { linearise } from "../src/run/mixed/linearise.ts";
import { MixedSolver } from "../src/run/mixed/mixed-solver.ts";
import { programOf } from "../src/run/mixed/program.ts";
import { ProblemSolver } from "../src/run/problem-solver.ts";
import { Budget, runSync } from "../src/tasks/budget.ts";
import { drawMixed, problemOf, SHAPES, WITHOUT_PRESOLVE } from "./fuzz/mixed-trials.ts";
import { oracle } from "./support/rational-oracle.ts";

const EFFORT = Number(process.env.FUZZ ?? 1);

test.each(SHAPES.filter((shape) => shape !== "open integer"))(
  "alone, it agrees with the rational oracle on %s problems",
  (shape) => {
    const tally = new Tally(1);
    for (let seed = 0; seed < 40 * EFFORT; seed++) {
      const model = drawMixed(new Random(seed), shape);
      const system = runSync(linearise(problemOf(model)));
      const program = runSync(programOf(system));
      const host = new SystemHost(system, tally);
      host.columnCount = program.columnCount;
      Array.from(new IntegerSearch(program, host, resolveOptions({ preset: "auto", seed })).search());
      const expected = oracle(model);
      expect(host.isClosed, `seed ${seed}`).toBe(true);
      if (host.ray !== null || host.bestCost === null) {
        expect(host.ray === null ? "unsatisfiable" : "unbounded", `seed ${seed}`).toBe(expected);
        continue;
      }
      const { numerator, denominator } = host.bestCost;
      expect(expected, `seed ${seed}`).toBeInstanceOf(Array);
      expect((numerator + system.offset * denominator) * expected[1], `seed ${seed}`).toBe(expected[0] * denominator);
    }
    expect(tally.counters["integerSearch.rows"]).toBeGreaterThan(40);
  },
  60_000 * EFFORT,
);

/** The edges of a circular ladder, of which each node takes an odd number but one, and a real that pays for them. */
function oddLadder(rungs: number): Problem {
  const problem = new Problem();
  const term = (coefficient, variable) => ({ coefficient, literals: [2 * variable] });
  const edges = Array.from({ length: 3 * rungs }, (_, at) => problem.addVariable(`e${at}`));
  for (let node = 0; node < 2 * rungs; node++) {
    const [rung, rail] = [node >> 1, 1 + (node & 1)];
    const around = [3 * rung, 3 * rung + rail, 3 * ((rung + 1) % rungs) + rail].map((edge) => term(1, edge));
    const pairs = term(-2, problem.addVariable(`p${node}`));
    problem.addRow({ terms: [...around, pairs], relation: "=", bound: node === 0 ? 0 : 1 });
  }
  const total = problem.addReal("total", 0);
  problem.addRow({ terms: [term(3, total), ...edges.map((edge) => term(-1, edge))], relation: ">=", bound: 0 });
  problem.setObjective({ sense: "minimize", terms: [term(1, total)] });
  return problem;
}

test("beside the tree, it closes a problem whose rows without reals are the hard ones", () => {
  const config = resolveOptions({ preset: "auto", ...WITHOUT_PRESOLVE, lpCuts: false, integerSearch: true });
  const solver = new ProblemSolver(oddLadder(30), config, { mixed: MixedSolver });
  expect(runSync(solver.best(new Budget(config))).status).toBe("unsatisfiable");
  expect(solver.statistics().counters["work.integerSearch"]).toBeGreaterThan(0);
}, 60_000);
