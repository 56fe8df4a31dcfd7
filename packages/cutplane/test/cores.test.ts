import { CoreGuidedSearch } from "@cutplane/optimize";
import { describe, expect, test } from "vitest";
import { certifiableOptions, resolveOptions } from "../src/internal.ts";
import { maxSat } from "./support/families.ts";
import { certifiesAnswers, writeProofs } from "./support/proofs.ts";
import { agreesWithBruteForce, solveInstance } from "./support/solving.ts";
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

test("the default sets the objective bound aside for cores, and gives it back to the others", () => {
  const { restoreBounds } = CoreGuidedSearch.prototype;
  let restored = 0;
  CoreGuidedSearch.prototype.restoreBounds = function () {
    const wasAside = this.incumbent.upper !== null && this.incumbent.storedBoundId < 0;
    restoreBounds.call(this);
    if (wasAside && this.incumbent.storedBoundId >= 0) restored++;
  };
  try {
    const options = { ...certifiableOptions(resolveOptions({}), {}, String), lp: "off", conflictLimit: 400 };
    certifiesAnswers(options, { count: 1, firstSeed: 1, generate: (seed) => maxSat(seed, 100) });
  } finally {
    CoreGuidedSearch.prototype.restoreBounds = restoreBounds;
  }
  expect(restored).toBeGreaterThan(0);
});
