import type { Model } from "@cutplane/model";
import { contentsOf } from "@cutplane/model/internal";
import { ProofError } from "@cutplane/proof";
import { certifiableOptions, dratOptions, requiredByProofs } from "../options/certifiable.ts";
import { OptionError } from "../options/resolve.ts";
import { isPlainCnf } from "../parts/features.ts";
import type { Status } from "../solver/solver.ts";
import type { Proof, ProofTarget } from "../tasks/proof.ts";
import { configure } from "./session.ts";
import type { Result, SolveOptions, SolverOptions } from "./types.ts";

/** A solve has ended, but its proof is incomplete. If a sink threw, that is the `cause`. */
export class IncompleteProofError extends Error {
  override readonly name: string = "IncompleteProofError";
  /** What the solve would have returned. */
  readonly result: Result;

  constructor(failure: Error, result: Result) {
    super(`the proof is incomplete: ${failure.message}`, { cause: failure.cause });
    this.result = result;
  }
}

/** Refuses what a proof cannot cover. Returns the options to solve with. */
export function optionsForProof(
  model: Model,
  target: ProofTarget,
  assume: SolveOptions["assume"],
  options: SolverOptions,
): SolverOptions {
  const { problem, customs, laterObjectives } = contentsOf(model);
  if (typeof target?.write !== "function") throw new OptionError("proof.write must be a function");
  if (![undefined, "3.0", "2.0", "1.2", "drat"].includes(target.version))
    throw new OptionError('proof.version must be "3.0", "2.0", "1.2" or "drat"');
  // Whether reals are in the way shows only after their presolve.
  if (problem.store.variables.reals.size === 0) problem.store.variables.requireBounds("a proof", OptionError);
  if (assume !== undefined) throw new OptionError("assume cannot be certified by a proof");
  if (customs.length > 0) throw new OptionError("a custom constraint cannot be certified by a proof");
  if (laterObjectives.length > 0) throw new OptionError("a second objective cannot be certified by a proof");
  const spell = (name: string, value: unknown): string => `${name}: ${JSON.stringify(value)}`;
  if (target.version === "drat") {
    if (!isPlainCnf(problem)) throw new OptionError("a DRAT proof needs a model of clauses alone, read from CNF");
    if (target.writeFormula !== undefined)
      throw new OptionError("proof.writeFormula has no use with DRAT: the proof is about the CNF itself");
    return { ...options, ...dratOptions(configure(options).config, options, spell) };
  }
  if (typeof target.writeFormula !== "function" && (target.writeFormula !== undefined || !problem.isStrict)) {
    throw new OptionError("proof.writeFormula must be a function: the proof is about the model's encoding as OPB");
  }
  return {
    ...options,
    ...certifiableOptions(configure(options).config, options, spell, requiredByProofs(target.version), target.version),
  };
}

export function concluded(result: Result, proof: Proof): Result {
  try {
    proof.finish(result.status as Status, "stoppedBy" in result && result.stoppedBy === "gap");
  } catch (error) {
    throw error instanceof ProofError ? new IncompleteProofError(error, result) : error;
  }
  return result;
}
