import { Model, solve, sum } from "cutplane";

const model = new Model();
const tables = model.int("tables", 0, 20);
const chairs = model.int("chairs", 0, 50);
model.require(sum(tables.times(7), chairs.times(3)).atMost(100), "wood");
model.require(chairs.atLeast(tables.times(4)), "four chairs to a table");
model.maximize(sum(tables.times(90), chairs.times(20)));

const result = await solve(model, { timeLimit: 10 });
if (result.status === "optimal") console.log(result.values()); // → { tables: 5, chairs: 21 }
