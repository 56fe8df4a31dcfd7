// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { circuit } from "./circuit.ts";
export type { PropagatedKind, Shifted } from "./kind.ts";
export { KINDS } from "./kinds.ts";
