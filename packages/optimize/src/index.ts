export { BinarySearch } from "./binary-search.ts";
export { CoreGuidedSearch } from "./core-guided-search.ts";
export { LinearSearch } from "./linear-search.ts";
