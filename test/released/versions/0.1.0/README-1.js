import { Model, solve, sum } from "cutplane";

const model = new Model();
const [tent, stove, book] = ["tent", "stove", "book"].map((name) => model.bool(name));
model.require(sum(tent.times(5), stove.times(4), book.times(2)).atMost(7), "weight");
model.require(stove.implies(tent));
model.maximize(sum(tent.times(8), stove.times(7), book.times(3)));

const result = await solve(model, { timeLimit: 10 });
if (result.status === "optimal") console.log(result.objective, result.values());
// → 11 { tent: 1, stove: 0, book: 1 }
