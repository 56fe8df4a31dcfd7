// The conflict-driven solver gets the integers and the rows without reals. The LP judges each of its solutions, and
// answers with a row over the integers that rules it out. Each such row holds for every wanted solution, so there is
// none once the solver finds no more.

import { Judge, type Metered } from "@cutplane/mip/internal";
import { Problem, type Term } from "@cutplane/problem";
import type { MixedHost, MixedProgram } from "@cutplane/problem/internal";
import type { Config } from "../../options/row.ts";
import { SLICE } from "../../solver/opening.ts";
import { LOAD_TICKS, SOLVER_TICKS } from "../../solver/program-engine.ts";
import { Solver, type SolverSetup } from "../../solver/solver.ts";
import { Budget, type Task } from "../../tasks/budget.ts";
import { Loader } from "../load.ts";

/** The tree works alone for this long, which is enough for most small problems. */
const HEAD_START = 200 * SLICE;
/**
 * It starts with as much work as the tree. That has halved after this much work without a better solution, and goes on
 * falling. It is patient only while there is no solution and the rows without reals are what is hard.
 */
const PATIENCE = { usual: 5 * SLICE, onHardRows: 1000 * SLICE };
/** What a better solution of its own leaves of its fatigue. */
const RELIEF = 0.7;
/** Estimated work to start a solve, for each integer. */
const START_TICKS = 300;

export class IntegerSearch {
  private readonly program: MixedProgram;
  private readonly host: MixedHost;
  private readonly config: Config;
  private readonly setup: SolverSetup;
  /** By the solver's variable: its column. */
  private readonly integers: readonly number[];
  private isJudging = false;

  constructor(program: MixedProgram, host: MixedHost, config: Config, setup: SolverSetup = {}) {
    this.program = program;
    this.host = host;
    // The tree already has the LP.
    this.config = { ...config, lp: "off", conflictLimit: null };
    this.setup = setup;
    this.integers = [...program.lower.keys()].filter((column) => program.reals.isReal[column] === 0);
  }

  /** The solver needs bounds. */
  private get applies(): boolean {
    const { integers, program } = this;
    return integers.every((column) => Number.isFinite(program.upper[column] - program.lower[column]));
  }

  /** Takes turns with a tree that works for the same host, and passes most of them while it is of no use. */
  *besideTree(): Task<void> {
    const { host } = this;
    const steps = this.search();
    let credit = -HEAD_START;
    let fatigue = 0;
    for (let seen = host.work; !host.isClosed; ) {
      credit += (host.work - seen) / (1 + fatigue);
      while (credit > 0 && !host.isClosed) {
        const { bestCost } = host;
        const { done, value: work } = steps.next();
        if (done) return;
        host.spend(work);
        host.count("work.integerSearch", work);
        credit -= work;
        fatigue += work / (bestCost === null && !this.isJudging ? PATIENCE.onHardRows : PATIENCE.usual);
        if (host.bestCost !== bestCost) fatigue *= RELIEF;
      }
      seen = host.work;
      yield;
    }
  }

  /** Ends with the host closed, unless an integer lacks a bound. */
  *search(): Metered<void> {
    const { program, host, integers, config } = this;
    if (!this.applies) return;
    // It pays for setting up in advance, so a large problem on which the tree does well never comes to that.
    yield SOLVER_TICKS + LOAD_TICKS * (program.columnCount + program.columns.length);
    const judge = new Judge(program, host);
    const problem = this.problemOf(judge);
    const loader = new Loader(problem, { config, pluginParts: this.setup.loaded?.plugin?.parts });
    const solver = new Solver(config, this.setup);
    const unlimited = new Budget({ timeLimit: null, conflictLimit: null });
    let hinted: Float64Array | null = null;
    while (!host.isClosed) {
      const encoding = loader.update();
      for (const _ of loader.load(solver, unlimited)) yield SLICE / 10;
      // Its phases keep it near its last solution, until there is a better place to be.
      const { best } = host;
      const isNew = best !== null && best !== hinted;
      hinted = best;
      solver.start(isNew ? { hint: loader.hintOf(new Map(integers.map((column, at) => [at, best[column]]))) } : {});
      yield START_TICKS * integers.length;
      for (let isOver = false; !isOver; ) {
        const before = solver.engine.statistics.work;
        isOver = solver.step();
        yield solver.engine.statistics.work - before;
      }
      solver.finish();
      if (solver.best === null) return host.conclude();
      const point = new Float64Array(program.columnCount);
      const values = encoding.decode(solver.best);
      for (const [at, column] of integers.entries()) point[column] = Number(values[at]);
      this.isJudging = true;
      const row = yield* judge.judge(point);
      this.isJudging = false;
      if (row === null) return;
      host.count("integerSearch.rows");
      const terms = integers.map((column, at) => termOf(row.coefficients[column], at));
      problem.addRow({ terms: terms.filter(({ coefficient }) => coefficient !== 0n), relation: "<=", bound: row.most });
    }
  }

  private problemOf({ rows }: Judge): Problem {
    const { program, integers } = this;
    const problem = new Problem();
    const variables = new Int32Array(program.columnCount).fill(-1);
    for (const column of integers) {
      variables[column] = problem.addVariable(`x${column}`, program.lower[column], program.upper[column]);
    }
    for (const { columns, coefficients, lower, upper } of rows) {
      if (columns.some((column) => variables[column] < 0)) continue;
      const terms = coefficients.map((coefficient, k) => termOf(coefficient, variables[columns[k]]));
      if (lower !== null) problem.addRow({ terms, relation: lower === upper ? "=" : ">=", bound: lower });
      if (upper !== null && upper !== lower) problem.addRow({ terms, relation: "<=", bound: upper });
    }
    return problem;
  }
}

function termOf(coefficient: bigint, variable: number): Term {
  return { coefficient, literals: [2 * variable] };
}
