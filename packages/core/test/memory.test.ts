// What keeps large problems small.
import { expect, test } from "vitest";
import { activityCleanup, type BackEnd, Engine, NONE, WatchLists } from "../src/index.ts";
import { compactArray, fitting } from "../src/internal.ts";

test.each([1, 127, 128, 2 ** 31 - 1, 2 ** 31, 2 ** 52, Number.NaN])("a compact array holds ±%d", (largest) => {
  const small = compactArray(3, 1).fill(-1);
  for (const array of [compactArray(3, largest).fill(-1), fitting(small, 1, largest)]) {
    array.set([largest, -largest], 1);
    expect([...array]).toEqual([-1, largest, -largest]);
  }
});

test("watches that pass through every list leave no room behind, and keep their order", () => {
  const [literals, watches] = [400, 5000];
  const lists = new WatchLists();
  lists.grow(literals / 2);
  for (let key = 0; key < watches; key++) lists.push(0, key, ~key);
  for (let literal = 1; literal < literals; literal++) {
    lists.shedRoom();
    for (let at = lists.start(literal - 1); at < lists.end(literal - 1); at += 2)
      lists.push(literal, lists.pool[at], lists.pool[at + 1]);
    lists.setEnd(literal - 1, lists.start(literal - 1));
  }
  const last = lists.pool.subarray(lists.start(literals - 1), lists.end(literals - 1));
  expect([...last]).toEqual(Array.from({ length: watches }, (_, key) => [key, ~key]).flat());
  expect(lists.used).toBeLessThan(literals * watches * 0.5);
});

test("MiniSat's clean-up is due early where lessons have thousands of terms", () => {
  const policy = activityCleanup();
  const engine = new Engine({ backEnd: () => ({}) as BackEnd, cleanup: policy });
  engine.addVariables(5000);
  const clause = engine.newInequality();
  const literals = Array.from({ length: 5000 }, (_, variable) => 2 * variable);
  for (let row = 0; row < 6000; row++) engine.addRow([0, 2 + 2 * (row % 4000)], [1, 1], 2, 1, NONE);
  while (!policy.isDue(engine)) engine.add(clause.setClause("trust", literals), true);
  expect(engine.store.learnedCount).toBeGreaterThan(800);
  expect(engine.store.learnedCount).toBeLessThan(900);
});
