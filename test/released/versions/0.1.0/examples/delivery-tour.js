// The shortest round trip from a depot to every customer.
import { circuit, element, Model, solve, sum } from "cutplane";

// Kilometres east and north of the depot.
const places = [
  ["Depot", 0, 0],
  ["Bakery", 2.1, 3.4],
  ["School", -1.5, 4.2],
  ["Clinic", 5.3, -0.8],
  ["Garage", -4.4, -1.9],
  ["Hotel", 6.0, 4.7],
  ["Library", -3.2, 1.6],
  ["Market", 1.2, -3.5],
  ["Harbour", 4.1, -5.2],
  ["Station", -0.9, -1.7],
  ["Museum", 3.3, 1.1],
  ["Farm", -5.6, 5.0],
];
// Decimals are exact, so round them to what matters: here 100 m.
const km = places.map(([, x, y]) => places.map(([, u, v]) => Math.round(10 * Math.hypot(x - u, y - v)) / 10));

const model = new Model();
const next = model.ints("next", places.length, 0, places.length - 1);
model.require(circuit(next), "one round trip");
model.minimize(sum(next.map((to, from) => element(km[from], to))));

const result = await solve(model, { timeLimit: 10 });
if (result.status === "unsatisfiable" || result.status === "unknown") throw new Error(`no tour: ${result.status}`);

const successors = result.values(next);
const tour = [0];
while (tour.length <= places.length) tour.push(successors[tour.at(-1)]);
console.log(`${result.status}: ${result.objective} km`);
console.log(tour.map((place) => places[place][0]).join(" > "));
