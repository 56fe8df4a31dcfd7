import { Simplex } from "@cutplane/simplex";
import { createSeparators } from "../src/cuts/index.ts";
import { Domain } from "../src/domain/domain.ts";
import { Implications } from "../src/implications.ts";
import { Relaxation } from "../src/relaxation.ts";
import { WorkSlice } from "../src/work-slice.ts";
import { seeded } from "./programs.ts";

export function generator(seed) {
  const next = seeded(seed);
  return { next, int: (least, most) => least + Math.floor(next() * (most - least + 1)) };
}

/** A row is `[lower, upper, ...[column, coefficient]]`. */
export function workspaceOf({ lower, upper, costs, rows, reals = [] }, random) {
  const entries = rows.flatMap((row) => row.slice(2));
  const starts = [0];
  for (const row of rows) starts.push(starts.at(-1) + row.length - 2);
  const program = {
    columnCount: lower.length,
    lower: Float64Array.from(lower),
    upper: Float64Array.from(upper),
    costs: Float64Array.from(costs ?? lower.map(() => 0)),
    reals:
      reals.length === 0 ? undefined : { isReal: Uint8Array.from(lower, (_, k) => reals.includes(k)), switches: [] },
    rowCount: rows.length,
    rowStarts: Int32Array.from(starts),
    columns: Int32Array.from(entries, ([column]) => column),
    coefficients: Float64Array.from(entries, ([, coefficient]) => coefficient),
    rowLower: Float64Array.from(rows, (row) => row[0]),
    rowUpper: Float64Array.from(rows, (row) => row[1]),
  };
  const budget = new WorkSlice();
  const domain = new Domain(program.lower, program.upper, budget, program.reals);
  const relaxation = new Relaxation(program, domain, budget, (prices, bounds) => new Simplex(prices, bounds));
  const implications = new Implications(lower.length);
  const isIntegral = (column) => !reals.includes(column);
  return { program, budget, domain, relaxation, implications, isIntegral, nesting: 0, host: { random: random.next } };
}

export function finish(task) {
  for (;;) {
    const { done, value } = task.next();
    if (done) return value;
  }
}

/** The LP's bound once the named separators find no more. */
export function boundWith(names, model, cliques = []) {
  const workspace = workspaceOf(model, generator(0));
  const { relaxation } = workspace;
  workspace.implications.cliques.push(...cliques);
  const separators = createSeparators(workspace).filter(({ name }) => names.includes(name));
  for (let round = 0; round < 12; round++) {
    finish(relaxation.solve());
    const cuts = [];
    for (const separator of separators) finish(separator.separate(cuts));
    for (const cut of cuts) relaxation.addRow(cut);
  }
  return relaxation.cost;
}
