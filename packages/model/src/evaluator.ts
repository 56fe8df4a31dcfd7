import type { Assignment, Relation, Row } from "@cutplane/problem";
import type { Decimal } from "./decimals.ts";
import { computeUpwards } from "./graph.ts";
import {
  Application,
  type Atom,
  BooleanVariable,
  type Comparison,
  Conjunction,
  guardsOf,
  IntegerVariable,
  type Linear,
  Negation,
  operandsOf,
  type Truth,
  type VariableNode,
} from "./nodes.ts";

/** Gives exact values to expressions and conditions, from those of the user's variables. It reads no helper. */
export class Evaluator {
  private readonly assignment: Assignment;
  private readonly known = new WeakMap<Atom, bigint>();

  constructor(assignment: Assignment) {
    this.assignment = assignment;
  }

  /** Throws if the user's expression has no value. */
  value(linear: Linear): Decimal {
    if (!guardsOf(linear).every((guard) => this.isTrue(guard))) {
      throw new RangeError("the expression has no value here: an index is outside its list, or a divisor is 0");
    }
    return { units: this.units(linear), decimals: linear.decimals };
  }

  /** The whole value that a helper for this has. */
  units(meaning: Atom | Linear): bigint {
    if (meaning instanceof BooleanVariable || meaning instanceof IntegerVariable) return this.read(meaning);
    if ("terms" in meaning) {
      let total = meaning.constant;
      for (const [atom, weight] of meaning.terms) total += weight * this.units(atom);
      return total;
    }
    computeUpwards<Atom, bigint>(meaning, this.known, operandsOf, (next) => this.compute(next));
    return this.known.get(meaning) as bigint;
  }

  isTrue(truth: Truth): boolean {
    return this.units(truth) > 0n;
  }

  /** For a row without a condition. */
  satisfies({ terms, relation, bound }: Row): boolean {
    let excess = -BigInt(bound);
    for (const { coefficient, literals } of terms) {
      excess += literals.reduce((product, literal) => {
        const value = BigInt(this.assignment[literal >> 1]);
        return product * (literal & 1 ? 1n - value : value);
      }, BigInt(coefficient));
    }
    return comparesWithZero(excess, relation);
  }

  private compute(atom: Atom): bigint {
    if (atom instanceof BooleanVariable || atom instanceof IntegerVariable) return this.read(atom);
    if (atom instanceof Application) return atom.operation.apply(atom.values.map((value) => this.units(value)));
    if (atom instanceof Negation) return 1n - this.units(atom.operand);
    if (atom instanceof Conjunction) return BigInt(atom.operands.every((operand) => this.isTrue(operand)));
    const { left, relation } = atom as Comparison;
    return BigInt(comparesWithZero(this.units(left), relation));
  }

  private read({ index, name }: VariableNode): bigint {
    if (index >= this.assignment.length) throw new RangeError(`"${name}" was added after this solution was found`);
    return BigInt(this.assignment[index]);
  }
}

export function comparesWithZero(value: bigint, relation: Relation): boolean {
  if (relation === "!=") return value !== 0n;
  return relation.includes(value < 0n ? "<" : value > 0n ? ">" : "=");
}
