import { type Engine, holdsIn, Incumbent, Objective, type Statistics } from "@cutplane/core";
import { IndexSet } from "./index-set.ts";
import type { ProblemRows } from "./rows.ts";

/** Estimated work: to set up an engine, for one term in it, and for one term of the objective. */
const ENGINE_TICKS = 20_000;
const TERM_TICKS = 30;
const COST_TICKS = 4;

/** Makes the subproblem in which the variables outside `free` keep their values in a solution. It holds one at a time. */
export class Carver {
  /** The subproblem's variable i is `free.items[i]`, and `inner` is the inverse. */
  readonly free: IndexSet;
  private readonly inner: Int32Array;
  private readonly rows: ProblemRows;
  private readonly objective: Objective;
  private readonly statistics: Statistics;
  /** The rows that the fixed variables do not satisfy. */
  private readonly open: IndexSet;
  /** By variable: whether a row or the objective would gain by its flip. */
  private readonly isWanted: Uint8Array;

  constructor(rows: ProblemRows, objective: Objective, statistics: Statistics) {
    this.rows = rows;
    this.objective = objective;
    this.statistics = statistics;
    this.free = new IndexSet(rows.variableCount);
    this.inner = new Int32Array(rows.variableCount);
    this.open = new IndexSet(rows.count);
    this.isWanted = new Uint8Array(rows.variableCount);
  }

  /** Finds the open rows, and fixes the variables whose flip helps nothing. Returns a bound on the terms that are left. */
  narrow(base: Uint8Array): number {
    const { free, open, isWanted, objective, statistics } = this;
    const { start, literals, byVariable } = this.rows;
    open.clear();
    for (const variable of free.items.subarray(0, free.size)) {
      for (let at = byVariable.start[variable]; at < byVariable.start[variable + 1]; at++)
        open.add(byVariable.rows[at]);
      statistics.ticks += 2 * (byVariable.start[variable + 1] - byVariable.start[variable]);
      isWanted[variable] = 0;
    }
    for (let at = open.size - 1; at >= 0; at--) {
      const row = open.items[at];
      if (this.degreeLeft(row, base) <= 0) open.delete(row);
      else
        for (let term = start[row]; term < start[row + 1]; term++)
          isWanted[literals[term] >> 1] |= Number(!holdsIn(base, literals[term]));
    }
    for (const literal of objective.literals) if (holdsIn(base, literal)) isWanted[literal >> 1] = 1;
    for (let at = free.size - 1; at >= 0; at--) if (isWanted[free.items[at]] === 0) free.delete(free.items[at]);
    statistics.ticks += COST_TICKS * objective.literals.length;
    let terms = free.size;
    for (const row of open.items.subarray(0, open.size)) {
      for (let term = start[row]; term < start[row + 1]; term++) if (free.has(literals[term] >> 1)) terms++;
      statistics.ticks += 2 * (start[row + 1] - start[row]);
    }
    return terms;
  }

  /**
   * After `narrow`: loads the subproblem into an empty engine, with `base` as its best solution. If it `drifts`, staying
   * at `base` costs one more, so that another solution of the same cost counts as better.
   */
  load(engine: Engine, base: Uint8Array, drifts: boolean): Incumbent {
    const { free, objective } = this;
    engine.addVariables(free.size + Number(drifts));
    const start = new Uint8Array(engine.variableCount).fill(1);
    for (let at = 0; at < free.size; at++) {
      this.inner[free.items[at]] = at;
      start[at] = base[free.items[at]];
    }
    this.copyRows(engine, base);
    const literals: number[] = [];
    const coefficients: bigint[] = [];
    objective.literals.forEach((literal, at) => {
      if (!free.has(literal >> 1)) return;
      literals.push(this.innerLiteral(literal));
      coefficients.push(objective.costs[at]);
    });
    if (drifts) {
      // Every better solution avoids a cost that `base` pays. If it pays none here, any change will do.
      const stays = 2 * free.size;
      const changes = literals.filter((literal) => holdsIn(start, literal)).map((literal) => literal ^ 1);
      const variable = engine.random.below(free.size);
      if (changes.length === 0) changes.push(2 * variable + start[variable]);
      engine.add(engine.newInequality().setClause("input", [stays, ...changes]));
      literals.push(stays);
      coefficients.push(1n);
    }
    const incumbent = new Incumbent(engine, new Objective(engine, { literals, coefficients, offset: 0n }));
    incumbent.offer(start);
    this.statistics.ticks += ENGINE_TICKS + TERM_TICKS * (free.size + literals.length);
    return incumbent;
  }

  /** `base`, with the values of a solution of the subproblem. */
  lift(base: Uint8Array, solution: Uint8Array): Uint8Array {
    const values = base.slice();
    for (let at = 0; at < this.free.size; at++) values[this.free.items[at]] = solution[at];
    return values;
  }

  private degreeLeft(row: number, base: Uint8Array): number {
    const { start, literals, compactCoefficients: coefficients, degrees } = this.rows;
    let degree = degrees[row];
    let term = start[row];
    for (; term < start[row + 1] && degree > 0; term++) {
      if (holdsIn(base, literals[term]) && !this.free.has(literals[term] >> 1)) degree -= coefficients[term];
    }
    this.statistics.ticks += 2 * (term - start[row]);
    return degree;
  }

  private copyRows(engine: Engine, base: Uint8Array): void {
    const { free, open, statistics } = this;
    const { start, literals, compactCoefficients: coefficients } = this.rows;
    const inequality = engine.newInequality();
    for (const row of open.items.subarray(0, open.size)) {
      inequality.reset("input", this.degreeLeft(row, base));
      if (inequality.degree <= 0) continue;
      for (let term = start[row]; term < start[row + 1]; term++) {
        if (free.has(literals[term] >> 1)) inequality.push(this.innerLiteral(literals[term]), coefficients[term]);
      }
      statistics.ticks += TERM_TICKS * inequality.size;
      engine.add(inequality);
    }
  }

  private innerLiteral(literal: number): number {
    return 2 * this.inner[literal >> 1] + (literal & 1);
  }
}
