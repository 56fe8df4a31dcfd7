import { type Engine, NONE, TRUE, WIDE } from "@cutplane/core";
import { Derivation, type Handle, type ProofSteps } from "@cutplane/core/internal";
import type { RootRows } from "./rows.ts";

/** A constraint of the proof whose terms are at hand. */
export interface ProofRow {
  readonly handle: Handle;
  readonly literals: readonly number[];
  readonly coefficients: readonly bigint[];
  readonly degree: bigint;
}

export function startingFrom(handle: Handle): Derivation {
  const derivation = new Derivation();
  derivation.restart(handle);
  return derivation;
}

/** Gives the proof a row exactly as `rows` has it. The caller deletes it. */
export function copyRow(proof: ProofSteps, { store, trail }: Engine, rows: RootRows, row: number): ProofRow {
  const literals = Array.from(rows.literalsOf(row));
  const coefficients = literals.map((_, at) => rows.bigCoefficient(row, rows.start[row] + at));
  const claim = { literals, coefficients, degree: rows.bigDegree(row) };
  const ref = store.find(rows.id(row));
  // If clean-up has deleted it, the root satisfies it.
  if (ref === NONE) return { ...claim, handle: proof.rup(claim) };
  const derivation = startingFrom(rows.id(row));
  const kept = new Set(literals);
  for (let at = 0; at < store.size(ref); at++) {
    const literal = store.literal(ref, at);
    if (kept.has(literal)) continue;
    const coefficient = store.kind(ref) === WIDE ? store.wide(ref).coefficients[at] : store.coefficient(ref, at);
    derivation.dropFixed(literal, trail.value[literal] === TRUE, coefficient);
  }
  derivation.saturate();
  return { ...claim, handle: proof.pol(derivation, claim) };
}

/** Like `copyRow`, but shares the stored constraint if no literal of that is missing from the row. */
export function handleOfRow(proof: ProofSteps, engine: Engine, rows: RootRows, row: number): Handle {
  const ref = engine.store.find(rows.id(row));
  const isWhole = ref !== NONE && engine.store.size(ref) === rows.size(row);
  return isWhole ? proof.share(rows.id(row)) : copyRow(proof, engine, rows, row).handle;
}
