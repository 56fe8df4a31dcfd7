// Expressions and conditions are immutable graphs. Users build them in loops, so they can be very deep and share
// parts: nothing that walks one may recurse, or visit a node once per path.
//
// Every node has a value at every assignment, so no helper's definition rules out a solution. Where the user's
// function has none, its node has a stand-in and a false guard, and each comparison of the user's includes the guards.

import type { Relation } from "@cutplane/problem";
import type { Bounds } from "@cutplane/problem/internal";
import { toDecimal } from "./decimals.ts";
import { type Form, hullOf, rangeOf, shortest } from "./forms.ts";
import { GlobalNode } from "./global-node.ts";
import { kindOf } from "./integers.ts";
import {
  NO_OBSTACLES,
  type Obstacles,
  ofComparison,
  ofConjunction,
  ofNegation,
  refuse,
  toPushing,
} from "./obstacles.ts";
import { fitting, type Operation, PRODUCT } from "./operations.ts";
import { commonOwner, type Owner } from "./owners.ts";
import { multipliedOut, type Summed } from "./sums.ts";
import type { BoolVariable, Condition, Expression, Integer, Operand, Variable } from "./types.ts";

/** What a linear form is made of. */
export type Atom = NumericVariable | Application | RealMaximum | Truth;

export type Linear = Form<Atom>;

export abstract class Node implements Expression {
  readonly #owner: Owner;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  get owner(): Owner {
    return this.#owner;
  }

  get real(): string | null {
    return null;
  }

  get obstacles(): Obstacles {
    return NO_OBSTACLES;
  }

  plus(other: Operand): Expression {
    return new Sum([this, toNode(other)]);
  }

  minus(other: Operand): Expression {
    return difference(this, other);
  }

  times(factor: Operand): Expression {
    if (factor instanceof Node) return product(this, factor);
    const { units, decimals } = toDecimal(factor as number | bigint, "a factor");
    return new Sum([this], units, decimals);
  }

  equals(other: Operand): Condition {
    return compared(this, "=", other);
  }

  notEquals(other: Operand): Condition {
    return compared(this, "!=", other);
  }

  atMost(other: Operand): Condition {
    return compared(this, "<=", other);
  }

  atLeast(other: Operand): Condition {
    return compared(this, ">=", other);
  }

  lessThan(other: Operand): Condition {
    return compared(this, "<", other);
  }

  greaterThan(other: Operand): Condition {
    return compared(this, ">", other);
  }

  /** Catches `x + y` and `x <= 3`, which JavaScript would quietly evaluate. */
  valueOf(): never {
    throw new TypeError("operators do not work on expressions: use plus, times, atMost and the like");
  }
}

export class Sum extends Node implements Summed<Node> {
  readonly parts: readonly Node[];
  readonly factor: bigint;
  readonly places: number;
  readonly decimals: number;
  readonly height: number;

  constructor(parts: readonly Node[], factor: bigint = parts.length === 0 ? 0n : 1n, places: number = 0) {
    super(commonOwner(parts));
    this.parts = parts;
    this.factor = factor;
    this.places = places;
    this.decimals =
      places + parts.reduce((most, part) => (part instanceof Sum ? Math.max(most, part.decimals) : most), 0);
    this.height = parts.reduce((height, part) => (part instanceof Sum ? Math.max(height, part.height + 1) : height), 0);
  }
}

/** An operation on the units of some linear forms. Its value is whole. */
export class Application extends Node {
  readonly operation: Operation;
  readonly values: readonly Linear[];
  readonly lower: bigint;
  readonly upper: bigint;
  /** True where the user's expression has a value. Null if the bounds show that it always has. */
  readonly guard: Truth | null;

  /** `sources` are the nodes that the values come from. */
  constructor(
    operation: Operation,
    sources: readonly Node[],
    values: readonly Linear[],
    guards: readonly Truth[] = [],
  ) {
    super(commonOwner(sources));
    this.operation = operation;
    this.values = values;
    const range = operation.range(values.map((value) => rangeOf(value, operation.name)));
    ({ lower: this.lower, upper: this.upper } = fitting(range, operation.name));
    this.guard = allOf([...guards, ...values.flatMap(guardsOf)]);
  }
}

/** The greatest of the units of some linear forms, one of which has a real. */
export class RealMaximum extends Node {
  readonly values: readonly Linear[];
  /** Whole or infinite, and perhaps wider than they need be. */
  readonly hull: Bounds;
  readonly guard: Truth | null;
  readonly #real: string;

  /** `user` names the user's function in an error. */
  constructor(user: string, sources: readonly Node[], values: readonly Linear[], real: string) {
    super(commonOwner(sources));
    for (const { terms } of values) refuse(toPushing(terms, "="), user);
    this.values = values;
    this.hull = values.map(hullOf).reduce((a, b) => ({
      lower: a.lower > b.lower ? a.lower : b.lower,
      upper: a.upper > b.upper ? a.upper : b.upper,
    }));
    this.guard = allOf(values.flatMap(guardsOf));
    this.#real = real;
  }

  override get real(): string {
    return this.#real;
  }
}

/** A variable that is not Boolean. */
export class NumericVariable extends Node implements Variable {
  readonly index: number;
  readonly name: string;
  readonly lower: Integer;
  readonly upper: Integer;

  constructor(owner: object, index: number, name: string, lower: Integer, upper: Integer) {
    super(owner);
    this.index = index;
    this.name = name;
    this.lower = lower;
    this.upper = upper;
  }

  override toString(): string {
    return this.name;
  }
}

/** `lower` and `upper` are the nearest numbers, and `hull` has them rounded outward. */
export class RealVariable extends NumericVariable {
  readonly hull: Bounds;

