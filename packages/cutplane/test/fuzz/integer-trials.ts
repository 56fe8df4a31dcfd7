// Problems with general integers, under drawn options: small ones against brute force, larger ones against bits.
import { Random } from "@cutplane/core";
import { checkAssignment, Problem } from "@cutplane/problem";
import { addGlobal } from "@cutplane/problem/internal";
import { expect } from "vitest";
import { resolveOptions } from "../../src/options/resolve.ts";
import { optionRows } from "../../src/options/row.ts";
import { Loader, load } from "../../src/run/load.ts";
import { ProblemSolver } from "../../src/run/problem-solver.ts";
import { Member } from "../../src/solver/member.ts";
import { Solver } from "../../src/solver/solver.ts";
import { Budget } from "../../src/tasks/budget.ts";
import { enumerateSolutions } from "../../src/tasks/enumerate.ts";
import { search } from "../../src/tasks/search.ts";
import { range } from "../support/structured.ts";
import { pick } from "./drawing.ts";
import { LARGER_FAMILIES, SmallInstance } from "./integer-instances.ts";
import { drawOptions } from "./options.ts";
import type { Trial } from "./trial.ts";

const LISTED = 4;

/** The objective of a solution, or 0. */
function objectiveOf(problem, assignment) {
  const { violation, objective } = checkAssignment(problem, assignment);
  expect(violation).toBe(null);
  return BigInt(objective ?? 0);
}

/** The values of all solutions, best first. */
export function ranking(instance, isWanted = (_) => true) {
  const { problem } = instance;
  const sign = problem.sense === "maximize" ? -1 : 1;
  return [...instance.candidates()]
    .filter((values) => isWanted(values) && checkAssignment(problem, values).violation === null)
    .map((values) => objectiveOf(problem, values))
    .sort((a, b) => sign * Number(a - b));
}

function count(solver, counted) {
  for (const [name, amount] of Object.entries(solver.statistics().counters)) if (amount > 0) counted.add(name);
}

export function* optimum(problem, config, counted = new Set(), start = undefined) {
  const solver = new ProblemSolver(problem, config);
  const { status, best, bound } = yield* solver.best(new Budget(config), { start });
  count(solver, counted);
  expect(status).toBe(best === null ? "unsatisfiable" : problem.hasObjective ? "optimal" : "satisfiable");
  if (best !== null) expect(bound).toBe(best.objective);
  return best === null ? undefined : objectiveOf(problem, best.assignment);
}

function* optimumOfTwo(problem, config) {
  const members = [0, 1].map((index) => new Member(config, index));
  let encoding = null;
  for (const member of members) {
    encoding = yield* load(problem, member, new Budget(config), { config });
    member.start({ objective: encoding.objective });
    yield member.step();
  }
  for (let turn = 1, hasEnded = false; !hasEnded; turn ^= 1) {
    hasEnded = members[turn].step() && turn === 0;
    const news = members[turn].tell();
    if (news !== null && !hasEnded) members[turn ^ 1].hear(news);
    yield;
  }
  return members[0].best === null ? undefined : objectiveOf(problem, encoding.decode(members[0].best));
}

/** One solver, asked again and again about a problem that may grow. */
function lasting(problem, config) {
  const [loader, solver, budget] = [new Loader(problem, { config }), new Solver(config), new Budget(config)];
  function* prepare(assumed) {
    const encoding = loader.update();
    yield* loader.load(solver, budget);
    const assumptions = assumed.map((literal) => loader.literalOf(literal));
    const valueAt = (bits) => {
      const assignment = encoding.decode(bits);
      for (const literal of assumed) expect(Number(assignment[literal >> 1])).toBe(1 - (literal & 1));
      return objectiveOf(problem, assignment);
    };
    return { goal: { objectives: encoding.objective ? [encoding.objective] : [], assumptions }, valueAt };
  }
  return {
    solver,
    *optimum(assumed = []) {
      const { goal, valueAt } = yield* prepare(assumed);
      const { best } = yield* search(solver, goal, budget);
      return best === null ? undefined : valueAt(best);
    },
    *list(assumed = []) {
      const { goal, valueAt } = yield* prepare(assumed);
      const bits = range(problem.variableCount).flatMap((variable) => loader.bitsOf(variable));
      const listed = [];
      const onSolution = (values) => listed.push(values);
      yield* enumerateSolutions(solver, goal, { bits, count: LISTED, onSolution }, budget);
      expect(new Set(listed.map((values) => String(bits.map((bit) => values[bit])))).size).toBe(listed.length);
      return listed.map(valueAt);
    },
  };
}

function withRows(problem, rows) {
  const part = new Problem();
  for (const variable of range(problem.variableCount)) {
    const { lower, upper } = problem.variableBounds(variable);
    part.addVariable(problem.variableName(variable), lower, upper);
  }
  for (const row of rows) {
    if (problem.globalKind(row) === null) part.addRow(problem.row(row));
    else addGlobal(part, problem.store.globals.get(row));
  }
  return part;
}

