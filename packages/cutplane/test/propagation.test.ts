import { Checker, Random } from "@cutplane/core";
import { describe, expect, test } from "vitest";
import { WIDTHS } from "./support/instances.ts";
import { longRows } from "./support/long-rows.ts";
import { agreesWithBruteForce, loadInstance } from "./support/solving.ts";

const SPEED_UPS = ["lazyLoads", "eagerCollection", "twoPointerDeletion", "circularSearch", "unassignedBound"];
const EXPERIMENTS = ["wholeSlack", "watchByActivity"];

describe.each(["counter", "watched", "hybrid"] as const)("%s propagation", (propagation) => {
  const options = { learning: "division", optimize: "hybrid", propagation, watchThreshold: 0.6 } as const;

  test("agrees with brute force at every width", () => {
    expect(agreesWithBruteForce(options, { count: 10 * WIDTHS.length }).conflicts).toBeGreaterThan(100);
  });

  test.each(SPEED_UPS)("agrees with brute force without %s", (name) => {
    expect(agreesWithBruteForce({ ...options, [name]: false }, { count: 45 }).conflicts).toBeGreaterThan(30);
  });

  test.each(EXPERIMENTS)("agrees with brute force with %s", (name) => {
    expect(agreesWithBruteForce({ ...options, [name]: true }, { count: 45 }).conflicts).toBeGreaterThan(30);
  });

  test("misses nothing in long rows, whichever switches are on", () => {
    let conflicts = 0;
    for (let seed = 0; seed < 5; seed++) {
      const random = new Random(seed);
      const switches = Object.fromEntries([...SPEED_UPS, ...EXPERIMENTS].map((name) => [name, random.below(3) > 0]));
      const instance = longRows(seed);
      const setup = { oneShot: true, observer: new Checker() };
      const solver = loadInstance(instance, { ...options, ...switches, conflictLimit: 150 }, setup);
      solver.engine.database.policy = {
        isDue: ({ store }) => store.learnedCount > 40,
        select: (candidates) => candidates.filter((_, at) => at % 3 > 0),
      };
      solver.start({ objective: instance.objective });
      while (!solver.step());
      conflicts += solver.statistics().conflicts;
    }
    expect(conflicts).toBeGreaterThan(350);
  });
});
