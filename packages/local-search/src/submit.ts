import { FALSE, type Incumbent, literalOf, NONE, UNASSIGNED } from "@cutplane/core";

/**
 * Offers an assignment that satisfies the copied rows, and returns whether it was taken. With `throughEngine` it must
 * also pass propagation: a proof checker holds it to every later constraint, and custom constraints are in no row.
 */
export function submit(incumbent: Incumbent, values: Uint8Array, throughEngine: boolean = false): boolean {
  const { engine, objective, upper } = incumbent;
  if (!throughEngine) return incumbent.offer(values);
  if (objective !== null && upper !== null && objective.valueAt(values) >= upper) return false;
  engine.claim(values);
  let holds = engine.propagateAtRoot();
  for (let variable = 0; variable < values.length && holds; variable++) {
    const literal = literalOf(variable, values[variable] === 0);
    holds = engine.trail.value[literal] !== FALSE;
    if (engine.trail.value[literal] !== UNASSIGNED) continue;
    engine.decide(literal);
    holds = engine.propagate() === NONE;
  }
  engine.backjump(0);
  return holds && incumbent.offer(values);
}
