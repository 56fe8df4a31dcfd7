// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { absolute } from "./absolute.ts";
export { allDifferent } from "./all-different.ts";
export { circuit } from "./circuit.ts";
export { cumulative } from "./cumulative.ts";
export { domain } from "./domain.ts";
export { element } from "./element.ts";
export type { PropagatedKind, Shifted } from "./kind.ts";
export { KINDS } from "./kinds.ts";
export { maximum } from "./maximum.ts";
export { minimum } from "./minimum.ts";
export { noOverlap } from "./no-overlap.ts";
export { product } from "./product.ts";
export { quotient } from "./quotient.ts";
export { remainder } from "./remainder.ts";
export { table } from "./table.ts";
export type { Task } from "./tasks/task.ts";
