// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { type CompactArray, compactArray, fitting } from "./compact-arrays.ts";
export { Derivation } from "./constraints/derivation.ts";
export { Normaliser } from "./constraints/normaliser.ts";
export { mix } from "./mix.ts";
export type { Claim, Exchanges, Handle, ProofSteps, Refutation, Subproof, Substitution } from "./proof-steps.ts";
export { LongLessons } from "./search/long-lessons.ts";
export { eagerRestarts } from "./search/restarts.ts";
export { tieredCleanup } from "./search/tiered-cleanup.ts";
