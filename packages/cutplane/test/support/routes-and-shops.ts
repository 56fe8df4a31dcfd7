// Seeded tours and schedules, stated with global constraints.

import { circuit, cumulative, element, noOverlap } from "@cutplane/constraints/internal";
import { Random } from "@cutplane/core";
import { Problem } from "@cutplane/problem";
import { addGlobal, constantArgument, variableArgument } from "@cutplane/problem/internal";

const term = (coefficient, variable) => ({ coefficient, literals: [2 * variable] });
const range = (count) => Array.from({ length: count }, (_, at) => at);

/** Points in a square. Each direction of an edge gets its own detour, up to `skew`. */
export function distancesOf(count, seed, skew = 0) {
  const random = new Random(seed);
  const points = range(count).map(() => [random.below(1000), random.below(1000)]);
  return points.map(([x, y]) => points.map(([u, v]) => Math.round(Math.hypot(x - u, y - v) + skew * random.next())));
}

/** The first variables are the successors, which count from `base`. */
export function tourProblem(distances, base = 0) {
  const problem = new Problem();
  const last = base + distances.length - 1;
  const next = distances.map((_, at) => variableArgument(problem.addVariable(`next${at}`, base, last), 0 - base));
  const legs = distances.map((row, at) => problem.addVariable(`leg${at}`, Math.min(...row), Math.max(...row)));
  addGlobal(problem, circuit(next));
  for (const [at, row] of distances.entries()) {
    addGlobal(problem, element(next[at], row.map(constantArgument), variableArgument(legs[at])));
  }
  problem.setObjective({ sense: "minimize", terms: legs.map((leg) => term(1, leg)) });
  return problem;
}

/** By dynamic programming over the sets of nodes. */
export function shortestTour(distances) {
  const nodes = range(distances.length);
  const best = range(2 ** nodes.length).map(() => nodes.map(() => Infinity));
  best[1][0] = 0;
  for (const [set, ends] of best.entries()) {
    for (const to of nodes.filter((node) => node > 0 && !(set & (1 << node)))) {
      best[set | (1 << to)][to] = Math.min(...nodes.map((from) => ends[from] + distances[from][to]));
    }
  }
  return Math.min(...nodes.map((from) => best.at(-1)[from] + distances[from][0]));
}

/** Jobs are chains of tasks, one on each machine. With a capacity above 1, tasks have demands and may overlap. */
export function shopProblem(jobs, machines, seed, capacity = 1) {
  const random = new Random(seed);
  const problem = new Problem();
  const horizon = 100 * jobs * machines;
  const makespan = problem.addVariable("makespan", 0, horizon);
  const users = range(machines).map(() => []);
  for (const job of range(jobs)) {
    const route = range(machines)
      .map((machine) => [random.next(), machine])
      .sort(([a], [b]) => a - b);
    const starts = route.map((_, step) => problem.addVariable(`start${job}_${step}`, 0, horizon));
    for (const [step, [, machine]] of route.entries()) {
      const size = 1 + random.below(99);
      const terms = [term(1, starts[step + 1] ?? makespan), term(-1, starts[step])];
      problem.addRow({ terms, relation: ">=", bound: size });
      users[machine].push({
        start: variableArgument(starts[step]),
        size: constantArgument(size),
        presence: constantArgument(1),
      });
    }
  }
  for (const tasks of users) {
    const demands = tasks.map(() => constantArgument(1 + random.below(Math.ceil(0.7 * capacity))));
    addGlobal(problem, capacity === 1 ? noOverlap(tasks) : cumulative(tasks, demands, constantArgument(capacity)));
  }
  problem.setObjective({ sense: "minimize", terms: [term(1, makespan)] });
  return problem;
}
