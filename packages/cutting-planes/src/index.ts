export { Accumulator } from "./accumulator.ts";
export { Antecedents } from "./antecedents.ts";
export { type Arithmetic, nativeArithmetic } from "./arithmetic.ts";
export { Bumper } from "./bumper.ts";
export { resolveByDivision } from "./resolve-by-division.ts";
export { addReason, canResolve, resolventSlack, weakenReason } from "./resolve-by-saturation.ts";
export { Resolvent } from "./resolvent.ts";
export { WideAccumulator } from "./wide-accumulator.ts";
