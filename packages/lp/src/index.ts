export { type LpOptions, LpSearch } from "./lp-search.ts";
export type { LpEngine } from "./relaxation.ts";
