export { HittingSets } from "./hitting-sets.ts";