export const SMALL_USES = {
  *once(instance, config, random, counted) {
    const start = random.below(2) ? new Map(instance.windows.map((all, at) => [at, pick(random, all)])) : undefined;
    expect(yield* optimum(instance.problem, config, counted, start)).toBe(ranking(instance)[0]);
  },

  *portfolio(instance, config) {
    expect(yield* optimumOfTwo(instance.problem, config)).toBe(ranking(instance)[0]);
  },

  *incremental(instance, config, random) {
    const asked = lasting(instance.problem, config);
    const changes = [() => instance.addRow(), () => instance.setObjective(), () => instance.addInteger(2)];
    for (const _ of range(4)) {
      const assumed = range(random.below(3)).map(() => instance.literal());
      const ranked = ranking(instance, (values) => assumed.every((one) => values[one >> 1] !== BigInt(one & 1)));
      if (random.below(3) === 0) expect(yield* asked.list(assumed)).toEqual(ranked.slice(0, LISTED));
      else expect(yield* asked.optimum(assumed)).toBe(ranked[0]);
      pick(random, changes)();
    }
  },

  /** Without its fence an integer has too many values for brute force, so the rows that are named go to bits. */
  *explanation(instance, config, random) {
    const { problem } = instance;
    for (const _ of range(random.below(5))) instance.addRow();
    const blame = yield* new ProblemSolver(problem, config).blame(new Budget(config));
    expect(blame.status).toBe(ranking(instance).length > 0 ? "satisfiable" : "unsatisfiable");
    if (blame.status !== "unsatisfiable") return;
    for (const dropped of [-1, ...blame.rows]) {
      const rows = blame.rows.filter((row) => row !== dropped);
      expect(yield* optimum(withRows(problem, rows), reference())).toBe(dropped < 0 ? undefined : 0n);
    }
  },
};

export const LARGER_USES = {
  *once(problem, config, counted) {
    expect(yield* optimum(problem, config, counted)).toBe(yield* optimum(problem, reference()));
  },

  *portfolio(problem, config) {
    expect(yield* optimumOfTwo(problem, config)).toBe(yield* optimum(problem, reference()));
  },

  /** Nothing that a solve leaves behind may cut off a solution. */
  *incremental(problem, config, counted) {
    const [asked, known] = [lasting(problem, config), lasting(problem, reference())];
    const booleans = range(problem.variableCount).filter((variable) => problem.variableKind(variable) === "boolean");
    const assumed = booleans.slice(0, 2).map((variable) => 2 * variable + (config.seed & 1));
    expect(yield* asked.list(assumed)).toEqual(yield* known.list(assumed));
    expect(yield* asked.optimum()).toBe(yield* known.optimum());
    count(asked.solver, counted);
  },
};

const reference = () => resolveOptions({ preset: "roundingsat", integers: "binary" });

/** Half of the trials have the default's techniques. The rest have one learner alone, on the plain engine. */
export function drawStrategy(random: Random) {
  const drawn = (...names) => Object.fromEntries(names.map((name) => [name, pick(random, optionRows[name].choices)]));
  const base = random.below(2) ? drawOptions(random) : drawn("learning", "propagation", "optimize");
  return { ...base, ...drawn("integers") };
}

export function textOf(problem: Problem): string {
  const bounds = range(problem.variableCount).map((variable) => problem.variableBounds(variable));
  const rows = range(problem.rowCount).map((row) => problem.store.globals.get(row) ?? problem.row(row));
  return JSON.stringify([bounds, problem.objective(), rows], (_, value) =>
    typeof value === "bigint" ? `${value}` : value,
  );
}

export function smallIntegerTrial(seed: number): Trial {
  const random = new Random(seed);
  // Options have a stream of their own, so that a new one changes no seed's instance.
  const options = { ...drawStrategy(new Random(random.below(2 ** 32))), checked: true };
  const instance = new SmallInstance(random);
  const use = pick(random, Object.keys(SMALL_USES));
  return {
    seed,
    title: `a few integers, ${use}`,
    options,
    // Clauses over bits, or over bounds, can take a step for each value of a wide range.
    mayBeHard: true,
    text: () => textOf(instance.problem),
    run: (counted) => SMALL_USES[use](instance, resolveOptions(options), random, counted),
  };
}

export function largerIntegerTrial(seed: number): Trial {
  const random = new Random(seed);
  const strategy = new Random(random.below(2 ** 32));
  const options = { ...drawOptions(strategy), integers: pick(strategy, optionRows.integers.choices) };
  const family = pick(random, LARGER_FAMILIES);
  const problem = family(random);
  const use = pick(random, ["once", ...Object.keys(LARGER_USES)]);
  return {
    seed,
    title: `${family.name}, ${use}`,
    options,
    mayBeHard: true,
    text: () => textOf(problem),
    run: (counted) => LARGER_USES[use](problem, resolveOptions(options), counted),
  };
}
