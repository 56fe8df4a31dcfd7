export { checkConstraintKind, checkPlugin } from "./conformance/kit.ts";
export { ConformanceError, type ConformanceOptions, type ConformanceReport } from "./conformance/trial.ts";
