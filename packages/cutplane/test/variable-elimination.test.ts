import { Random } from "@cutplane/core";
import { checkerOf, Problem } from "@cutplane/problem";
import { expect, test } from "vitest";
import { FROZEN } from "../../presolve/src/reduce/clauses/clause-set.ts";
import { readClauses, surveyOf } from "../../presolve/src/reduce/clauses/read.ts";
import { sampledShare } from "../../presolve/src/reduce/clauses/sample.ts";
import { eliminateVariables, simplify } from "../../presolve/src/reduce/clauses/simplify.ts";
import { keepCliques, keepParities } from "../../presolve/src/reduce/clauses/structure.ts";
import { looksSymmetric } from "../../presolve/src/reduce/clauses/symmetric.ts";
import { writeClauses } from "../../presolve/src/reduce/clauses/write.ts";
import { makePlan } from "../src/parts/plan.ts";
import { variableElimination } from "../src/parts/reductions/variable-elimination.ts";
import { circuitTrial, clauseRow, drawCircuit, drawRules, evenClauses, rankedValues } from "./fuzz/circuit-trials.ts";
import { pick } from "./fuzz/drawing.ts";
import { runTrials } from "./fuzz/trial.ts";
import { range } from "./support/structured.ts";

const EFFORT = Number(process.env.FUZZ ?? 1);
const ALL = { subsumption: true, gateDetection: true, congruenceClosure: true };
const COUNTERS = Object.keys(variableElimination.counters).filter((name) => name !== "eliminations");

function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

function problemOf(clauses) {
  const problem = new Problem();
  for (const at of range((Math.max(...clauses.flat()) >> 1) + 1)) problem.addVariable(`v${at}`);
  for (const clause of clauses) problem.addRow(clauseRow(clause));
  return problem;
}

const clausesOf = (text) => text.split(", ").map((clause) => clause.split(" ").map(Number));
const setOf = ({ store }) => finish(readClauses(store, finish(surveyOf(store, 0))));
const everyAssignment = (count) => range(1 << count).map((bits) => range(count).map((at) => (bits >> at) & 1));
const frozenIn = ({ states }) => range(states.length).filter((variable) => states[variable] === FROZEN);

/** A checker of clausal proofs: it holds the clauses, and takes only what unit propagation implies. */
function checkingLog(problem, isClause) {
  const sorted = (literals) => [...new Set(literals)].sort((a, b) => a - b);
  const held = range(problem.rowCount)
    .filter((row) => isClause[row])
    .map((row) => problem.row(row))
    .map(({ terms, relation }) => sorted(terms.map(({ literals }) => literals[0] ^ Number(relation === "<="))));
  function isImplied(literals) {
    const falses = new Set(literals);
    for (let size = -1; size < falses.size; ) {
      size = falses.size;
      for (const clause of held) {
        const open = clause.filter((literal) => !falses.has(literal));
        if (open.length === 0) return true;
        if (open.length === 1) falses.add(open[0] ^ 1);
      }
    }
    return false;
  }
  return {
    added(literals) {
      if (!isImplied(literals)) throw new Error(`[${literals}] does not follow by propagation`);
      held.push(sorted(literals));
    },
    deleted(literals) {
      const text = String(sorted(literals));
      const at = held.findIndex((clause) => String(clause) === text);
      if (at < 0) throw new Error(`[${literals}] is not there to delete`);
      held.splice(at, 1);
    },
  };
}

test("each step is a proof's, the optimum stays, and every solution is restored with its value", () => {
  const fired = new Set();
  for (const seed of range(500 * EFFORT)) {
    const random = new Random(seed);
    const { problem, assignments } = drawCircuit(random, 3 + random.below(3), 2 + random.below(7));
    const survey = finish(surveyOf(problem.store, 0));
    const clauses = finish(readClauses(problem.store, survey, checkingLog(problem, survey.isClause)));
    if (seed % 2 === 0) finish(keepParities(clauses, Infinity));
    const counters = finish(simplify(clauses, drawRules(random), pick(random, [1e9, 1e9, 1e9, 1500, 300])));
    for (const name of COUNTERS) if (counters[name] > 0) fired.add(name);
    const { problem: reduced, restore } = finish(writeClauses(clauses, problem.store, survey.isClause));
    const [check, checkReduced] = [problem, reduced].map(checkerOf);
    const solutions = everyAssignment(reduced.variableCount).filter((values) => !checkReduced(values).violation);
    const restored = solutions.map((values) => check(restore(values)));
    expect(restored, `seed ${seed}`).toEqual(solutions.map(checkReduced));
    expect(rankedValues(reduced, solutions)[0], `seed ${seed}`).toBe(rankedValues(problem, assignments)[0]);
  }
  expect([...fired].sort()).toEqual(COUNTERS.toSorted());
});

