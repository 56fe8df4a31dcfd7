export { IntegerBinarySearch } from "./binary-search.ts";
export { IntegerCoreSearch } from "./core-search.ts";
export type { GuideStage } from "./guide.ts";
