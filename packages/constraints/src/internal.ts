// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { circuit } from "./circuit.ts";
export { cumulative } from "./cumulative.ts";
export type { PropagatedKind, Shifted } from "./kind.ts";
export { KINDS } from "./kinds.ts";
export { noOverlap } from "./no-overlap.ts";
export type { Task } from "./tasks/task.ts";
export { absolute } from "./absolute.ts";
export { allDifferent } from "./all-different.ts";
export { domain } from "./domain.ts";
export { element } from "./element.ts";
export { maximum } from "./maximum.ts";
export { minimum } from "./minimum.ts";
export { product } from "./product.ts";
export { quotient } from "./quotient.ts";
export { remainder } from "./remainder.ts";
export { table } from "./table.ts";
