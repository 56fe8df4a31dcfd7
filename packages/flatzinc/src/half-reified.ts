// MiniZinc reifies a comparison of floats in full in places where half would do, as in a branch of if-then-else.

import { lowerOf, upperOf } from "./domains.ts";
import { type Constraint, type FlatModel, isAnnotation, isList, type Value, Variable } from "./syntax.ts";

/**
 * The constraints, with `_imp` for each float `_reif` whose truth is not shown and otherwise occurs only positively in
 * clauses. Raising such a truth to its comparison's value breaks nothing, so the solutions stay the same.
 */
export function halfReified({ constraints, floats, outputs, objective }: FlatModel): readonly Constraint[] {
  if (floats.length === 0) return constraints;
  const uses = new Map<unknown, number>();
  const count = (value: Value): void => {
    if (isList(value)) for (const entry of value) count(entry);
    else if (isAnnotation(value)) count(value.values);
    else if (value instanceof Variable) uses.set(value, (uses.get(value) ?? 0) + 1);
  };
  for (const { values } of outputs) count(values);
  for (const { name, values } of constraints) {
    const isClause = name === "bool_clause" || (name === "array_bool_or" && values[1] === 1);
    count(isClause ? values.slice(1) : values);
  }
  return constraints.map((constraint) => {
    const truth = constraint.values.at(-1);
    if (!/^float_\w+_reif$/.test(constraint.name) || !(truth instanceof Variable)) return constraint;
    const isFree = uses.get(truth) === 1 && truth !== objective?.term && lowerOf(truth) < upperOf(truth);
    return isFree ? { ...constraint, name: constraint.name.replace(/reif$/, "imp") } : constraint;
  });
}
