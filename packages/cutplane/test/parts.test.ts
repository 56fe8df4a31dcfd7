import { LinearSearch } from "@cutplane/optimize";
import { Model, solveSync, sum } from "cutplane";
import { NONE, UNASSIGNED } from "cutplane/core";
import { builtInParts, makePlan, mergePlugins, resolveOptions, Solver, switchedOn } from "cutplane/internal";
import { checkPlugin } from "cutplane/testing";
import { expect, test } from "vitest";
import example from "../../../examples/custom-technique.js";

const runs = 25;
const sound = { name: "mine", description: "On trial.", keeps: "all-solutions", writesProof: true };
const builtIn = (name) => builtInParts.find((part) => part.name === name);
const pluginOf = (part) => ({ parts: [{ ...sound, ...part }] });
const HEURISTICS = ["localSearch", "neighbourhoodSearch", "cappedSearch", "annealing"];
const REMOVERS = ["dominatedColumns", "components", "symmetry"];

test.each([
  [{}, []],
  [{ recording: true }, []],
  [{ thread: 1 }, REMOVERS],
  [{ enumerating: true }, REMOVERS],
  [{ incremental: true }, REMOVERS],
  [{ proving: true }, [...REMOVERS, "knapsack", "parity", "packingSearch", "branchAndCut", "globalNeighbourhoods"]],
  [{ customConstraints: true }, [...REMOVERS, "knapsack", "packingSearch", ...HEURISTICS]],
])("the plan of the default with components, for %o, leaves out %o", (run, expected) => {
  const inEngine = switchedOn(resolveOptions({ components: true })).filter(({ kind }) => kind !== "reduction");
  const { leftOut } = makePlan(inEngine, run);
  expect(leftOut.map(({ part }) => part).sort()).toEqual(expected.toSorted());
});

test.each([
  [1n, undefined],
  [2n ** 70n, [{ part: "mine", reason: "it needs numbers that fit in doubles, and some are too large" }]],
])("a part that needs doubles, beside a coefficient of %s", (large, leftOut) => {
  let wasMade = false;
  const create = () => {
    wasMade = true;
    return null;
  };
  const plugin = pluginOf({ kind: "technique", needs: ["double-precision"], create });
  const config = { ...resolveOptions({ learning: "division" }), mine: true };
  const solver = new Solver(config, { oneShot: true, loaded: { plugin } });
  solver.addVariables(3);
  solver.addRow([0, 2, 4], [large + 2n, large + 1n, large], 3, 2n * large + 2n, 0);
  solver.start();
  while (!solver.step());
  expect([solver.statistics().leftOut, wasMade]).toEqual([leftOut, leftOut === undefined]);
});

test("a part's options are the library's, with their defaults and ranges", () => {
  const model = new Model();
  model.minimize(sum(model.bool("a"), model.bool("b")));
  const seen = [];
  const options = { depth: { type: "integer", min: 1, default: 3, auto: 4, description: "How deep." } };
  const create = (context) => void seen.push(context.options.depth);
  const plugins = [pluginOf({ kind: "technique", options, create })];
  for (const given of [{}, { mine: true }, { mine: true, learning: "clause" }, { mine: true, depth: 9 }]) {
    solveSync(model, { plugins, ...given });
  }
  expect(seen).toEqual([4, 3, 9]);
  expect(() => solveSync(model, { plugins, depth: 0 })).toThrow("depth must be an integer of at least 1, not 0");
});

test.each([
  [{ name: "two words" }, "camel case"],
  [{ name: "probing" }, "has the name of another part"],
  [{ name: "seed" }, 'cannot add the option "seed"'],
  [{ kind: "spell" }, "must have a kind"],
  [{ create: 1 }, "must have a function create"],
  [{ keeps: "an-optimum" }, 'must state that it keeps "all-solutions"'],
  [{ writesProof: undefined }, "must state writesProof"],
  [{ needs: ["luck"] }, "must list its needs"],
  [{ options: { depth: { type: "integer", min: 1, default: 0, description: "" } } }, "without a valid default"],
])("a part with %o is refused", (change, message) => {
  expect(() => mergePlugins([pluginOf({ kind: "technique", create: () => null, ...change })])).toThrow(message);
});

const lastFirst = (engine) => ({
  next() {
    for (let literal = 2 * engine.variableCount - 1; literal >= 0; literal--) {
      if (engine.trail.value[literal] === UNASSIGNED) return literal;
    }
    return NONE;
  },
});

test.each([
  ["the example", example.parts[0]],
  ["a pass", { ...builtIn("probing"), name: "mine" }],
  ["a pass that removes solutions", { ...builtIn("dominatedColumns"), options: {}, name: "mine" }],
  ["an optimiser", { kind: "optimizer", create: ({ incumbent, search }) => new LinearSearch(incumbent, search) }],
  ["a decision heuristic", { kind: "branching", create: lastFirst }],
])("the kit accepts %s", (_, part) => {
  expect(checkPlugin(pluginOf(part), { runs }).runs).toBe(runs);
});

const boasting = ({ incumbent }) => ({ run: () => incumbent.raiseLower(incumbent.lower + 2n ** 90n, null) ?? false });

test.each([
  [
    "claims to keep all solutions",
    { ...builtIn("dominatedColumns"), options: {}, name: "mine", keeps: "all-solutions" },
  ],
  ["is above the optimum", { kind: "technique", create: boasting }],
  ["has stopped before the answer", { kind: "optimizer", create: () => ({ run: () => false }) }],
  ["does not end", { kind: "optimizer", create: () => ({ run: () => true }), keeps: "all-solutions" }],
  ["no unassigned literal", { kind: "branching", create: () => ({ next: () => 0 }) }],
])("the kit reports: %s", (message, part) => {
  expect(() => checkPlugin(pluginOf(part), { runs: 100 })).toThrow(message);
});
