import type { Problem } from "@cutplane/problem";
import { absolute, parseFraction, scaleOf, subtractFractions } from "@cutplane/problem/internal";

const AGREEMENT = 10n ** 9n;

/**
 * Whether a solver's decimal or fraction `claimed` stands for the objective value `actual`. They must be equal, unless
 * the problem has reals, or the file's decimals were read as fractions, which the solver may have taken literally or
 * printed shorter. Then they must agree to nine digits. Without reals, the claim must also be nearer to `actual` than
 * to any other value that the objective can have.
 */
export function isSameValue(problem: Problem, claimed: string, actual: string): boolean {
  const { store } = problem;
  if (claimed === actual) return true;
  const hasReals = store.variables.reals.size > 0;
  const [theirs, ours] = [parseFraction(claimed), parseFraction(actual)];
  if (!(store.hasReplacedDecimals || hasReals) || store.objective === null || !theirs || !ours) return false;
  const { numerator, denominator } = subtractFractions(theirs, ours);
  const gap = BigInt(absolute(numerator));
  const agrees =
    gap * AGREEMENT * ours.denominator <= (BigInt(absolute(ours.numerator)) + ours.denominator) * denominator;
  return agrees && (hasReals || 2n * gap * BigInt(scaleOf(store.objective)) < denominator);
}
