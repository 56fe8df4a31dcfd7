import type { CheckResult } from "@cutplane/formats";

/**
 * The last check of every answer. Throws unless the problem's own exact check accepts the solution, with the objective
 * value that the solver claims.
 */
export function certify({ violation, objective }: CheckResult, claimed: string | null): void {
  if (violation !== null) throw new Error(`the solver's solution is wrong: ${violation.message}`);
  if (objective !== claimed) throw new Error(`the solver's solution has the value ${objective}, not ${claimed}`);
}
