// Lists: [value, result].

import { type Argument, constantArgument, type Global, reflected, type Weighted } from "@cutplane/problem/internal";
import { postBoxTest } from "./box.ts";
import type { PropagatedKind } from "./kind.ts";
import { compare, not, truthOfAtLeast } from "./rows.ts";
import { atLeastLiteral, guardAgainstCycles, negated } from "./shifted.ts";
import { isWorthTabulating, postFunction } from "./value-clauses.ts";

export function absolute(value: Argument, result: Argument): Global {
  return { kind: ABSOLUTE, lists: [[value, result]], constants: [] };
}

export const ABSOLUTE: Omit<Required<PropagatedKind>, "separate"> = {
  name: "absolute",
  holds: ({ lists: [[value, result]] }) => Math.abs(value) === result,
  roles: ({ lists: [[, result]] }) => ({ result }),

  post({ lists: [[value, result]] }, integers) {
    postBoxTest(integers, [value, result], (box) => {
      return leastSize(box[0], box[1]) <= box[3] && greatestSize(box[0], box[1]) >= box[2];
    });
    const isNatural = atLeastLiteral(integers, value, 0);
    guardAgainstCycles(integers, isNatural, value, result);
    guardAgainstCycles(integers, isNatural ^ 1, negated(value), result);
    if (isWorthTabulating(integers, value)) postFunction(integers, value, Math.abs, result);
  },

  decompose({ lists: [[value, result]] }, into) {
    const isNatural = truthOfAtLeast(into, value, constantArgument(0));
    compare(into, result, ">=", value);
    compare(into, result, ">=", reflected(value));
    compare(into, result, "<=", value, [isNatural]);
    compare(into, result, "<=", reflected(value), [not(isNatural)]);
  },

  /** The convex hull: above both arms, and below the chord between the bounds. */
  relax({ lists: [[value, result]] }, into) {
    const [lower, upper] = [into.lower(value), into.upper(value)];
    compare(into, result, ">=", value);
    compare(into, result, ">=", reflected(value));
    if (lower >= 0 || upper <= 0) compare(into, result, "<=", lower >= 0 ? value : reflected(value));
    else {
      const chord: Weighted[] = [
        [upper - lower, result],
        [0 - upper - lower, value],
      ];
      into.require(chord, "<=", -2n * BigInt(lower) * BigInt(upper));
    }
  },
};

/** The least absolute value in a range. */
export function leastSize(lower: number, upper: number): number {
  return Math.max(0, lower, 0 - upper);
}

export function greatestSize(lower: number, upper: number): number {
  return Math.max(0 - lower, upper);
}
