import type { MixedAssignment, Relation, Row } from "@cutplane/problem";
import {
  addFractions,
  compareFractions,
  type Fraction,
  fraction,
  multiplyFractions,
  toFraction,
} from "@cutplane/problem/internal";
import { shifted } from "./decimals.ts";
import { computeUpwards } from "./graph.ts";
import {
  Application,
  type Atom,
  BooleanVariable,
  type Comparison,
  Conjunction,
  guardsOf,
  type Linear,
  Negation,
  NumericVariable,
  operandsOf,
  RealMaximum,
  type Truth,
  type VariableNode,
} from "./nodes.ts";

/** Only what depends on a real can be a Fraction. */
type Units = bigint | Fraction;

/** Gives exact values to expressions and conditions, from those of the user's variables. It reads no helper. */
export class Evaluator {
  private readonly assignment: MixedAssignment;
  private readonly known = new WeakMap<Atom, Units>();

  constructor(assignment: MixedAssignment) {
    this.assignment = assignment;
  }

  /** Throws if the user's expression has no value. */
  value(linear: Linear): Fraction {
    if (!guardsOf(linear).every((guard) => this.isTrue(guard))) {
      throw new RangeError("the expression has no value here: an index is outside its list, or a divisor is 0");
    }
    const { numerator, denominator } = toFraction(this.units(linear));
    return fraction(numerator, shifted(denominator, linear.decimals));
  }

  /** The value that a helper for this has. */
  units(meaning: Atom | Linear): Units {
    if (meaning instanceof BooleanVariable || meaning instanceof NumericVariable) return this.read(meaning);
    if ("terms" in meaning) {
      let total: Units = meaning.constant;
      for (const [atom, weight] of meaning.terms) total = plusTimes(total, weight, this.units(atom));
      return total;
    }
    computeUpwards<Atom, Units>(meaning, this.known, operandsOf, (next) => this.compute(next));
    return this.known.get(meaning) as Units;
  }

  isTrue(truth: Truth): boolean {
    return this.units(truth) === 1n;
  }

  /** For a row without a condition. */
  satisfies({ terms, relation, bound }: Row): boolean {
    let excess: Units = -BigInt(bound);
    const isFalse = (literal: number): boolean => this.at(literal >> 1) === BigInt(literal & 1);
    for (const { coefficient, literals } of terms) {
      const isPlain = literals.length === 1 && literals[0] % 2 === 0;
      const value = isPlain ? this.at(literals[0] >> 1) : BigInt(!literals.some(isFalse));
      excess = plusTimes(excess, BigInt(coefficient), value);
    }
    return comparesWithZero(excess, relation);
  }

  private compute(atom: Atom): Units {
    if (atom instanceof BooleanVariable || atom instanceof NumericVariable) return this.read(atom);
    if (atom instanceof Application)
      return atom.operation.apply(atom.values.map((value) => this.units(value) as bigint));
    if (atom instanceof RealMaximum) {
      const values = atom.values.map((value) => toFraction(this.units(value)));
      return values.reduce((a, b) => (compareFractions(a, b) < 0 ? b : a));
    }
    if (atom instanceof Negation) return BigInt(!this.isTrue(atom.operand));
    if (atom instanceof Conjunction) return BigInt(atom.operands.every((operand) => this.isTrue(operand)));
    const { left, relation } = atom as Comparison;
    return BigInt(comparesWithZero(this.units(left), relation));
  }

  private read({ index, name }: VariableNode): Units {
    if (index >= this.assignment.length) throw new RangeError(`"${name}" was added after this solution was found`);
    return this.at(index);
  }

  private at(variable: number): Units {
    const value = this.assignment[variable];
    return typeof value === "object" ? value : BigInt(value);
  }
}

function plusTimes(total: Units, weight: bigint, value: Units): Units {
  if (typeof total === "bigint" && typeof value === "bigint") return total + weight * value;
  return addFractions(toFraction(total), multiplyFractions(fraction(weight), toFraction(value)));
}

export function comparesWithZero(units: Units, relation: Relation): boolean {
  const value = typeof units === "bigint" ? units : units.numerator;
  if (relation === "!=") return value !== 0n;
  return relation.includes(value < 0n ? "<" : value > 0n ? ">" : "=");
}
