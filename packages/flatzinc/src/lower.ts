import { domain } from "@cutplane/constraints/internal";
import type { Objective } from "@cutplane/problem";
import { Bounder } from "./bounder.ts";
import { Builder } from "./builder.ts";
import { Misuse, readArguments } from "./call.ts";
import { type Domains, MODERATE, sizeOf, viewOf } from "./domains.ts";
import { halfReified } from "./half-reified.ts";
import type { Predicate } from "./predicate.ts";
import { excludeAll } from "./predicates/linear.ts";
import { predicateOf } from "./predicates/list.ts";
import { complement } from "./ranges.ts";
import { type Constraint, Fault, type FlatModel, isAnnotation, isList, type Value, Variable } from "./syntax.ts";

const STEPS_PER_YIELD = 512;

interface Call extends Constraint {
  readonly predicate: Predicate;
  readonly operands: readonly unknown[];
}

/** Merges aliases, infers missing bounds, and then writes the Problem. */
export function* lower(model: FlatModel, domains: Domains): Generator<void, Builder> {
  const calls: Call[] = [];
  yield* visit(halfReified(model), (constraint) => {
    const predicate = predicateOf(constraint);
    const { name, values, position, line } = constraint;
    const operands = readArguments(values, predicate.parameters);
    if (!predicate.absorb?.(domains, ...operands)) calls.push({ name, values, position, line, predicate, operands });
  });
  const roots = model.variables.filter(({ parent }) => parent === null);
  if (roots.some((root) => sizeOf(root) === Infinity)) yield* inferBounds(calls, domains);
  const builder = new Builder();
  for (const [at, root] of roots.entries()) {
    declare(builder, root);
    if (at % STEPS_PER_YIELD === 0) yield;
  }
  for (const [at, float] of model.floats.entries()) {
    builder.declareFloat(float);
    if (at % STEPS_PER_YIELD === 0) yield;
  }
  if (domains.isContradictory) builder.clause([]);
  else {
    yield* visit(calls, ({ line, predicate, operands }) => {
      builder.line = line;
      predicate.post(builder, ...operands);
    });
  }
  if (model.objective !== null) builder.problem.setObjective(objectiveOf(model.objective, builder));
  return builder;
}

function objectiveOf({ sense, term }: NonNullable<FlatModel["objective"]>, builder: Builder): Objective {
  const value = builder.float(term);
  if (!("variable" in value)) {
    return { sense, terms: [{ coefficient: value.numerator, literals: [] }], divisor: value.denominator };
  }
  const terms = [{ coefficient: value.offset, literals: [] as number[] }];
  if (value.variable >= 0) terms.push({ coefficient: value.sign, literals: [2 * value.variable] });
  return { sense, terms };
}

function* visit<Item extends Constraint>(items: Iterable<Item>, step: (item: Item) => void): Generator<void> {
  let count = 0;
  for (const item of items) {
    try {
      step(item);
    } catch (error) {
      throw error instanceof Misuse ? new Fault(item.position, `${item.name} ${error.message}`) : error;
    }
    if (++count % STEPS_PER_YIELD === 0) yield;
  }
}

function declare(builder: Builder, root: Variable): void {
  builder.declare(root);
  if (root.domain.length === 1) return;
  if (sizeOf(root) >= MODERATE) excludeAll(builder, root, complement(root.domain));
  else
    builder.global(
      domain(
        builder.argument(root),
        root.domain.map(([low, high]) => [low, high]),
      ),
    );
}

/** A constraint is looked at again whenever one of its variables gains a bound. */
function* inferBounds(calls: readonly Call[], domains: Domains): Generator<void> {
  const waiting = new Map<Variable, Call[]>();
  const queue = new Set<Call>();
  const watch = (value: Value, call: Call): void => {
    if (isList(value)) for (const entry of value) watch(entry, call);
    else if (isAnnotation(value)) watch(value.values, call);
    else if (value instanceof Variable && sizeOf(value) === Infinity) {
      const { root } = viewOf(value);
      if (!waiting.get(root)?.push(call)) waiting.set(root, [call]);
      queue.add(call);
    }
  };
  for (const call of calls) if (call.predicate.bound) watch(call.values, call);
  const bounder = new Bounder(domains);
  yield* visit(queue, (call) => {
    queue.delete(call);
    call.predicate.bound?.(bounder, ...call.operands);
    for (const root of bounder.changed.splice(0)) for (const other of waiting.get(root) ?? []) queue.add(other);
  });
}
