import { type Engine, NONE, TRUE, WIDE } from "@cutplane/core";
import { type Claim, Derivation, type Handle, type ProofSteps } from "@cutplane/core/internal";
import type { RootRows } from "@cutplane/passes";

/** A handle that says just what a copied row says, and outlasts the stored constraint. The caller deletes it. */
export function handleOfRow(steps: ProofSteps, { store, trail }: Engine, rows: RootRows, row: number): Handle {
  const ref = store.find(rows.id(row));
  // Between passes, a constraint of the formula goes only when the root satisfies it.
  if (ref === NONE) return steps.rup(claimOfRow(rows, row));
  if (store.size(ref) === rows.size(row)) return steps.share(rows.id(row));
  const kept = new Set(rows.literalsOf(row));
  const derivation = new Derivation();
  derivation.restart(rows.id(row));
  for (let at = 0; at < store.size(ref); at++) {
    const literal = store.literal(ref, at);
    if (kept.has(literal)) continue;
    const coefficient = store.kind(ref) === WIDE ? store.wide(ref).coefficients[at] : store.coefficient(ref, at);
    derivation.dropFixed(literal, trail.value[literal] === TRUE, coefficient);
  }
  derivation.saturate();
  return steps.pol(derivation, claimOfRow(rows, row));
}

function claimOfRow(rows: RootRows, row: number): Claim {
  const literals = rows.literalsOf(row);
  const coefficients = Array.from(literals, (_, at) => rows.bigCoefficient(row, rows.start[row] + at));
  return { literals, coefficients, degree: rows.bigDegree(row) };
}
