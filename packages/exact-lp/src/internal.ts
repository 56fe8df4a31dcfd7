// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { ExactLp } from "./exact-lp.ts";
export type { ExactBasis, ExactQuery, ExactResult, ExactRows, FloatLp, FloatLpFactory, Limit, Steps } from "./types.ts";
