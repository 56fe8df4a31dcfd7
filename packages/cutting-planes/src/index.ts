export { Accumulator } from "./accumulator.ts";
export { type Arithmetic, nativeArithmetic } from "./arithmetic.ts";
export { Bumper } from "./bumper.ts";
export { resolveByDivision } from "./resolve-by-division.ts";
export { WideAccumulator } from "./wide-accumulator.ts";
