import { allDifferent, inTable, Model, quotient, remainder, solveSync } from "cutplane";

const model = new Model();
const periods = model.ints("period", 3, [0, 1, 4]); // two days of three periods, of which these are free
const rooms = model.ints("room", 3, 0, 1);
const [maths, moreMaths, physics] = periods;
const labHours = [
  [1, 1],
  [4, 1],
];

model.require(allDifferent(periods), "one class");
model.require(allDifferent(periods.map((period, i) => period.times(2).plus(rooms[i]))), "one lesson in a room");
model.require(quotient(maths, 3).lessThan(quotient(moreMaths, 3)), "maths on both days");
model.require(inTable([physics, rooms[2]], labHours), "physics in the lab");
model.prefer(remainder(physics, 3).equals(0), 1.5, "physics first thing");

const result = solveSync(model);
console.log(result.values(periods), result.objective); // → [ 0, 4, 1 ] 1.5
