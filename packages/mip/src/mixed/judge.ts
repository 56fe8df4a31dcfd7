import { type MixedHost, type MixedProgram, rowsOf, type WideRow } from "@cutplane/problem/internal";
import { Simplex } from "@cutplane/simplex";
import { Domain } from "../domain/domain.ts";
import { Relaxation } from "../relaxation.ts";
import { type Task, WorkSlice } from "../work-slice.ts";
import { handOver } from "./completion.ts";
import { ExactRelaxation } from "./exact-relaxation.ts";
import { type IntegerRow, isBrokenAt, project } from "./projection.ts";

/** Yields the work since it last did. */
export type Metered<Result> = Generator<number, Result, void>;

const SLICE = 100_000;
/** Estimated work for a column or an entry in a sum of big integers. */
const ENTRY_TICKS = 60;

/** Judges one assignment of a mixed program's integers after another, for a search that knows nothing of reals. */
export class Judge {
  /** All the rows, in exact numbers and in the exact LP's order. */
  readonly rows: readonly WideRow[];
  private readonly program: MixedProgram;
  private readonly host: MixedHost;
  private readonly budget: WorkSlice = new WorkSlice();
  /** It only holds bounds, and propagates nothing, so that a certificate rests on the rows alone. */
  private readonly domain: Domain;
  private readonly relaxation: Relaxation;
  private readonly exact: ExactRelaxation;

  /** The integers must have bounds. */
  constructor(program: MixedProgram, host: MixedHost) {
    const sideOf = (side: number): bigint | null => (Number.isFinite(side) ? BigInt(side) : null);
    const narrowRows = rowsOf(program).map(({ columns, coefficients, lower, upper }) => ({
      columns,
      coefficients: Array.from(coefficients, BigInt),
      lower: sideOf(lower),
      upper: sideOf(upper),
    }));
    this.rows = [...narrowRows, ...program.reals.wideRows];
    this.program = program;
    this.host = host;
    this.domain = new Domain(program.lower, program.upper, this.budget);
    this.relaxation = new Relaxation(program, this.domain, this.budget, (costs, bounds) => new Simplex(costs, bounds));
    this.exact = new ExactRelaxation(program, this.relaxation, this.budget);
  }

  /**
   * Offers the host the best solution with the integers of `point`. Returns a row over the integers that they break and
   * every wanted solution meets. Null if there is none, as when the program is unbounded.
   */
  *judge(point: Float64Array): Metered<IntegerRow | null> {
    const { budget } = this;
    const task = this.rowAgainst(point);
    for (;;) {
      const before = budget.used;
      budget.limit = before + SLICE;
      const { done, value } = task.next();
      yield Math.ceil(budget.used - before);
      if (done) return value;
    }
  }

  private *rowAgainst(point: Float64Array): Task<IntegerRow | null> {
    const { program, host, rows } = this;
    if (!this.fix(point)) return null;
    yield* this.relaxation.solve();
    const result = yield* this.exact.solve();
    if (handOver(result, host)) host.count("integerSearch.solutions");
    if (result.status === "unbounded") return null;
    this.budget.charge(ENTRY_TICKS * (program.columnCount + program.columns.length));
    const row =
      result.status === "optimal"
        ? project(program, { rows, multipliers: result.duals, bestCost: host.bestCost }, point)
        : project(program, { rows, multipliers: result.multipliers, bestCost: null }, point);
    return row !== null && isBrokenAt(row, point) ? row : null;
  }

  private fix(point: Float64Array): boolean {
    const { domain } = this;
    const { isReal, switches } = this.program.reals;
    const fixAt = (column: number, value: number): boolean =>
      domain.setLower(column, value) && domain.setUpper(column, value);
    domain.backtrack(0);
    domain.push();
    return (
      point.every((value, column) => isReal[column] === 1 || fixAt(column, value)) &&
      switches.every(({ column, value, slack }) => point[column] !== value || fixAt(slack, 0))
    );
  }
}
