// The default's searches on clauses alone.
import { Random, Search } from "@cutplane/core";
import { ClauseLearner } from "@cutplane/learn-clause";
import { ProblemRows } from "@cutplane/local-search";
import { ClauseWalk } from "@cutplane/local-search/internal";
import { expect, test } from "vitest";
import { withCopies } from "./support/copies.ts";
import { randomClauses } from "./support/families.ts";
import { isSolution } from "./support/instances.ts";
import { loadInstance, solveInstance } from "./support/solving.ts";
import { range } from "./support/structured.ts";

const EFFORT = Number(process.env.FUZZ ?? 1);

test("the default agrees with MiniSat's search through clean-up, vivification and rephasing", () => {
  const seen = new Set();
  for (let seed = 0; seed < 6 * EFFORT; seed++) {
    const instance = randomClauses(seed, 180, 4.26);
    const solver = loadInstance(
      instance,
      { preset: "auto", seed, kernels: seed % 2 ? "on" : "off" },
      { oneShot: true },
    );
    solver.start();
    while (!solver.step());
    expect(solver.status, `seed ${seed}`).toBe(solveInstance(instance, { preset: "minisat" }).status);
    if (solver.best !== null) expect(isSolution(instance, solver.best)).toBe(true);
    for (const name of [solver.status, ...Object.keys(solver.statistics().counters)]) seen.add(name);
  }
  expect([...seen]).toEqual(expect.arrayContaining(["satisfiable", "unsatisfiable", "rephasings", "vivifiedClauses"]));
});

test("eager restarts come more often, and change no answer", () => {
  // Independent parts make the quality of lessons vary, which is what sets off a restart.
  const [parts, size] = [30, 80];
  const shifted = (part) =>
    randomClauses(part, size, 3.7).rows.map((row) => ({
      ...row,
      literals: row.literals.map((own) => own + 2 * size * part),
    }));
  const instance = { variableCount: parts * size, rows: range(parts).flatMap(shifted), objective: null };
  const [eager, patient] = [true, false].map((eagerRestarts) => {
    const solver = loadInstance(instance, { preset: "auto", eagerRestarts, localSearch: false }, { oneShot: true });
    solver.start();
    while (!solver.step());
    const { restarts, conflicts } = solver.statistics();
    return { status: solver.status, rate: restarts / conflicts };
  });
  expect(eager.status).toBe(patient.status);
  expect(eager.rate).toBeGreaterThan(patient.rate);
});

test("a shrunk clause follows by propagation, and has the levels of the minimised one", () => {
  let saved = 0;
  for (let seed = 0; seed < 3 * EFFORT; seed++) {
    const { engine } = loadInstance(withCopies(randomClauses(seed, 120, 4.26)), { learning: "clause" });
    const { trail, store } = engine;
    const [plain, shrinking] = [new ClauseLearner(engine), new ClauseLearner(engine)];
    shrinking.shrinks = true;
    const literalsOf = ([{ literals, size }]) => [...literals.subarray(0, size)];
    const levelsOf = (literals) => new Set(literals.map((literal) => trail.level[literal >> 1]));
    const analyze = (conflict) => {
      const longer = literalsOf(plain.analyze(conflict));
      const lessons = shrinking.analyze(conflict);
      const shorter = literalsOf(lessons);
      expect(levelsOf(shorter)).toEqual(levelsOf(longer));
      saved += longer.length - shorter.length;
      const isFalse = new Set(shorter);
      const isForced = (ref, implied) =>
        range(store.size(ref))
          .map((at) => store.literal(ref, at))
          .every((literal) => literal === implied || isFalse.has(literal) || trail.isFixed(literal));
      for (const literal of trail.literals.subarray(trail.rootSize, trail.size)) {
        const reason = trail.reason[literal >> 1];
        if (reason >= 0 && isForced(reason, literal)) isFalse.add(literal ^ 1);
      }
      expect(isForced(conflict, -1)).toBe(true);
      return lessons;
    };
    new Search(engine, { learner: { analyze } }).run(600_000);
  }
  expect(saved).toBeGreaterThan(20);
});

test("a walk counts the broken clauses of its best assignment, and solves easy random ones", () => {
  const instance = randomClauses(1, 400, 4);
  const { engine } = loadInstance(instance, { learning: "clause" });
  const walk = new ClauseWalk(ProblemRows.of(engine), new Random(1));
  const isBroken = ({ literals }) => literals.every((literal) => walk.best[literal >> 1] === (literal & 1));
  for (const value of [false, true]) {
    walk.start(() => value);
    for (let work = 100; work < 1e7; work *= 2) {
      expect(instance.rows.filter(isBroken)).toHaveLength(walk.fewestBroken);
      walk.run(work);
    }
    expect(isSolution(instance, walk.best)).toBe(true);
  }
});

test("a solver that is used again gets its own clean-up back", () => {
  const solver = loadInstance(randomClauses(2, 300, 4.4), { preset: "auto" });
  const { database } = solver.engine;
  const { policy } = database;
  solver.start();
  while (database.policy === policy) expect(solver.step()).toBe(false);
  solver.finish();
  expect(database.policy).toBe(policy);
});
