// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { statisticText } from "./floats.ts";
export { type FlatZinc, type ReadOptions, readFlatZinc } from "./read.ts";
