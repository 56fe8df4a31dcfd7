// Optimisation problems whose optimum comes from a dynamic program or from enumeration.

import type { Random } from "@cutplane/core";
import { distinct } from "./planted.ts";
import { atMost, type Constraint, type Generated, lines, ones, opb, range, sum, weighted } from "./text.ts";

export function knapsack(items: number, random: Random): Generated {
  const weights = range(items).map(() => 10 + random.below(90));
  const profits = weights.map((weight) => weight + random.below(40));
  const capacity = sum(weights) >> 1;
  const best = new Int32Array(capacity + 1);
  for (const [item, weight] of weights.entries()) {
    for (let room = capacity; room >= weight; room--) {
      best[room] = Math.max(best[room], best[room - weight] + profits[item]);
    }
  }
  const objective = weighted(profits.map((profit) => -profit));
  return { expected: `OPT:${-best[capacity]}`, text: opb([atMost(weighted(weights), capacity)], objective) };
}

export function assignment(size: number, random: Random): Generated {
  const costs = range(size * size).map(() => 1 + random.below(99));
  // The cheapest way to give a set of tasks to as many of the first workers.
  const cheapest = [0];
  for (let set = 1; set < 2 ** size; set++) {
    const tasks = range(size).filter((task) => (set >> task) & 1);
    const worker = tasks.length - 1;
    cheapest.push(Math.min(...tasks.map((task) => cheapest[set ^ (1 << task)] + costs[worker * size + task])));
  }
  const constraints = range(size).flatMap((line): Constraint[] => [
    [ones(range(size).map((task) => line * size + task)), "=", 1],
    [ones(range(size).map((worker) => worker * size + line)), "=", 1],
  ]);
  return { expected: `OPT:${cheapest.at(-1)}`, text: opb(constraints, weighted(costs)) };
}

/** As WCNF: the cost is the weight of the edges that are not cut. */
export function maxCut(vertices: number, count: number, random: Random): Generated {
  const edges = range(count).map(() => [1 + random.below(9), ...distinct(2, vertices, random)]);
  const uncut = (side: number): number =>
    sum(edges.map(([weight, a, b]) => weight * (~((side >> a) ^ (side >> b)) & 1)));
  const clauses = edges.flatMap(([weight, a, b]) => [1, -1].map((sign) => [weight, sign * (a + 1), sign * (b + 1), 0]));
  const header = `p wcnf ${vertices} ${clauses.length} ${1 + sum(clauses.map(([weight]) => weight))}`;
  const text = lines([header, ...clauses.map((clause) => clause.join(" "))]);
  return { expected: `OPT:${Math.min(...range(2 ** (vertices - 1)).map(uncut))}`, text };
}

/** As LP, with general integers: the fewest coins that make an amount. */
export function coinChange(kinds: number, amount: number, random: Random): Generated {
  const coins = [1, ...distinct(kinds - 1, 400, random).map((value) => 100 + value)];
  const fewest = [0];
  for (let total = 1; total <= amount; total++) {
    fewest.push(1 + Math.min(...coins.filter((coin) => coin <= total).map((coin) => fewest[total - coin])));
  }
  const names = coins.map((coin) => `n${coin}`);
  const text = lines([
    "Minimize",
    ` coins: ${names.join(" + ")}`,
    "Subject To",
    ` amount: ${coins.map((coin, at) => `${coin} ${names[at]}`).join(" + ")} = ${amount}`,
    "Bounds",
    ...coins.map((coin, at) => ` 0 <= ${names[at]} <= ${Math.floor(amount / coin)}`),
    "General",
    ` ${names.join(" ")}`,
    "End",
  ]);
  return { expected: `OPT:${fewest[amount]}`, text };
}
