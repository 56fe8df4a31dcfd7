import { type Inequality, literalOf } from "@cutplane/core";
import type { Ledger } from "./ledger.ts";

/**
 * For proofs alone: a literal that is true exactly when a constraint holds. Its variable is the engine's next, which is
 * borrowed and never added, so no search meets it. All that mentions it must be forgotten before the search goes on.
 */
export interface Definition {
  readonly name: number;
  /** The ids of "if the name is true, the constraint holds" and of "unless it is, the constraint fails". */
  readonly ifNamed: number;
  readonly unlessNamed: number;
}

/** In each half, the name's coefficient is the degree, or 1 if that is 0. */
export function define(ledger: Ledger, constraint: Inequality, scratch: Inequality): Definition {
  const { literals, coefficients, size } = constraint;
  const name = literalOf(ledger.engine.variableCount);
  let total = 0;
  for (let at = 0; at < size; at++) total += coefficients[at];
  const half = (excuse: number, flip: number, degree: number): number => {
    scratch.reset("redundancy", degree).witness = [excuse];
    scratch.push(excuse, Math.max(1, degree));
    for (let at = 0; at < size; at++) scratch.push(literals[at] ^ flip, coefficients[at]);
    return ledger.state(scratch);
  };
  const ifNamed = half(name ^ 1, 0, constraint.degree);
  return { name, ifNamed, unlessNamed: half(name, 1, total - constraint.degree + 1) };
}
