import { quote } from "@cutplane/problem/internal";
import type { Predicate } from "../predicate.ts";
import { type Constraint, Fault } from "../syntax.ts";
import { ARITHMETIC } from "./arithmetic.ts";
import { ELEMENTS } from "./elements.ts";
import { FLOAT_PREDICATES } from "./floats.ts";
import { GLOBALS } from "./globals.ts";
import { LINEAR } from "./linear.ts";
import { LOGIC } from "./logic.ts";
import { POWER } from "./power.ts";
import { REGULAR } from "./regular.ts";

const PREDICATES = new Map<string, Predicate[]>();
for (const [name, predicate] of [
  LINEAR,
  LOGIC,
  ARITHMETIC,
  POWER,
  ELEMENTS,
  GLOBALS,
  [REGULAR],
  FLOAT_PREDICATES,
].flat()) {
  PREDICATES.set(name, [...(PREDICATES.get(name) ?? []), predicate]);
}

export function predicateOf({ name, values, position }: Constraint): Predicate {
  const forms = PREDICATES.get(name);
  if (forms !== undefined) return forms.find(({ parameters }) => parameters.length === values.length) ?? forms[0];
  const advice = name.includes("float")
    ? "constraints on floats must be linear"
    : "compile the model with Cutplane's MiniZinc library";
  throw new Fault(position, `the predicate ${quote(name)} is not supported: ${advice}`);
}
