// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { snapshotOf } from "./statuses.ts";
