// Compiled, strictly, against an installed package.
import {
  allDifferent,
  atMost,
  element,
  IncrementalSolver,
  interval,
  Model,
  max,
  noOverlap,
  not,
  or,
  type Plugin,
  solve,
  sum,
  weightedSum,
} from "cutplane";
import { Engine, noRestarts } from "cutplane/core";
import { Accumulator } from "cutplane/cutting-planes";
import { loadModel } from "cutplane/node";
import { checkPlugin } from "cutplane/testing";

const model = new Model();
const x = model.bool("x");
const n = model.int("n", 0, 10n);
model.require(atMost(1, [x, n.atLeast(3)]));
// @ts-expect-error An integer is no condition.
model.require(n);

const row = model.ints("row", 3, [1, 2, 4]);
const grid = model.bools("grid", [2, 3]);
const task = interval(row[0], 2, grid[1][2]);
const distinct = allDifferent(row, n.plus(1), 0);
model.require(distinct, "distinct");
model.require(noOverlap(task, [interval(n, 1.5)]));
model.minimize(sum(grid, weightedSum(row, [19.99, 5, 1n]), max(task.end, element(row, x).times(n))));
// @ts-expect-error A global constraint cannot be negated,
not(distinct);
// @ts-expect-error or combined,
or(x, distinct);
// @ts-expect-error or implied,
x.implies(distinct);
// @ts-expect-error or soft,
model.prefer(distinct, 1);
// @ts-expect-error or counted.
sum(distinct);
// @ts-expect-error A variable is no interval.
noOverlap(row);
// @ts-expect-error A presence is a condition.
interval(n, 1, n);
// @ts-expect-error A row of a grid is no condition.
model.require(grid[0]);
// @ts-expect-error A variable has bounds or values, not both.
model.int("m", [1, 3], 5);

const plugin: Plugin = { restarts: { never: noRestarts } };
const result = await solve(model, { plugins: [plugin], restarts: "never", start: new Map([[x, true]]) });
// @ts-expect-error Only some results have values.
result.value(n);
if (result.status === "optimal") result.value(n) satisfies number;
if (result.status === "optimal") [result.values(row), result.values(grid)] satisfies [number[], number[][]];
if (result.status === "unsatisfiable") await new IncrementalSolver(model).solve({ assume: result.failedAssumptions });
// @ts-expect-error There is no such preset.
await solve(model, { preset: "fastest" });

export const used = [Engine, Accumulator, loadModel, checkPlugin];
