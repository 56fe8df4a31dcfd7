// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { IntegerBinarySearch } from "./binary-search.ts";
export { IntegerCoreSearch } from "./core-search.ts";
export type { GuideStage } from "./guide.ts";
