// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { type FlatZinc, type ReadOptions, readFlatZinc } from "./read.ts";
export { floatText } from "./floats.ts";
