import { Incumbent, Objective, Search } from "@cutplane/core";
import { ClauseLearner } from "@cutplane/learn-clause";
import { CoreGuidedSearch } from "@cutplane/optimize";
import { HittingSets } from "@cutplane/optimize/internal";
import { describe, expect, test } from "vitest";
import { certifiableOptions, resolveOptions } from "../src/internal.ts";
import { closing } from "../src/parts/rewarded.ts";
import { maxSat } from "./support/families.ts";
import { bruteForce, valueAt } from "./support/instances.ts";
import { certifiesAnswers, writeProofs } from "./support/proofs.ts";
import { agreesWithBruteForce, loadInstance, solveInstance } from "./support/solving.ts";
import { atLeast, range } from "./support/structured.ts";

const SWITCHES = ["coreMinimisation", "coreExhaustion", "coreCliques", "disjointCores", "totalisers"];
const ALL = Object.fromEntries(SWITCHES.map((name) => [name, true]));

describe.each(["clause", "division"])("core-guided search by %s", (learning) => {
  test.each(SWITCHES)("with %s alone is certified, and changes the search", (name) => {
    const run = { count: 6, generate: maxSat };
    const totals = certifiesAnswers({ learning, optimize: "core", [name]: true }, run);
    expect(totals).not.toEqual(agreesWithBruteForce({ learning, optimize: "core" }, run));
  });

  test("with every refinement is certified", () => {
    const options = { learning, optimize: "core", ...ALL };
    const totals = certifiesAnswers(options, { count: 12, generate: (seed) => maxSat(seed, 14 + 12 * (seed % 2)) });
    for (const counter of ["cliqueCores", "minimisedLiterals", "exhaustedCounts"])
      expect(totals[counter], counter).toBeGreaterThan(0);
    agreesWithBruteForce(options, { count: 30 });
  });

  test("proves its bound wherever it is stopped", () => {
    for (const conflictLimit of [1, 3, 8, 20]) {
      const options = { learning, optimize: "core", ...ALL, conflictLimit };
      certifiesAnswers(options, { count: 1, firstSeed: conflictLimit, generate: (seed) => maxSat(seed, 30) });
    }
  });
});

test("a clique of costly literals is one core", () => {
  const literals = range(30).map((variable) => 2 * variable);
  const rows = literals.flatMap((a, at) => literals.slice(0, at).map((b) => atLeast([a, b])));
  const objective = { literals, coefficients: literals.map(() => 5n), offset: 0n };
  const solver = solveInstance(
    { variableCount: 30, rows, objective },
    { learning: "clause", optimize: "core", ...ALL },
  );
  const { cliqueCores, cores } = solver.statistics().counters;
  expect([solver.status, solver.bestValue, cliqueCores, cores]).toEqual(["optimal", 145n, 1, undefined]);
});

test("the refinements search the same with a proof", () => {
  const [instance, options] = [maxSat(1, 26), { learning: "clause", optimize: "core", ...ALL }];
  const { solver } = writeProofs(instance, (setup) => solveInstance(instance, options, setup));
  expect(solver.statistics()).toEqual(solveInstance(instance, options).statistics());
});

test("plain cores set the objective bound aside, and give it back to the others", () => {
  const { restoreBounds } = CoreGuidedSearch.prototype;
  let restored = 0;
  CoreGuidedSearch.prototype.restoreBounds = function () {
    const wasAside = this.incumbent.upper !== null && this.incumbent.storedBoundId < 0;
    restoreBounds.call(this);
    if (wasAside && this.incumbent.storedBoundId >= 0) restored++;
  };
  try {
    const options = { ...certifiableOptions(resolveOptions({}), {}, String), lp: "off", conflictLimit: 400 };
    const generate = (seed) => maxSat(seed, 100);
    certifiesAnswers({ ...options, plainCores: true }, { count: 1, firstSeed: 1, generate });
  } finally {
    CoreGuidedSearch.prototype.restoreBounds = restoreBounds;
  }
  expect(restored).toBeGreaterThan(0);
});

describe("hitting sets", () => {
  /** Runs the technique alone, in short slices and with the bound in place. */
  function runAlone(instance, slices) {
    const { engine } = loadInstance(instance, { learning: "clause", checked: true });
    const objective = new Objective(engine, instance.objective);
    const incumbent = new Incumbent(engine, objective);
    const sets = new HittingSets(incumbent, objective, new Search(engine, { learner: new ClauseLearner(engine) }));
    const lowers: bigint[] = [];
    while (lowers.length < slices && sets.run(3000)) lowers.push(incumbent.lower);
    return { incumbent, lowers };
  }

  test("never pass the optimum, and mostly reach it", () => {
    let closed = 0;
    for (const seed of range(20)) {
      const instance = maxSat(seed, 12);
      const optimum = valueAt(instance, bruteForce(instance));
      const { incumbent, lowers } = runAlone(instance, 300);
      expect(lowers.filter((lower) => lower > optimum)).toEqual([]);
      if (!incumbent.isClosed) continue;
      expect(incumbent.upper).toBe(optimum);
      closed++;
    }
    expect(closed).toBeGreaterThan(10);
  });

  test("prove their bound beside a search that gives none", () => {
    const options = { learning: "clause", optimize: "linear", hittingSets: true, conflictLimit: 400 };
    const { hittingCores } = certifiesAnswers(options, { count: 1, generate: (seed) => maxSat(seed, 70) });
    expect(hittingCores).toBeGreaterThan(20);
  });
});

test("a share for closing the gap passes its usual most only while the bound rises", () => {
  const incumbent = { engine: { statistics: { work: 0 } }, lower: 0n, upper: 12n };
  const gains = [10n];
  const run = (work) => {
    incumbent.engine.statistics.work += work;
    incumbent.lower += gains.pop() ?? 0n;
    return true;
  };
  const turn = closing("cores", { run }, incumbent, { most: 1, least: 0, grace: 1 });
  turn.technique.run(1e6);
  expect(turn.share()).toBeCloseTo(3);
  turn.technique.run(1e8);
  expect(turn.share()).toBeCloseTo(1);
});