  constructor(owner: object, index: number, name: string, { lower, upper }: Bounds, hull: Bounds) {
    super(owner, index, name, lower, upper);
    this.hull = hull;
  }

  override get real(): string {
    return this.name;
  }
}

export abstract class Truth extends Node implements Condition {
  readonly #obstacles: Obstacles;

  constructor(owner: Owner, obstacles: Obstacles = NO_OBSTACLES) {
    super(owner);
    this.#obstacles = obstacles;
  }

  override get obstacles(): Obstacles {
    return this.#obstacles;
  }

  implies(other: Condition): Condition {
    return negation(new Conjunction([this, negation(toTruth(other))]));
  }

  iff(other: Condition): Condition {
    return this.equals(toTruth(other));
  }
}

export class BooleanVariable extends Truth implements BoolVariable {
  readonly index: number;
  readonly name: string;
  readonly lower: Integer = 0;
  readonly upper: Integer = 1;

  constructor(owner: object, index: number, name: string) {
    super(owner);
    this.index = index;
    this.name = name;
  }

  override toString(): string {
    return this.name;
  }
}

/** Made by `negation`, so its operand is never a negation itself. */
export class Negation extends Truth {
  readonly operand: Truth;

  constructor(operand: Truth) {
    super(operand.owner, ofNegation(operand.obstacles));
    this.operand = operand;
  }
}

export class Conjunction extends Truth {
  readonly operands: readonly Truth[];

  constructor(operands: readonly Truth[]) {
    super(commonOwner(operands), ofConjunction(operands));
    this.operands = operands;
  }
}

/** A linear form stands in a relation to 0, whatever its guards say. */
export class Comparison extends Truth {
  readonly left: Linear;
  readonly relation: Relation;

  constructor(owner: Owner, left: Linear, relation: Relation) {
    super(owner, ofComparison(left.terms, relation));
    this.left = left;
    this.relation = relation;
  }
}

export type VariableNode = BooleanVariable | NumericVariable;

export function negation(truth: Truth): Truth {
  return truth instanceof Negation ? truth.operand : new Negation(truth);
}

export function toNode(operand: Operand): Node {
  if (operand instanceof Node) return operand;
  if (typeof operand !== "number" && typeof operand !== "bigint") {
    throw new TypeError(`expected an expression, a number or a bigint, not ${describe(operand)}`);
  }
  const { units, decimals } = toDecimal(operand, "a constant");
  return new Sum([], units, decimals);
}

export function toTruth(condition: Condition): Truth {
  if (condition instanceof Truth) return condition;
  throw new TypeError(`expected a condition, not ${describe(condition)}`);
}

function describe(given: unknown): string {
  if (given instanceof GlobalNode) return `${given.name}, which can only be passed to require`;
  return given instanceof Node ? "an integer expression: compare it first" : kindOf(given);
}

/** The node as a linear form. A term that cancels stays if it has a guard, since it has no value where that is false. */
export function flatten(root: Node): Linear {
  const { terms, constant, decimals } = multipliedOut(root, (node) => node instanceof Sum);
  for (const [atom, weight] of terms) if (weight === 0n && guardOf(atom) === null) terms.delete(atom);
  return shortest({ terms: terms as Map<Atom, bigint>, constant, decimals });
}

/** The conditions under which the form has a value. */
export function guardsOf({ terms }: Linear): Truth[] {
  const guards: Truth[] = [];
  for (const atom of terms.keys()) {
    const guard = guardOf(atom);
    if (guard !== null) guards.push(guard);
  }
  return guards;
}

/** Returns the form, having made sure that it always has a value. `role` names it in the error. */
export function total(linear: Linear, role: string): Linear {
  if (guardsOf(linear).length === 0) return linear;
  throw new RangeError(
    `${role} must always have a value, but the bounds allow an index outside its list or a divisor of 0: ` +
      "narrow them, or use a variable that is required to equal the expression",
  );
}

/** The node with its decimal point moved to the left. */
export function pointed(node: Node, places: number): Node {
  return places === 0 ? node : new Sum([node], 1n, places);
}

/** The atoms whose values decide this one's. */
export function operandsOf(atom: Atom): readonly Atom[] {
  if (atom instanceof Negation) return [atom.operand];
  if (atom instanceof Conjunction) return atom.operands;
  if (atom instanceof Application || atom instanceof RealMaximum)
    return atom.values.flatMap(({ terms }) => [...terms.keys()]);
  return atom instanceof Comparison ? [...atom.left.terms.keys()] : [];
}

function guardOf(node: Node): Truth | null {
  return node instanceof Application || node instanceof RealMaximum ? node.guard : null;
}

function allOf(guards: readonly Truth[]): Truth | null {
  const all = [...new Set(guards)];
  return all.length > 1 ? new Conjunction(all) : (all[0] ?? null);
}

function difference(left: Node, right: Operand): Sum {
  return new Sum([left, new Sum([toNode(right)], -1n)]);
}

function compared(left: Node, relation: Relation, right: Operand): Truth {
  const excess = difference(left, right);
  const comparison = new Comparison(excess.owner, flatten(excess), relation);
  const guards = guardsOf(comparison.left);
  return guards.length === 0 ? comparison : new Conjunction([...guards, comparison]);
}

function product(left: Node, right: Node): Node {
  if (left instanceof Truth && right instanceof Truth) return new Conjunction([left, right]);
  const [first, second] = [flatten(left), flatten(right)];
  if (second.terms.size === 0) return new Sum([left], second.constant, second.decimals);
  if (first.terms.size === 0) return new Sum([right], first.constant, first.decimals);
  return pointed(new Application(PRODUCT, [left, right], [first, second]), first.decimals + second.decimals);
}
