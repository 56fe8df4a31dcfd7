import { UNASSIGNED } from "../literal.ts";
import type { Trail } from "../trail.ts";
import type { Inequality } from "./inequality.ts";

/** Recognises the commonest row. It is simplified as it stands, forces nothing, and can be watched anywhere. */
export function isOpenClause({ literals, coefficients, size, degree, wide }: Inequality, { value }: Trail): boolean {
  if (degree !== 1 || wide !== null || size < 2) return false;
  for (let at = 0; at < size; at++) if (coefficients[at] !== 1 || value[literals[at]] !== UNASSIGNED) return false;
  return true;
}
