// Times small models through Cutplane and three other npm packages, each in a process of its own. Run it after a build.
// A time covers stating the model in the package's own form, solving it and reading the answer.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const INSTANCES = 20;
const ROUNDS = 3;
const WARMING_MILLISECONDS = 1000;
const range = (length) => Array.from({ length }, (_, at) => at);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const ones = (variables) => variables.map((variable) => [variable, 1]);

/** Ten variables from 0 to `top`, and five rows that each ask for a third of what six of them can give. */
const covering = (top) => (draw) => ({
  top,
  costs: range(10).map(() => 1 + draw(20)),
  rows: range(5).map((row) => {
    const terms = range(6).map((at) => [(2 * row + at) % 10, 1 + draw(9)]);
    return { terms, min: Math.ceil((top * terms.reduce((total, [, weight]) => total + weight, 0)) / 3) };
  }),
});

/**
 * A model minimises `costs` over integers from 0 to `top`, which is 1 if absent.
 * A row is `{ terms: [[variable, weight]], min?, max? }`.
 */
const families = {
  "10 Booleans, 5 rows": covering(1),
  "10 integers to 10, 5 rows": covering(10),
  "knapsack, 15 items": (draw) => {
    const terms = range(15).map((item) => [item, 10 + draw(40)]);
    return { costs: range(15).map(() => 10 + draw(40)), rows: [{ terms, min: 220 }] };
  },
  "assignment, 6 × 6": (draw) => ({
    costs: range(36).map(() => 1 + draw(20)),
    rows: range(6).flatMap((i) =>
      [(j) => 6 * i + j, (j) => 6 * j + i].map((cell) => ({ terms: ones(range(6).map(cell)), min: 1, max: 1 })),
    ),
  }),
  "set cover, 30 sets, 50 rows": (draw) => ({
    costs: range(30).map(() => 1 + draw(20)),
    rows: range(50).map(() => ({ terms: ones([...new Set(range(4).map(() => draw(30)))]), min: 1 })),
  }),
  "3-colouring, 20 nodes, 40 edges": (draw) => {
    const edges = range(40).map((at) => [at % 20, (at + 1 + draw(19)) % 20]);
    const clashes = edges.flatMap((ends) =>
      range(3).map((colour) => ({ terms: ones(ends.map((node) => 3 * node + colour)), max: 1 })),
    );
    const nodes = range(20).map((node) => ({
      terms: ones(range(3).map((colour) => 3 * node + colour)),
      min: 1,
      max: 1,
    }));
    return { costs: range(60).fill(0), rows: [...nodes, ...clashes] };
  },
};

async function cutplaneBy(call) {
  const { Model, sum, [call]: solve } = await import("cutplane");
  const optimum = (result) => (result.status === "optimal" ? result.objective : null);
  return ({ costs, rows, top = 1 }) => {
    const model = new Model();
    const x = costs.map((_, at) => (top === 1 ? model.bool(`x${at}`) : model.int(`x${at}`, 0, top)));
    for (const { terms, min, max } of rows) {
      const total = sum(terms.map(([at, weight]) => x[at].times(weight)));
      model.require(min === max ? total.equals(min) : min === undefined ? total.atMost(max) : total.atLeast(min));
    }
    const result = solve(model.minimize(sum(costs.map((cost, at) => x[at].times(cost)))));
    return result instanceof Promise ? result.then(optimum) : optimum(result);
  };
}

