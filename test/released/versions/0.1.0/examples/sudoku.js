// Solves a sudoku, and checks that it has no second solution.
import { allDifferent, enumerate, Model } from "cutplane";

const puzzle = [
  "2...6.1..",
  "37.....2.",
  "..95..6.3",
  ".9.7.....",
  ".1..9..4.",
  ".....4.6.",
  "7.3..18..",
  ".4.....37",
  "..5.7...6",
];

const model = new Model();
const cells = model.ints("cell", [9, 9], 1, 9);

for (let i = 0; i < 9; i++) {
  const [top, left] = [i - (i % 3), 3 * (i % 3)];
  const column = cells.map((row) => row[i]);
  const box = cells.slice(top, top + 3).map((row) => row.slice(left, left + 3));
  model.require(allDifferent(cells[i]), `row ${i + 1}`);
  model.require(allDifferent(column), `column ${i + 1}`);
  model.require(allDifferent(box), `box ${i + 1}`);
  for (const [j, clue] of [...puzzle[i]].entries()) if (clue !== ".") model.require(cells[i][j].equals(Number(clue)));
}

const { solutions } = await enumerate(model, { count: 2 });
if (solutions.length === 0) throw new Error("the clues contradict each other");

for (const row of solutions[0].values(cells)) console.log(row.join(" "));
console.log(solutions.length === 1 ? "It is the only solution." : "There are other solutions.");
