import { cumulative, noOverlap } from "@cutplane/constraints/internal";
import { constantArgument, mapOperands } from "@cutplane/problem/internal";
import { expect, test } from "vitest";
import { Sequencing } from "../src/tasks/sequencing.ts";
import { tasksOf } from "../src/tasks/task.ts";
import { Draw, valueIn } from "./support/cases.ts";
import { decomposedSolutions, posted, Rows, testKind } from "./support/harness.ts";
import { TASK_GENERATORS } from "./support/tasks.ts";

const ONE = constantArgument(1);

for (const [name, generate] of Object.entries(TASK_GENERATORS)) testKind(name, generate, 60);

/** What a noOverlap with too many pairs gets. */
function withoutOrders(global) {
  function post(operands, integers) {
    for (const { view, offset } of operands.lists[1]) integers.requireAtLeast(view, 0 - offset);
    if (operands.lists[0].length > 0) integers.addConstraint(new Sequencing(tasksOf(operands), integers));
  }
  return { ...global, kind: { ...global.kind, post } };
}

testKind("noOverlap without order literals", (draw) => withoutOrders(TASK_GENERATORS.noOverlap(draw)));

function task(start, size, presence = ONE) {
  return { start, size: constantArgument(size), presence };
}

function holdsAt(point, global) {
  return global.kind.holds(mapOperands(global, (argument) => valueIn(point, argument)));
}

/** Returns a solution by the propagators, or null, and the number of conflicts on the way. */
function solve(draw, globals, checked = false) {
  const { engine, integers, views, search } = posted({ globals, bounds: draw.bounds }, { checked });
  const point = search.run() === "solution" ? views.map((view) => integers.lower(view)) : null;
  return { point, conflicts: engine.statistics.conflicts };
}

test("a task occupies its start but not its end, and nothing if it is empty or absent", () => {
  const at = (start, size, presence = 1) => task(constantArgument(start), size, constantArgument(presence));
  const meanings = (...tasks) => holdsAt([], noOverlap(tasks));
  expect([meanings(at(0, 2), at(2, 1)), meanings(at(0, 3), at(1, 0)), meanings(at(0, 3), at(1, 1, 0))]).not.toContain(
    false,
  );
  expect([meanings(at(0, 3), at(2, 1)), meanings(at(0, -1, 0))]).not.toContain(true);
  const loaded = (capacity) => cumulative([at(0, 2), at(1, 2), at(2, 2)], [2, 1, 2].map(constantArgument), capacity);
  expect([2, 3].map((capacity) => holdsAt([], loaded(constantArgument(capacity))))).toEqual([false, true]);
  expect(() => cumulative([at(0, 1)], [], ONE)).toThrow("one demand for each task");
});

test("hundreds of tasks are scheduled, or found not to fit, without a conflict", () => {
  for (const slack of [0, -1]) {
    const draw = new Draw(1);
    const sizes = draw.some(300, 300, () => draw.between(1, 9));
    const horizon = sizes.reduce((sum, size) => sum + size) + slack;
    const global = noOverlap(sizes.map((size) => task(draw.variable(0, horizon - size), size)));
    const { point, conflicts } = solve(draw, [global]);
    expect([point !== null && holdsAt(point, global), conflicts]).toEqual([slack === 0, 0]);
  }
});

test("the horizon changes neither the size of a decomposition nor the answer", () => {
  const outcomes = [1, 2 ** 46].map((unit) => {
    const draw = new Draw(0);
    const tasks = [3, 2, 4, 1].map((size) => task(draw.variable(0, (10 - size) * unit), size * unit));
    const short = task(draw.variable(0, 11 * unit), 1);
    const globals = [
      noOverlap(tasks),
      cumulative([...tasks, short], [2, 2, 2, 2, 1].map(constantArgument), constantArgument(2)),
    ];
    const rows = new Rows(draw.bounds);
    for (const global of globals) global.kind.decompose(global, rows);
    const { point } = solve(draw, globals);
    return [rows.rows.length, globals.every((global) => holdsAt(point, global))];
  });
  expect(outcomes[1]).toEqual([outcomes[0][0], true]);
});

test("on tight schedules, which take conflicts, the propagators and the decomposition agree", () => {
  const verdicts = new Set();
  for (let seed = 0; seed < 12 * Number(process.env.FUZZ ?? 1); seed++) {
    const draw = new Draw(seed);
    const tasks = draw.some(7, 7, () => ({
      start: draw.variable(draw.between(0, 2), draw.between(3, 8)),
      size: draw.oneIn(4) ? draw.variable(2, 4) : constantArgument(draw.between(1, 4)),
      presence: draw.oneIn(6) ? draw.variable(0, 1) : ONE,
    }));
    const demands = tasks.map(() => (draw.oneIn(4) ? draw.variable(1, 3) : constantArgument(draw.between(1, 3))));
    const globals = [cumulative(tasks, demands, draw.variable(2, 4)), withoutOrders(noOverlap(tasks.slice(3)))];
    const { point } = solve(draw, globals, true);
    expect(point !== null, `seed ${seed}`).toBe(decomposedSolutions({ globals, bounds: draw.bounds }, 1).length > 0);
    if (point !== null) expect(globals.every((global) => holdsAt(point, global))).toBe(true);
    verdicts.add(point !== null);
  }
  expect(verdicts.size).toBe(2);
});
