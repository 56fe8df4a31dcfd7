// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { HittingSets } from "./hitting-sets.ts";
