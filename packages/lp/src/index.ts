export { type LpOptions, LpSearch } from "./lp-search.ts";
export type { LpEngine, LpEngineFactory } from "./relaxation.ts";
