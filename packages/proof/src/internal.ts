// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { DratWriter } from "./drat-writer.ts";
export type { ReducedFormula, Rows } from "./reduced-formula.ts";
