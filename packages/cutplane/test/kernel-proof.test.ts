import { Engine, Objective } from "@cutplane/core";
import { ProofWriter } from "@cutplane/proof";
import { describe, expect, test } from "vitest";
import { pigeonhole } from "./support/instances.ts";
import { checkProof } from "./support/proof-checker.ts";
import { CAKE_PB, cakeVerdict, formulaOf, textSink, writeProofs } from "./support/proofs.ts";
import { solveInstance } from "./support/solving.ts";
import { knapsackLike, parityLike, range, separable } from "./support/structured.ts";

function expectAccepted(formula, proof) {
  expect(() => checkProof(formula, proof)).not.toThrow();
  if (CAKE_PB) expect(cakeVerdict(formula, proof)).toMatch(/^s VERIFIED/);
}

function expectRejected(formula, proof, complaint) {
  expect(() => checkProof(formula, proof)).toThrow(complaint);
  if (CAKE_PB) expect(cakeVerdict(formula, proof)).toMatch(/^c Checking failed/);
}

test.each([
  ["a degree raised", "clause", " >= 1 :", " >= 2 :"],
  ["a literal negated", "clause", /^rup 1 (~?)/m, (_, tilde) => (tilde ? "rup 1 " : "rup 1 ~")],
  ["a hint left out", "clause", /^(rup .*) \d+;/m, "$1;"],
  ["a derivation replaced", "division", /^pol .*/m, "pol 1;"],
  ["a refutation that is none", "division", /UNSAT : \d+/, "UNSAT : 1"],
])("a proof with %s is rejected", (_, learning, step, damaged) => {
  const instance = pigeonhole(4, 3);
  const { formula, kernel } = writeProofs(instance, (setup) => solveInstance(instance, { learning }, setup), false);
  expectAccepted(formula, kernel);
  expectRejected(formula, kernel.replace(step, damaged), /no conflict|no contradiction/);
});

test.each([
  ["a definition's witness flipped", "knapsack", knapsackLike, /(y\d+) -> 0/, "$1 -> 1"],
  ["a parity's clause negated", "parity", parityLike, /( 2 d \+;\nrup 1 )x/, "$1~x"],
  ["a witness of an optimum flipped", "components", separable, /^(red .*x\d+) -> 1/m, "$1 -> 0"],
])("a proof with %s is rejected", (_, technique, generate, step, damaged) => {
  const options = { learning: "division", optimize: "hybrid", [technique]: true } as const;
  const proofs = range(6).map((seed) =>
    writeProofs(generate(seed), (setup) => solveInstance(generate(seed), options, setup), false, true),
  );
  const { formula, kernel } = proofs.find(({ kernel }) => step.test(kernel)) ?? expect.unreachable("no such step");
  expectAccepted(formula, kernel);
  expectRejected(formula, kernel.replace(step, damaged), /no conflict|no contradiction|does not repair/);
});

const [x1, x2, x3] = [0, 2, 4];
const clause = (...literals) => ({ literals, coefficients: literals.map(() => 1n), degree: 1n });
/** x2 does all that x1 does, at a lower cost. */
const instance = {
  variableCount: 3,
  rows: [clause(x1, x2), clause(x2, x3), clause(x1 ^ 1, x3 ^ 1)],
  objective: { literals: [x1, x2], coefficients: [3n, 2n], offset: 0n },
};
const { formula } = formulaOf(instance);

function written(write) {
  const sink = textSink();
  const writer = new ProofWriter(sink.write, { rowCount: 3, version: "3.0", compareSteps: true });
  const backEnd = () => expect.unreachable("there are only clauses");
  const engine = new Engine({ backEnd, observer: writer });
  engine.addVariables(3);
  for (const row of instance.rows) engine.addRow(row.literals, row.coefficients, 2, row.degree);
  writer.objective(new Objective(engine, instance.objective));
  write(writer.steps, engine, writer);
  writer.finish(false);
  return sink.text();
}

