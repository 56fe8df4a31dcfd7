import { Premises } from "@cutplane/integers";
import { Kernels } from "@cutplane/kernels";
import { expect, test } from "vitest";
import { addJobShop, optimisers, setUp } from "./support.ts";

const shop = Array.from({ length: 5 }, (_, job) =>
  Array.from({ length: 5 }, (_, step) => [(job + step * (1 + (job % 4))) % 5, 1 + ((7 * job + 11 * step * step) % 13)]),
);

test.each([0, 1, 2])("optimiser %i needs about the same effort for durations 1,000 times as long", (kind) => {
  const [plain, scaled] = [1, 1000].map((scale) => {
    const world = setUp({ checked: false });
    const incumbent = world.incumbentFor([addJobShop(world, shop, scale)], [1]);
    expect(optimisers[kind](world.integers, incumbent, world.search).run(2e7)).toBe(false);
    return { optimum: incumbent.upper, work: world.engine.statistics.work };
  });
  expect(scaled.optimum).toBe(1000n * plain.optimum);
  expect(scaled.work).toBeLessThan(5 * plain.work);
});

test.each([false, true])("a cycle of differences is refuted at once (through a longer row: %s)", (isLonger) => {
  const { integers, integer, search } = setUp();
  const [x, y, z] = [0, 0, 0].map((lower) => integer(lower, 1e12));
  integers.addRow({ views: [x, y], weights: [1, -1], degree: 1 });
  integers.addRow({ views: [y, x, z], weights: [1, -1, isLonger ? -1 : 0], degree: 0 });
  expect(search.run(5000)).toBe("refuted");
});

function less(integers, x, y, gap) {
  return {
    views: [x, y ^ 1],
    holds: (point) => point.value(x) < point.value(y),
    propagate: () => integers.setLower(y, integers.lower(x) + gap, new Premises().atLeast(x, integers.lower(x))),
  };
}

test("checked mode catches a false reason", () => {
  const { integers, integer, search } = setUp();
  integers.addConstraint(less(integers, integer(0, 5), integer(0, 5), 2));
  expect(() => search.run()).toThrow(/false reason/);
});

function countSolutions({ engine, search, columns }, views) {
  const bits = views.flatMap((view) => columns.get(view).bits);
  let count = 0;
  for (; search.run(1e6) === "solution"; count++) {
    const values = engine.values();
    engine.add(
      engine.newInequality().setClause(
        "trust",
        bits.map((bit) => 2 * bit + values[bit]),
      ),
    );
  }
  return count;
}

test("a constraint that removes values finds every permutation", () => {
  const world = setUp();
  const { integers, integer } = world;
  const views = [0, 0, 0, 0].map((lower) => integer(lower, 3));
  integers.addConstraint({
    views: views.flatMap((view) => [view, view ^ 1]),
    holds: (point) => new Set(views.map((view) => point.value(view))).size === views.length,
    propagate: () =>
      views.every((view) => {
        const value = integers.lower(view);
        const premises = new Premises().atLeast(view, value).atMost(view, value);
        return (
          value < integers.upper(view) ||
          views.every((other) => other === view || integers.removeValue(other, value, premises))
        );
      }),
  });
  expect(countSolutions(world, views)).toBe(24);
});

test("a value that is absent, beyond a bound or in a hole, explains its removal from an equal integer", () => {
  const world = setUp();
  const { engine, integers, integer } = world;
  const views = [0, 0].map((lower) => integer(lower, 4));
  const values = [0, 1, 2, 3, 4];
  const literals = views.flatMap((view) => values.map((value) => integers.equals(view, value) ^ 1));
  const cited = new Set();
  const causeOf = (view) => ({
    explain(reason, value) {
      cited.add(value < reason.lower(view) ? "below" : value > reason.upper(view) ? "above" : "hole");
      integers.explainAbsence(reason, view, value);
    },
  });
  integers.addConstraint({
    views: views.flatMap((view) => [view, view ^ 1]),
    literals,
    holds: (point) => point.value(views[0]) === point.value(views[1]),
    propagate: () =>
      views.every((view, at) =>
        values.every(
          (value) => integers.contains(view, value) || integers.removeValue(views[1 - at], value, causeOf(view), value),
        ),
      ),
  });
  engine.addRow([integers.equals(views[0], 2) ^ 1], [1], 1, 1);
  expect(countSolutions(world, views)).toBe(4);
  expect([...cited].sort()).toEqual(["above", "below", "hole"]);
});

test("the kernels lead to the same optimum by the same number of conflicts", () => {
  const [plain, fast] = [false, true].map((usesKernels) => {
    const world = setUp({ checked: false });
    const incumbent = world.incumbentFor([addJobShop(world, shop)], [1]);
    const optimiser = optimisers[0](world.integers, incumbent, world.search);
    const kernels = new Kernels(world.engine);
    while (optimiser.run(2000)) if (usesKernels) kernels.engage();
    return [incumbent.upper, world.engine.statistics.conflicts];
  });
  expect(fast).toEqual(plain);
});
