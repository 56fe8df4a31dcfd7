import { expect, test } from "vitest";
import { LEARNED, USED } from "../src/constraints/record.ts";
import { ConstraintStore } from "../src/constraints/store.ts";
import { activityCleanup, Inequality, qualityCleanup } from "../src/index.ts";
import { tieredCleanup } from "../src/internal.ts";

test("long lessons make a clean-up due early, and then even those of the best quality go", () => {
  const store = new ConstraintStore();
  const engine = { store, statistics: { conflicts: 0 } };
  const policy = qualityCleanup();
  const lesson = new Inequality().setClause(
    "trust",
    Array.from({ length: 50_000 }, (_, variable) => 2 * variable),
  );
  const refs = [];
  const learn = () => refs.push(store.append(lesson, refs.length + 1, LEARNED));
  for (let count = 0; count < 4; count++) learn();
  expect(policy.select(refs, engine)).toEqual([]);
  while (!policy.isDue(engine) && refs.length < 200) learn();
  expect(refs.length).toBeLessThan(100);
  expect(policy.select(refs, engine)).toHaveLength(refs.length >> 1);
});

test.each([
  [[], []],
  [[5], [0]],
  [
    [3, 1, 2, 4],
    [1, 2],
  ],
  [
    [2, 2, 1, 2, 2],
    [0, 1, 2],
  ],
])("of the activities %j, clean-up by activity takes those at %j", (activities, taken) => {
  const store = new ConstraintStore();
  const refs = activities.map((activity, at) => {
    const ref = store.append(new Inequality().setClause("trust", [0, 2, 4]), at + 1, LEARNED);
    store.setActivity(ref, activity);
    return ref;
  });
  expect(activityCleanup().select([...refs], { store })).toEqual(taken.map((at) => refs[at]));
});

test("clean-up by activity spares binary clauses, which then do not count towards its limit", () => {
  const store = new ConstraintStore();
  const engine = { store, statistics: { conflicts: 0 }, trail: { size: 0 } };
  const learn = (count, literals) =>
    Array.from({ length: count }, () => store.append(new Inequality().setClause("trust", literals), 1, LEARNED));
  const policy = activityCleanup();
  const binaries = learn(150, [0, 2]);
  expect(policy.isDue(engine)).toBe(true);
  expect(policy.select([...binaries], engine)).toEqual([]);
  expect(policy.isDue(engine)).toBe(false);
  const longer = learn(100, [0, 2, 4]);
  expect(policy.isDue(engine)).toBe(true);
  expect(policy.select([...binaries, ...longer], engine)).toEqual(longer.slice(0, 50));
});

test("clean-up by tiers keeps glue, and middling clauses until two intervals have not used them", () => {
  const store = new ConstraintStore();
  const learn = (quality, activity) => {
    const ref = store.append(new Inequality().setClause("trust", [0, 2, 4]), store.count + 1, LEARNED);
    store.setQuality(ref, quality);
    store.setActivity(ref, activity);
    return ref;
  };
  const [glue, used, idle] = [learn(2, 0), learn(6, 0), learn(6, 0)];
  const poor = [4, 1, 2, 3].map((activity) => learn(7, activity));
  const policy = tieredCleanup();
  expect(policy.select([glue, used, idle, ...poor], { store })).toEqual(poor.slice(1));
  store.setFlag(used, USED);
  expect(policy.select([glue, used, idle], { store })).toEqual([idle]);
  expect(policy.select([glue, used], { store })).toEqual([]);
  expect(policy.select([glue, used], { store })).toEqual([used]);
});
