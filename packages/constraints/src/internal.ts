// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { circuit } from "./circuit.ts";
export { cumulative } from "./cumulative.ts";
export type { PropagatedKind, Shifted } from "./kind.ts";
export { KINDS } from "./kinds.ts";
export { noOverlap } from "./no-overlap.ts";
export type { Task } from "./tasks/task.ts";
