import { ExactLp, type ExactResult, type ExactRows } from "@cutplane/exact-lp/internal";
import type { MixedProgram, WideRow } from "@cutplane/problem/internal";
import type { Relaxation } from "../relaxation.ts";
import { exactBounds } from "../restriction/reals.ts";
import type { Row } from "../row.ts";
import type { Task, WorkSlice } from "../work-slice.ts";

/** Work for handing one row or column over. */
const LINE_TICKS = 30;

/** The exact twin of a floating-point LP: its rows and the wide ones, within its bounds and the exact ones. */
export class ExactRelaxation {
  /** The exact LP, and the rows that it was made of. */
  private made: { lp: ExactLp; rows: readonly Row[] } | null = null;
  private readonly program: MixedProgram;
  private readonly relaxation: Relaxation;
  private readonly budget: WorkSlice;

  constructor(program: MixedProgram, relaxation: Relaxation, budget: WorkSlice) {
    this.program = program;
    this.relaxation = relaxation;
    this.budget = budget;
  }

  /** Under the domain's bounds, from the LP's basis. */
  *solve(): Task<ExactResult> {
    const { program, relaxation, budget } = this;
    const { lp, rows } = relaxation;
    relaxation.copyBounds();
    budget.charge(LINE_TICKS * (program.columnCount + rows.length));
    const steps = this.currentLp().solve({
      ...exactBounds(program, program.reals, relaxation),
      basis: {
        columnStatus: (column) => lp.columnStatus(column),
        rowStatus: (row) => (row < rows.length ? lp.rowStatus(row) : "basic"),
      },
    });
    for (;;) {
      const step = steps.next();
      if (step.done === true) return step.value;
      budget.charge(step.value);
      if (budget.isSpent) yield;
    }
  }

  private currentLp(): ExactLp {
    const { made, program } = this;
    const { rows } = this.relaxation;
    if (made?.rows.length === rows.length && made.rows.every((row, index) => row === rows[index])) return made.lp;
    const lp = new ExactLp(exactRows(program, [...rows, ...program.reals.wideRows]));
    this.made = { lp, rows: rows.slice() };
    return lp;
  }
}

function exactRows({ columnCount, reals }: MixedProgram, rows: readonly (Row | WideRow)[]): ExactRows {
  const rowStarts = [0];
  const columns: number[] = [];
  const coefficients: (number | bigint)[] = [];
  for (const row of rows) {
    for (let k = 0; k < row.columns.length; k++) {
      columns.push(row.columns[k]);
      coefficients.push(row.coefficients[k]);
    }
    rowStarts.push(columns.length);
  }
  const [rowLower, rowUpper] = [rows.map((row) => row.lower), rows.map((row) => row.upper)];
  return {
    columnCount,
    rowCount: rows.length,
    rowStarts,
    columns,
    coefficients,
    rowLower,
    rowUpper,
    costs: reals.costs,
  };
}
