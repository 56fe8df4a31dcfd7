import { FALSE, type Incumbent, type Inequality, type Objective, TRUE } from "@cutplane/core";
import { Simplex } from "@cutplane/simplex";
import type { Chore, Slice } from "./trials.ts";

/** The duals are rounded down to multiples of one over this. */
const SCALE = 2 ** 20;
/** Estimated work for one literal of a core or of the objective, in doubles and in big integers. */
const TERM_TICKS = 6;
const BIG_TERM_TICKS = 20;
/** Varies the hitting sets that one LP point gives. */
const NOISE = 0.1;

interface Core {
  /** Places in the objective. */
  readonly columns: Int32Array;
  readonly id: number;
}

/** The problem of hitting every known core at the least cost, and its linear relaxation. A column is a costly literal. */
export class CoreCover {
  private readonly incumbent: Incumbent;
  private readonly objective: Objective;
  private readonly lp: Simplex;
  private readonly cores: Core[] = [];
  private readonly columnOf: Map<number, number>;
  /** By column: the cores that hold it. */
  private readonly occurrences: number[][];
  private readonly scratch: Inequality;
  private termCount: number;

  constructor(incumbent: Incumbent, objective: Objective) {
    this.incumbent = incumbent;
    this.objective = objective;
    this.lp = new Simplex(objective.costs.map(Number));
    this.columnOf = new Map(Array.from(objective.literals, (literal, column) => [literal, column]));
    this.occurrences = objective.costs.map(() => []);
    this.scratch = incumbent.engine.newInequality();
    this.termCount = objective.costs.length;
  }

  get size(): number {
    return this.cores.length;
  }

  /** Takes a clause over costly literals, with its derivation. The engine stores it too. */
  add(core: Inequality): void {
    const { engine } = this.incumbent;
    const columns = core.literals.slice(0, core.size).map((literal) => this.columnOf.get(literal) as number);
    for (const column of columns) this.occurrences[column].push(this.cores.length);
    const id = engine.state(core);
    this.cores.push({ columns, id });
    this.termCount += columns.length;
    this.lp.addRow(columns, new Float64Array(columns.length).fill(1), columns.length, 1, Number.POSITIVE_INFINITY);
    engine.add(core.citing(id));
  }

  /** Solves the relaxation, and raises the lower bound by it. */
  *solve(slice: Slice): Chore {
    const { incumbent, objective, lp } = this;
    const { trail, statistics } = incumbent.engine;
    objective.literals.forEach((literal, column) => {
      const value = Number(trail.value[literal] === TRUE);
      if (trail.isFixed(literal)) lp.setBounds(column, value, value);
    });
    for (;;) {
      if (statistics.work >= slice.limit) yield;
      const { work } = lp;
      const status = lp.solve(Number.POSITIVE_INFINITY, slice.limit - statistics.work);
      statistics.ticks += TERM_TICKS + lp.work - work;
      if (status !== "paused") break;
    }
    if (lp.objective > Number(incumbent.lower - objective.offset)) this.raiseLower();
  }

  /** The literals outside a minimal hitting set. Those that the relaxation uses least are left out first. */
  spared(): number[] {
    const { objective, occurrences, lp } = this;
    const { trail, random, statistics } = this.incumbent.engine;
    const hits = Int32Array.from(this.cores, ({ columns }) => columns.length);
    const ranks = Float64Array.from(objective.literals, (literal, column) => {
      if (trail.isFixed(literal)) return trail.value[literal] === TRUE ? Number.MAX_VALUE : -1;
      return lp.values[column] * (1 + NOISE * random.next());
    });
    const spared: number[] = [];
    for (const column of Array.from(ranks.keys()).sort((a, b) => ranks[a] - ranks[b])) {
      if (occurrences[column].some((core) => hits[core] === 1)) continue;
      for (const core of occurrences[column]) hits[core]--;
      if (!trail.isFixed(objective.literals[column])) spared.push(objective.literals[column]);
    }
    statistics.ticks += TERM_TICKS * this.termCount + BIG_TERM_TICKS * ranks.length;
    return spared;
  }

  dispose(): void {
    for (const { id } of this.cores) this.incumbent.engine.forget(id);
  }

  /**
   * Adds up the cores times their rounded duals. Where a literal then has more than its cost, the excess is weakened away, so
   * the bound holds whatever the duals are.
   */
  private raiseLower(): void {
    const { incumbent, objective, cores } = this;
    const { trail, statistics } = incumbent.engine;
    const { derivation } = this.scratch;
    const scale = BigInt(SCALE);
    const duals = new Float64Array(cores.length);
    const loads = objective.costs.map(() => 0n);
    let degree = 0n;
    this.lp.duals(duals);
    derivation?.restart();
    cores.forEach(({ columns, id }, row) => {
      const scaled = Math.floor(duals[row] * SCALE);
      if (!(scaled > 0 && Number.isFinite(scaled))) return;
      const multiplier = BigInt(scaled);
      derivation?.addConstraint(id, multiplier);
      degree += multiplier;
      for (const column of columns) loads[column] += multiplier;
      statistics.ticks += BIG_TERM_TICKS * columns.length;
    });
    objective.literals.forEach((literal, column) => {
      const excess = loads[column] - scale * objective.costs[column];
      const isFixed = trail.isFixed(literal);
      if (excess > 0n && isFixed && trail.value[literal] === FALSE) derivation?.dropFixed(literal, false, excess);
      else if (excess > 0n) {
        derivation?.weakenBy(literal, excess);
        degree -= excess;
      } else if (excess < 0n && isFixed && trail.value[literal] === TRUE) {
        derivation?.dropFixed(literal ^ 1, false, -excess);
        degree -= excess;
      }
    });
    statistics.ticks += BIG_TERM_TICKS * loads.length;
    derivation?.divide(scale);
    if (degree > 0n) incumbent.raiseLower(objective.offset + (degree + scale - 1n) / scale, derivation);
  }
}
