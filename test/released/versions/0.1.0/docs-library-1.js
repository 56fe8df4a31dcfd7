import { and, atMost, enumerate, explain, IncrementalSolver, Model, not, solve, sum } from "cutplane";

const model = new Model();
const oven = model.bool("oven");
const van = model.bool("van");
const cakes = model.int("cakes", 0, 40);
const loaves = model.int("loaves", 0, 100);

model.require(sum(cakes.times(3), loaves.times(2)).atMost(120), "flour");
model.require(cakes.greaterThan(10).implies(oven), "many cakes need the big oven");
model.require(loaves.atMost(van.times(70).plus(30)), "many loaves need the van");
model.prefer(loaves.atLeast(20), 25, "regulars get their bread");

const profit = sum(cakes.times(9), loaves.times(4), oven.times(-60), van.times(-30));
model.maximize(profit);

const result = await solve(model, { timeLimit: 10 });
if (result.status === "optimal") {
  console.log(result.objective, result.value(cakes), result.isTrue(oven)); // → 275 40 true
  console.log(result.broken().join()); // → regulars get their bread
}
const bothMachines = and(oven, van).times(15);
const busyLines = sum(cakes.atLeast(20), loaves.atLeast(50)); // how many of these hold
const isBusy = model.bool("isBusy");
model.require(isBusy.iff(busyLines.atLeast(1)));
const controller = new AbortController();
const goodEnough = await solve(model, {
  signal: controller.signal,
  start: { oven: true, cakes: 30 },
  onProgress: ({ objective }) => {
    if (objective !== null && objective >= 200) controller.abort();
  },
});
console.log(goodEnough.objective >= 200); // → true
const solver = new IncrementalSolver(model);
const noOven = not(oven);
const bigOrder = cakes.atLeast(25);

const whatIf = await solver.solve({ assume: [noOven] });
console.log(whatIf.objective); // → 240

const failed = await solver.solve({ assume: [van, noOven, bigOrder] });
console.log(failed.status, failed.failedAssumptions.includes(van)); // → unsatisfiable false

model.require(atMost(1, [oven, van]), "one investment");
model.maximize(profit.minus(bothMachines)).thenMinimize(cakes);
console.log((await solver.solve()).objectives); // → [ 275, 40 ]
const plans = await enumerate(model, { over: [oven, van] });
console.log(
  plans.status,
  plans.solutions.map((plan) => plan.objective),
); // → exhausted [ 275, 240, 210 ]
model.require(bigOrder, "the wedding order");
model.require(van, "deliveries");
const why = await explain(model);
if (why.status === "unsatisfiable") console.log(why.conflict.join("; "));
// → many cakes need the big oven; one investment; the wedding order; deliveries