describe("steps outside the engine", () => {
  const swap = new Map([
    [0, x2],
    [1, x1],
  ]);
  const swapping = (targetsOf) => (steps) => {
    const targets = targetsOf(steps);
    steps.red({ literals: [x1 ^ 1, x2] }, swap, ({ goal }) => {
      for (const target of targets) goal(target);
    });
  };

  test("a substitution is accepted with its goals, and not without", () => {
    expectAccepted(formula, written(swapping((steps) => ["claim", "objective", ...steps.mentioning(swap)])));
    expectRejected(formula, written(swapping(() => ["claim"])).replace("x2 -> x1", "x2 -> 0"), /does not repair/);
  });

  test("the engine takes over what follows from a variable of the proof", () => {
    const proof = written((steps, engine) => {
      const name = steps.newVariable();
      const halves = [
        steps.red({ literals: [2 * name + 1, x3] }, new Map([[name, false]])),
        steps.red({ literals: [2 * name, x3 ^ 1] }, new Map([[name, true]])),
      ];
      const sum = engine.newDerivation();
      sum.restart(halves[1]);
      sum.addConstraint(2, 1);
      const either = steps.pol(sum, { literals: [2 * name, x2] });
      const unit = steps.byContradiction({ literals: [x2] }, () => steps.rup({ literals: [] }));
      for (const handle of [...halves, either]) steps.delete(handle);
      engine.add(engine.newInequality().setClause("derivation", [x2]).citing(unit));
      steps.delete(unit);
      steps.rup({ literals: [x2, x3] }, [steps.unit(x2)]);
    });
    expect(proof).toContain("y1 -> 0");
    expectAccepted(formula, proof);
  });

  test.each([
    ["in the last hint", { literals: [x1, x2], coefficients: [2, 3], degree: 2 }, [1]],
    ["in an earlier hint", { literals: [x1, x2], coefficients: [2, 3], degree: 2 }, [1, 3]],
    ["in the negation", { literals: [x1, x2, x2 ^ 1, x3], degree: 1 }, [1]],
  ])("the hints of a claim that is no clause may have their conflict %s", (_, claim, hints) => {
    expectAccepted(
      formula,
      written((steps) => steps.rup(claim, hints)),
    );
  });

  test("numbers of every length keep their digits", () => {
    const powers = range(20).flatMap((exponent) => [10n ** BigInt(exponent), 2n ** BigInt(3 * exponent + 1)]);
    const numbers = powers.flatMap((power) => [power - 1n, power, power + 1n]).filter((number) => number > 0n);
    const proof = written((steps) => {
      for (const number of numbers) steps.rup({ literals: [x1], coefficients: [number], degree: 0 });
    });
    expect(Array.from(proof.matchAll(/^rup (\d+) x1 >= 0/gm), ([, digits]) => digits)).toEqual(numbers.map(String));
  });

  test("hints are still found after the writer has moved its constraints together", () => {
    const proof = written((steps) => {
      const padding = range(2000).map(() => 2 * steps.newVariable());
      const [first, second] = padding;
      for (const round of range(80)) {
        const garbage = steps.rup({
          literals: [x1, x2, ...padding],
          coefficients: range(2002).map(() => 1 + (round & 1)),
        });
        steps.delete(garbage);
        if (round === 1) {
          const definition = { literals: [first ^ 1, second, x3], coefficients: [2, 1, 1], degree: 2 };
          steps.red(definition, new Map([[first >> 1, false]]));
        }
        if (round > 1) steps.delete(steps.rup({ literals: [first ^ 1, x1 ^ 1] }));
      }
    });
    expectAccepted(formula, proof);
  });

  test("a claim that does not follow leaves the proof incomplete", () => {
    expect(() => written((steps) => steps.rup({ literals: [x1] }))).toThrow("does not follow by propagation");
  });
});

test.each([
  [0, 0n],
  [60, 2n],
])("a stopped run with %s seconds for a deferred bound concludes with %s", (graceSeconds, lower) => {
  const defer = (_steps, engine, writer) => {
    writer.graceSeconds = graceSeconds;
    writer.lowerBoundDeferred(2n, (checkpoint) => {
      checkpoint();
      const derivation = engine.newDerivation();
      derivation.restart(1);
      derivation.multiply(2);
      return derivation;
    });
  };
  const proof = written(defer);
  expect(checkProof(formula, proof).lower).toBe(lower);
  expectAccepted(formula, proof);
});
