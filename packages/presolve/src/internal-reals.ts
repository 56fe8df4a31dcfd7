// The presolve of problems with reals, apart so that it loads only for them. Unsupported: any release may change it.

export { presolveReals, type RealPresolveSettings, type RealReduction } from "./reals/presolve.ts";
