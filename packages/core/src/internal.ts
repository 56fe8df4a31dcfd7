// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { eagerRestarts } from "./search/restarts.ts";
export { tieredCleanup } from "./search/tiered-cleanup.ts";
