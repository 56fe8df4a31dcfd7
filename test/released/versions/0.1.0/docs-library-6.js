import { Model, not, solveSync, sum } from "cutplane";

const model = new Model();
const [oats, soy] = [model.real("oats", 0, 80), model.real("soy", 0)];
const ordersSoy = model.bool("ordersSoy");
model.require(oats.plus(soy).equals(100), "kilograms");
model.require(sum(oats.times(0.12), soy.times(0.42)).atLeast(20), "protein");
model.require(not(ordersSoy).implies(soy.equals(0)), "soy needs an order");
model.minimize(sum(oats.times(0.3), soy.times(0.7), ordersSoy.times(5)));

const result = solveSync(model);
console.log(result.value(soy), result.valueText(soy), result.objectiveText); // → 26.666666666666668 80/3 137/3