test("circuits are solved through it, and each rule fires", async () => {
  const { counted } = await runTrials(circuitTrial, 0, (count) => count < 80 * EFFORT);
  expect(COUNTERS.filter((name) => !counted.has(name))).toEqual([]);
});

test.each([
  ["an AND", clausesOf("0 3 5, 1 2, 1 4, 0 8, 1 12")],
  ["an if-then-else", clausesOf("0 3 5, 1 3 4, 0 2 7, 1 2 6")],
  ["an XOR of two", evenClauses([0, 2, 4])],
  ["an XOR of three", evenClauses([0, 2, 4, 6])],
])("%s spares resolvents", (_, gate) => {
  const left = (gateDetection) => {
    const clauses = setOf(problemOf([...gate, [0, 10], [1, 14]]));
    clauses.states.fill(FROZEN, 1);
    const { eliminatedGates } = finish(simplify(clauses, { ...ALL, gateDetection }, 1e9));
    return { eliminatedGates, count: clauses.clauseCount };
  };
  expect(left(true).eliminatedGates).toBe(1);
  expect(left(true).count).toBeLessThan(left(false).count);
});

test("congruence alone refutes a miter of two equal chains", () => {
  const [inputs, length] = [range(40).map((at) => 2 * at), 39];
  const chain = (first) =>
    range(length).flatMap((at) => {
      const [output, left, right] = [first + 2 * at, at === 0 ? inputs[0] : first + 2 * at - 2, inputs[at + 1]];
      return at % 2
        ? evenClauses([output, left, right])
        : [
            [output, left ^ 1, right ^ 1],
            [output ^ 1, left],
            [output ^ 1, right],
          ];
    });
  const clauses = setOf(problemOf([...chain(80), ...chain(158), ...evenClauses([156, 235])]));
  expect(finish(simplify(clauses, ALL, 1e9)).eliminatedVariables).toBe(0);
  expect(clauses.isContradictory).toBe(true);
});

test("parities are kept, but for those that can be peeled off", () => {
  const core = clausesOf("0 2 4, 0 6 8, 2 6 10, 4 8 11");
  const tail = clausesOf("0 2 12, 12 14 16");
  const clauses = setOf(problemOf([...core, ...tail].flatMap(evenClauses)));
  finish(keepParities(clauses, Infinity));
  expect(frozenIn(clauses)).toEqual(range(6));
});

const atMostOne = (variables) =>
  variables.flatMap((a, at) => variables.slice(0, at).map((b) => [2 * a + 1, 2 * b + 1]));

test("large cliques are kept, and small ones are not", () => {
  const clauses = setOf(problemOf([...atMostOne(range(7)), ...atMostOne([6, 7, 8, 9])]));
  finish(keepCliques(clauses, Infinity));
  expect(frozenIn(clauses)).toEqual(range(7));
});

test("a symmetric problem is left alone", () => {
  const [pigeons, holes] = [range(9), range(4)];
  const problem = problemOf([
    ...pigeons.map((pigeon) => holes.map((hole) => 2 * (4 * pigeon + hole))),
    ...holes.flatMap((hole) => atMostOne(pigeons.map((pigeon) => 4 * pigeon + hole))),
  ]);
  expect(finish(looksSymmetric(setOf(problem)))).toBe(true);
  expect(finish(eliminateVariables(problem, { options: ALL, count() {} }))).toBeNull();
  const circuits = range(20).map((seed) => setOf(drawCircuit(new Random(seed), 7, 40).problem));
  expect(circuits.filter((set) => !set.isContradictory && finish(looksSymmetric(set)))).toHaveLength(0);
});

test("a sample tells a chain of implications from dense random clauses", () => {
  const random = new Random(1);
  const dense = range(3000).map(() => range(3).map(() => random.below(400)));
  const chain = range(200).map((at) => [400 + 2 * at + 1, 400 + 2 * at + 2]);
  const shareOf = ({ store }) => finish(sampledShare(store, finish(surveyOf(store, 0))));
  expect(shareOf(problemOf(dense))).toBe(0);
  expect(shareOf(problemOf([...dense, ...chain]))).toBeCloseTo(0.5, 1);
});

test.each(["incremental", "assumptions", "enumerating", "explaining", "proving", "customConstraints"])(
  "the plan leaves it out of a run that is %s",
  (fact) => expect(makePlan([variableElimination], { [fact]: true }).leftOut).toHaveLength(1),
);
