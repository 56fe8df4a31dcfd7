import { circuit } from "@cutplane/constraints/internal";
import { Random } from "@cutplane/core";
import { expect, test } from "vitest";
import { thinSets } from "../src/circuit-cuts.ts";
import { drawCase } from "./support/cases.ts";
import { checkCase, testKind } from "./support/harness.ts";

testKind("circuit", (draw) => {
  const count = draw.between(0, 5);
  return circuit(draw.some(count, count, () => draw.argument(draw.oneIn(5) ? -1 : 0, count - Number(!draw.oneIn(5)))));
});

test("n nodes have (n − 1)! circuits", () => {
  const complete = (count) => (draw) => circuit(draw.some(count, count, () => draw.variable(0, count - 1)));
  expect([1, 2, 3, 4, 5].map((count) => checkCase(drawCase(0, complete(count)), count))).toEqual([1, 1, 2, 6, 24]);
});

test("a thin set is found exactly if there is one", () => {
  const nodes = [0, 1, 2, 3, 4, 5, 6, 7];
  const verdicts = new Set();
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    // A mix of permutations that mostly stay within each half.
    const arcs = [0.5, 0.25, 0.25].flatMap((weight) => {
      const reach = random.below(2) === 0 ? 4 : 8;
      const keys = nodes.map((node) => Math.floor(node / reach) + random.next());
      const order = [...nodes].sort((a, b) => keys[a] - keys[b]);
      return order.map((from, at) => ({ from, to: order[at - (at % reach) + ((at + 1) % reach)], weight }));
    });
    const isThin = (set) =>
      arcs.reduce((sum, { from, to, weight }) => sum + (set.includes(from) && !set.includes(to) ? weight : 0), 0) < 1;
    const subsets = Array.from({ length: 254 }, (_, at) => nodes.filter((node) => (at + 1) & (1 << node)));
    const found = thinSets(nodes.length, arcs, () => {});
    expect(found.every((set) => set.length < nodes.length && isThin(set))).toBe(true);
    expect(found.length > 0, `seed ${seed}`).toBe(subsets.some(isThin));
    verdicts.add(found.length > 0);
  }
  expect(verdicts.size).toBe(2);
});
