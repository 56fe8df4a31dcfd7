// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { BranchAndCut, type BranchAndCutOptions } from "./branch-and-cut.ts";
export { MixedBranchAndCut } from "./mixed/branch-and-cut.ts";
export { Judge, type Metered } from "./mixed/judge.ts";
export { solveSmall } from "./small/search.ts";
