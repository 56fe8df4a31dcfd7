export { solveLoneKnapsack } from "./knapsack/lone-knapsack.ts";
export { eliminateParities } from "./parity/parity.ts";
export { breakSymmetries } from "./symmetry/breaking.ts";