/** Each loads its package, and returns a function from a model to its optimum: null if there is none, undefined if it cannot state it. */
const solvers = {
  solveSync: () => cutplaneBy("solveSync"),
  solve: () => cutplaneBy("solve"),
  async highs() {
    const highs = await (await import("highs")).default();
    const text = (terms) => terms.map(([at, weight]) => `${weight} x${at}`).join(" + ");
    return ({ costs, rows, top = 1 }) => {
      const lines = rows.map(
        ({ terms, min, max }) => `${text(terms)} ${min === max ? "=" : min === undefined ? "<=" : ">="} ${min ?? max}`,
      );
      const names = costs.map((_, at) => `x${at}`);
      const domains = ["Bounds", ...names.map((name) => `${name} <= ${top}`), "General", ...names];
      const file = ["Minimize", text([...costs.entries()]), "Subject To", ...lines, ...domains, "End"].join("\n");
      const result = highs.solve(file, { mip_rel_gap: 0 });
      return result.Status === "Optimal" ? Math.round(result.ObjectiveValue) : null;
    };
  },
  async yalps() {
    const { solve } = await import("yalps");
    return ({ costs, rows: given, top = 1 }) => {
      const rows = top === 1 ? given : [...given, ...costs.map((_, at) => ({ terms: [[at, 1]], max: top }))];
      const variables = costs.map((cost, at) => [at, [["cost", cost]]]);
      for (const [row, { terms }] of rows.entries())
        for (const [at, weight] of terms) variables[at][1].push([row, weight]);
      const result = solve({
        direction: "minimize",
        objective: "cost",
        constraints: [...rows.entries()],
        variables,
        [top === 1 ? "binaries" : "integers"]: true,
      });
      return result.status === "optimal"
        ? Math.round(result.result)
        : result.status === "infeasible"
          ? null
          : result.status;
    };
  },
  async "logic-solver"() {
    const Logic = (await import("logic-solver")).default;
    const formula = ({ terms, min, max }) => {
      const [names, weights] = [terms.map(([at]) => `x${at}`), terms.map(([, weight]) => weight)];
      if (min > 1) return Logic.greaterThanOrEqual(Logic.weightedSum(names, weights), Logic.constantBits(min));
      return min === max ? Logic.exactlyOne(names) : min === 1 ? Logic.or(names) : Logic.atMostOne(names);
    };
    return ({ costs, rows, top = 1 }) => {
      if (top > 1) return undefined;
      const solver = new Logic.Solver();
      const names = costs.map((_, at) => `x${at}`);
      for (const name of names) solver.getVarNum(name);
      solver.require(rows.map(formula));
      const first = solver.solve();
      return first && solver.minimizeWeightedSum(first, names, costs).getWeightedSum(names, costs);
    };
  },
};

function instancesOf(family) {
  let state = 1;
  const draw = (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  return range(INSTANCES).map(() => family(draw));
}

async function measure(name) {
  const sets = Object.values(families).map(instancesOf);
  const started = performance.now();
  const solve = await solvers[name]();
  await solve(sets[0][0]);
  const times = [performance.now() - started];
  const answers = [];
  for (const models of sets) {
    const found = [];
    for (const model of models) found.push(await solve(model));
    const isStated = !found.includes(undefined);
    answers.push(isStated ? String(found) : null);
    times.push(isStated ? await warmTime(solve, models) : null);
  }
  return { times, answers };
}

/** The median of the last rounds. Those before them let the code be compiled. */
async function warmTime(solve, models) {
  const times = [];
  const warmAt = performance.now() + WARMING_MILLISECONDS;
  while (performance.now() < warmAt) for (const model of models) await solve(model);
  for (const model of range(ROUNDS).flatMap(() => models)) {
    const before = performance.now();
    await solve(model);
    times.push(performance.now() - before);
  }
  return median(times);
}

if (process.argv[2]) console.log(JSON.stringify(await measure(process.argv[2])));
else {
  const names = Object.keys(solvers);
  const output = (name) => execFileSync(process.execPath, [fileURLToPath(import.meta.url), name], { encoding: "utf8" });
  const results = names.map((name) => JSON.parse(output(name).trim().split("\n").at(-1)));
  const cell = (time) => (time === null ? "–" : Number(time.toPrecision(2)));
  console.log(`| Milliseconds | ${names.join(" | ")} |\n|${" - |".repeat(names.length + 1)}`);
  for (const [at, title] of ["import and first solve", ...Object.keys(families)].entries()) {
    console.log(`| ${title} | ${results.map(({ times }) => cell(times[at])).join(" | ")} |`);
  }
  const differs = (answer, family) => answer !== null && answer !== results[0].answers[family];
  const dissenters = names.filter((_, at) => results[at].answers.some(differs));
  console.log(dissenters.length === 0 ? "All agree on every answer." : `Other answers than ours: ${dissenters}`);
}
