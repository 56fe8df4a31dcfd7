import loadHighs from "highs";

const highs = await loadHighs();
const INFINITY = Number.POSITIVE_INFINITY;

/** A program as plain data. A subclass sets `costs`, `bounds`, a hidden `point`, the `largest` entry and the source `int`. */
export class PlainProgram {
  rows = [];

  /** It holds at the hidden point. */
  randomRow(longest) {
    const { int } = this;
    const columns = [...new Set(Array.from({ length: int(1, longest) }, () => int(0, this.point.length - 1)))];
    const values = columns.map(() => int(1, this.largest) * (int(0, 1) ? 1 : -1));
    const at = columns.reduce((sum, column, k) => sum + values[k] * this.point[column], 0);
    const [lower, upper] = [
      [at, at],
      [at - 1, at + 2],
      [-INFINITY, at + int(0, 1)],
      [at - int(0, 1), INFINITY],
    ][Math.min(int(0, 6), 3)];
    return { columns, values, lower, upper };
  }

  /** The optimum according to HiGHS, or null if there is none. */
  reference() {
    const model = highs.createModel();
    model.options.set({ output_flag: false });
    this.costs.forEach((cost, column) => {
      model.addVar(...this.bounds[column]);
      model.changeColCost(column, cost);
    });
    for (const row of this.rows) model.addRow(row.lower, row.upper, { indices: row.columns, values: row.values });
    model.run();
    const optimum = model.getModelStatus() === highs.constants.modelStatus.optimal ? model.getObjectiveValue() : null;
    model.dispose();
    return optimum;
  }

  reducedCosts(multipliers, costs) {
    const reduced = [...costs];
    this.rows.forEach(({ columns, values }, row) => {
      for (const [k, column] of columns.entries()) reduced[column] -= multipliers[row] * values[k];
    });
    return reduced;
  }

  activities(point) {
    return this.rows.map(({ columns, values }) => columns.reduce((sum, j, k) => sum + values[k] * point[j], 0));
  }
}
