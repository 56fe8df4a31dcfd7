// Compiled, strictly, against an installed package.
import { atMost, IncrementalSolver, Model, type Plugin, solve } from "cutplane";
import { Engine, noRestarts } from "cutplane/core";
import { Accumulator } from "cutplane/cutting-planes";
import { loadModel } from "cutplane/node";
import { checkPlugin } from "cutplane/testing";

const model = new Model();
const x = model.bool("x");
const n = model.int("n", 0, 10n);
model.require(atMost(1, [x, n.atLeast(3)]));
// @ts-expect-error An integer is no condition.
model.require(n);

const plugin: Plugin = { restarts: { never: noRestarts } };
const result = await solve(model, { plugins: [plugin], restarts: "never", start: new Map([[x, true]]) });
// @ts-expect-error Only some results have values.
result.value(n);
if (result.status === "optimal") result.value(n) satisfies number;
if (result.status === "unsatisfiable") await new IncrementalSolver(model).solve({ assume: result.failedAssumptions });
// @ts-expect-error There is no such preset.
await solve(model, { preset: "fastest" });

export const used = [Engine, Accumulator, loadModel, checkPlugin];
