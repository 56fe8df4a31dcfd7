import { circuit, element, Model, solveSync, sum } from "cutplane";

const km = [
  [0, 2.5, 9, 4],
  [3, 0, 1.2, 8],
  [9, 2, 0, 3.1],
  [4, 8, 5, 0],
];
const model = new Model();
const next = model.ints("next", 4, 0, 3);
model.require(circuit(next));
model.minimize(sum(next.map((to, from) => element(km[from], to))));

const result = solveSync(model);
console.log(result.values(next), result.objective); // → [ 1, 2, 3, 0 ] 10.8
