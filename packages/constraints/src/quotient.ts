// Lists: [dividend, divisor, result].
// Below 2^51 a quotient of doubles is never rounded onto a whole number, so truncating it is exact.

import type { Argument, Global, Weighted } from "@cutplane/problem/internal";
import { type Box, postBoxTest } from "./box.ts";
import { remainderRange, requireDivision } from "./division.ts";
import type { PropagatedKind } from "./kind.ts";
import { spanIn } from "./rows.ts";
import { equalsLiteral, postClause } from "./shifted.ts";

/** Truncates toward zero. A divisor of 0 is no solution. */
export function quotient(dividend: Argument, divisor: Argument, result: Argument): Global {
  return { kind: QUOTIENT, lists: [[dividend, divisor, result]], constants: [] };
}

export const QUOTIENT: PropagatedKind = {
  name: "quotient",
  holds: ({ lists: [[dividend, divisor, result]] }) => Math.trunc(dividend / divisor) === result,
  roles: ({ lists: [[, , result]] }) => ({ result }),

  post({ lists: [operands] }, integers) {
    postClause(integers, [equalsLiteral(integers, operands[1], 0) ^ 1]);
    postBoxTest(integers, operands, (box) => {
      return admitsDivisors(box, Math.max(1, box[2]), box[3]) || admitsDivisors(box, box[2], Math.min(-1, box[3]));
    });
  },

  decompose({ lists: [[dividend, divisor, result]] }, into) {
    const remainder = into.helper(...remainderRange(dividend, divisor, into));
    requireDivision({ dividend, divisor, quotient: result, remainder }, into);
  },

  /** With a fixed divisor, the remainder is a linear expression. */
  relax({ lists: [[dividend, divisor, result]] }, into) {
    if (spanIn(into, divisor) > 1) return;
    const [least, most] = remainderRange(dividend, divisor, into);
    const remainder: Weighted[] = [
      [1, dividend],
      [0 - into.lower(divisor), result],
    ];
    into.require(remainder, ">=", least);
    into.require(remainder, "<=", most);
  },
};

/** For divisors of one sign, over which the quotient is monotone in each operand. */
function admitsDivisors(box: Box, low: number, high: number): boolean {
  if (low > high) return false;
  const least = Math.min(box[0] / low, box[0] / high, box[1] / low, box[1] / high);
  const most = Math.max(box[0] / low, box[0] / high, box[1] / low, box[1] / high);
  return Math.trunc(least) <= box[5] && Math.trunc(most) >= box[4];
}
