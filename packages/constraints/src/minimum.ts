// Lists: [result], values. It is the maximum with every sign changed.

import { type Argument, type Global, mapOperands, reflected } from "@cutplane/problem/internal";
import type { PropagatedKind } from "./kind.ts";
import { MAXIMUM } from "./maximum.ts";
import { negated } from "./shifted.ts";

/** The result is the smallest of the values. With no values there is no solution. */
export function minimum(values: readonly Argument[], result: Argument): Global {
  return { kind: MINIMUM, lists: [[result], values], constants: [] };
}

export const MINIMUM: PropagatedKind = {
  name: "minimum",
  holds: (operands) => MAXIMUM.holds(mapOperands(operands, (value) => 0 - value)),
  roles: ({ lists: [[result]] }) => ({ result }),
  post: (operands, integers) => MAXIMUM.post(mapOperands(operands, negated), integers),
  decompose: (operands, into) => MAXIMUM.decompose(mapOperands(operands, reflected), into),
  relax: (operands, into) => MAXIMUM.relax(mapOperands(operands, reflected), into),
};
