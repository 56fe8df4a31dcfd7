// Problems with global constraints: small ones against brute force, larger ones against their decomposition in bits.
import { KINDS } from "@cutplane/constraints/internal";
import { Random } from "@cutplane/core";
import { parseProblem, writeProblem } from "@cutplane/formats";
import { checkAssignment } from "@cutplane/problem";
import { copyOf, decomposed } from "@cutplane/problem/internal";
import { expect } from "vitest";
import { certifiableOptions } from "../../src/options/certifiable.ts";
import { resolveOptions } from "../../src/options/resolve.ts";
import { ProblemSolver } from "../../src/run/problem-solver.ts";
import { Budget } from "../../src/tasks/budget.ts";
import { startProof } from "../../src/tasks/proof.ts";
import { checkProof } from "../support/proof-checker.ts";
import { textSink } from "../support/proofs.ts";
import { pick } from "./drawing.ts";
import { GlobalInstance } from "./global-instances.ts";
import { drawStrategy, LARGER_USES, optimum, ranking, SMALL_USES, textOf } from "./integer-trials.ts";
import type { Trial } from "./trial.ts";

const term = (coefficient, variable) => ({ coefficient, literals: [2 * variable] });

export const GLOBAL_USES = {
  ...SMALL_USES,

  /** The default starts all of its techniques for each solution, so it lists only a few. */
  *listing(instance, config) {
    const count = config.learning === "auto" ? 6 : Infinity;
    const { problem } = instance;
    const listed = [];
    const onListed = ({ assignment }) => listed.push(String(assignment));
    const { ending } = yield* new ProblemSolver(problem, config).several(count, new Budget(config), onListed);
    const solutions = [...instance.candidates()].filter((at) => checkAssignment(problem, at).violation === null);
    expect(listed.length).toBe(Math.min(count, solutions.length));
    expect(solutions.map(String).filter((solution) => listed.includes(solution)).length).toBe(listed.length);
    expect(ending).toBe(solutions.length < count ? "exhausted" : "enough");
  },

  /** Formats without a sense or an offset keep only whether there is a solution. */
  *files(instance, config, random) {
    const { problem } = instance;
    const format = pick(random, ["opb", "wbo", "lp", "mps"]);
    const best = yield* optimum(parseProblem([...writeProblem(problem, format)].join(""), { format }), config);
    const [wanted] = ranking(instance);
    expect(best === undefined).toBe(wanted === undefined);
    if (format === "lp" || format === "mps") expect(best).toBe(wanted);
    expect(yield* optimum(decomposed(problem), config)).toBe(wanted);
  },

  *proof(instance, { seed }) {
    const config = resolveOptions({ seed, ...certifiableOptions(resolveOptions({}), {}, String) });
    const [formula, steps] = [textSink(), textSink()];
    let proof = null;
    function observe(encoding, reduction) {
      proof = startProof(encoding, { write: steps.write, writeFormula: formula.write }, config, {
        problem: instance.problem,
        reduction,
      });
      return proof.observer;
    }
    const solver = new ProblemSolver(instance.problem, config, { run: { proving: true }, observe });
    const { status, best } = yield* solver.best(new Budget(config));
    proof.finish(status);
    expect(best === null ? undefined : BigInt(best.objective ?? 0)).toBe(ranking(instance)[0]);
    expect(checkProof(formula.text(), steps.text()).refuted).toBe(status !== "satisfiable");
  },

  /** Two free integers that any values of the others allow, until the objective gains by them. */
  *missingBounds(instance, config) {
    const problem = copyOf(instance.problem);
    const [free, above] = ["free", "above"].map((name) => problem.addVariable(name, -Infinity, Infinity));
    problem.addRow({ terms: [term(1, above), term(-2, free), term(-1, 1)], relation: "!=", bound: 0 });
    problem.addRow({ terms: [term(1, above), term(-3, free), term(1, 1)], relation: ">=", bound: 1 });
    const [wanted] = ranking(instance);
    expect(yield* optimum(problem, config)).toBe(wanted);
    const blame = yield* new ProblemSolver(problem, config).blame(new Budget(config));
    expect(blame.status).toBe(wanted === undefined ? "unsatisfiable" : "satisfiable");
    problem.setObjective({ sense: "maximize", terms: [term(1, free)] });
    const { status } = yield* new ProblemSolver(problem, config).best(new Budget(config));
    expect(status).toBe(wanted === undefined ? "unsatisfiable" : "unbounded");
  },
};

/** What is not given is drawn. */
export function smallGlobalTrial(seed: number, given: { kind?: string; use?: string; options?: object } = {}): Trial {
  const random = new Random(seed);
  const drawn = drawStrategy(new Random(random.below(2 ** 32)));
  const options = { ...(given.options ?? drawn), checked: true };
  const { kind = pick(random, KINDS).name, use = pick(random, Object.keys(GLOBAL_USES)) } = given;
  const instance = new GlobalInstance(random, kind, true, use !== "incremental" || random.below(2) === 0);
  return {
    seed,
    title: `${kind}, ${use}`,
    options,
    mayBeHard: false,
    text: () => textOf(instance.problem),
    run: (counted) => GLOBAL_USES[use](instance, resolveOptions(options), random, counted),
  };
}

export function largerGlobalTrial(seed: number): Trial {
  const random = new Random(seed);
  const options = drawStrategy(new Random(random.below(2 ** 32)));
  const kind = pick(random, KINDS).name;
  const { problem } = new GlobalInstance(random, kind, false);
  const use = pick(random, Object.keys(LARGER_USES));
  return {
    seed,
    title: `${kind} among many variables, ${use}`,
    options,
    mayBeHard: true,
    text: () => textOf(problem),
    run: (counted) => LARGER_USES[use](problem, resolveOptions(options), counted),
  };
}
