import { allDifferent, Model, solveSync } from "cutplane";

const model = new Model();
const cells = model.ints("cell", [3, 3], 1, 3);
for (let i = 0; i < 3; i++) {
  model.require(allDifferent(cells[i]), `row ${i}`);
  model.require(allDifferent(cells.map((row) => row[i])), `column ${i}`);
}
model.require(cells[0][0].equals(2));
model.require(cells[1][1].equals(3));
console.log(solveSync(model).values(cells).join(" / ")); // → 2,1,3 / 1,3,2 / 3,2,1
