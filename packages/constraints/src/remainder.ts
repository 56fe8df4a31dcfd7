// Lists: [dividend, divisor, result].

import type { Argument, Global } from "@cutplane/problem/internal";
import { greatestSize, leastSize } from "./absolute.ts";
import { type Box, postBoxTest } from "./box.ts";
import { remainderRange, requireDivision } from "./division.ts";
import type { PropagatedKind } from "./kind.ts";
import { requireBounds } from "./rows.ts";
import { equalsLiteral, lowerOf, postClause, spanOf } from "./shifted.ts";
import { isWorthTabulating, postFunction } from "./value-clauses.ts";

/** What a division that truncates toward zero leaves, as `%` gives it. A divisor of 0 is no solution. */
export function remainder(dividend: Argument, divisor: Argument, result: Argument): Global {
  return { kind: REMAINDER, lists: [[dividend, divisor, result]], constants: [] };
}

export const REMAINDER: PropagatedKind = {
  name: "remainder",
  holds: ({ lists: [[dividend, divisor, result]] }) => dividend % divisor === result,
  roles: ({ lists: [[, , result]] }) => ({ result }),

  post({ lists: [[dividend, divisor, result]] }, integers) {
    postClause(integers, [equalsLiteral(integers, divisor, 0) ^ 1]);
    const modulus = lowerOf(integers, divisor);
    if (spanOf(integers, divisor) === 1 && modulus !== 0 && isWorthTabulating(integers, dividend)) {
      postFunction(integers, dividend, (value) => (value % modulus) + 0, result);
    } else postBoxTest(integers, [dividend, divisor, result], admitsRemainder);
  },

  decompose({ lists: [[dividend, divisor, result]] }, into) {
    const smallestDivisor = Math.max(1, leastSize(into.lower(divisor), into.upper(divisor)));
    const most = Math.floor(greatestSize(into.lower(dividend), into.upper(dividend)) / smallestDivisor);
    const isNatural = into.lower(dividend) >= 0 && into.lower(divisor) >= 0;
    const quotient = into.helper(isNatural ? 0 : 0 - most, most);
    requireDivision({ dividend, divisor, quotient, remainder: result }, into);
  },

  relax({ lists: [[dividend, divisor, result]] }, into) {
    requireBounds(into, result, ...remainderRange(dividend, divisor, into));
  },
};

/** The divisor's sign does not matter, and negating the dividend negates the remainder. */
function admitsRemainder(box: Box): boolean {
  return admitsNatural(box, box[0], box[1], box[4], box[5]) || admitsNatural(box, -box[1], -box[0], -box[5], -box[4]);
}

/** Whether a dividend in one range, and not negative, can leave a remainder in the other. Exact for a fixed divisor. */
function admitsNatural(box: Box, from: number, last: number, restFrom: number, restTo: number): boolean {
  const smallest = Math.max(1, leastSize(box[2], box[3]));
  const largest = greatestSize(box[2], box[3]);
  const first = Math.max(0, from);
  const least = Math.max(0, restFrom);
  const most = Math.min(restTo, largest - 1, last);
  if (first > last || least > most) return false;
  if (smallest === largest) {
    const rest = first % largest;
    return first + (rest > most ? largest - rest + least : Math.max(0, least - rest)) <= last;
  }
  // The quotient is at least this. If it cannot be more, the remainder is monotone in each operand.
  const times = Math.floor(first / largest);
  if (last - times * smallest < least) return false;
  return Math.floor(last / smallest) > times || first - times * largest <= most;
}
