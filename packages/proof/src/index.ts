export { FormulaWriter } from "./formula-writer.ts";
export type { ProofSink } from "./output.ts";
export { ProofError } from "./proof-error.ts";
export { type ProofOptions, type ProofVersion, ProofWriter } from "./proof-writer.ts";
