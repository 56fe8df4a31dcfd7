export { analyze } from "./analyze.ts";
export { releasePopped, skipAssigned } from "./order.ts";
export { propagateClauses } from "./propagate.ts";
