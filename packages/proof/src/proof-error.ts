/** A proof could not be written to its end. The answer of the solve is not affected. */
export class ProofError extends Error {
  override readonly name: string = "ProofError";
}
