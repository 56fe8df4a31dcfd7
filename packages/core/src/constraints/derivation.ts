import { withRoom } from "../arrays.ts";

/** The steps of a derivation, which work on a stack of constraints. Each has an operand and a factor. */
export const Step = {
  /** Pushes the constraint whose id is the operand. */
  constraint: 0,
  /** Pushes 0 ≥ 0. */
  zero: 1,
  /** Pops a constraint and adds it, times the factor, to the one below. */
  add: 2,
  multiply: 3,
  /** Divides by the factor and rounds up. */
  divide: 4,
  saturate: 5,
  /** Removes the variable that is the operand. */
  weaken: 6,
  /** Adds `operand ≥ 0`, times the factor. */
  addAxiom: 7,
  /** Adds `operand ≥ 1`, times the factor. The operand is a literal that is true at the root. */
  addUnit: 8,
} as const;

/** @internal From one engine's names to those of a proof that it shares. A unit becomes a constraint. */
interface Renaming {
  constraint(id: number): number;
  unit(literal: number): number;
  literal(literal: number): number;
}

/** How a constraint follows from earlier ones by the rules of cutting planes, in postfix order. */
export class Derivation {
  length = 0;
  /** Three numbers per step: kind, operand, factor. A negative factor `f` stands for `bigFactors[~f]`. */
  private steps: Float64Array = new Float64Array(48);
  private readonly bigFactors: bigint[] = [];

  kind(step: number): number {
    return this.steps[3 * step];
  }

  operand(step: number): number {
    return this.steps[3 * step + 1];
  }

  factor(step: number): number | bigint {
    const factor = this.steps[3 * step + 2];
    return factor < 0 ? this.bigFactors[~factor] : factor;
  }

  /** Starts again, from the constraint with this id or else from 0 ≥ 0. */
  restart(id?: number): void {
    this.clear();
    this.push(id === undefined ? Step.zero : Step.constraint, id ?? 0, 1);
  }

  copyFrom(other: Derivation): void {
    this.clear();
    this.append(other);
  }

  /** @internal */
  copyRenamed(other: Derivation, renaming: Renaming): void {
    this.clear();
    for (let step = 0; step < other.length; step++) {
      const kind = other.kind(step);
      const operand = other.operand(step);
      const factor = other.factor(step);
      if (kind === Step.constraint) this.push(kind, renaming.constraint(operand), factor);
      else if (kind === Step.weaken) this.weaken(renaming.literal(2 * operand));
      else if (kind === Step.addAxiom) this.push(kind, renaming.literal(operand), factor);
      else if (kind !== Step.addUnit) this.push(kind, operand, factor);
      else if (factor > 0) this.addConstraint(renaming.unit(operand), factor);
    }
  }

  addConstraint(id: number, factor: number | bigint): void {
    this.push(Step.constraint, id, 1);
    this.push(Step.add, 0, factor);
  }

  add(other: Derivation, factor: number | bigint): void {
    this.append(other);
    this.push(Step.add, 0, factor);
  }

  multiply(factor: number | bigint): void {
    this.push(Step.multiply, 0, factor);
  }

  divide(divisor: number | bigint): void {
    this.push(Step.divide, 0, divisor);
  }

  saturate(): void {
    this.push(Step.saturate, 0, 1);
  }

  /** Drops the whole term of `literal`. */
  weaken(literal: number): void {
    this.push(Step.weaken, literal >> 1, 1);
  }

  /** Lowers the coefficient of `literal`, and the degree, by `amount`. */
  weakenBy(literal: number, amount: number | bigint): void {
    this.push(Step.addAxiom, literal ^ 1, amount);
  }

  /** Cancels `amount` times a literal that is fixed at the root. The degree falls only if the literal is true. */
  dropFixed(literal: number, isTrue: boolean, amount: number | bigint): void {
    this.push(isTrue ? Step.addAxiom : Step.addUnit, literal ^ 1, amount);
  }

  private clear(): void {
    this.length = 0;
    if (this.bigFactors.length > 0) this.bigFactors.length = 0;
  }

  private append(other: Derivation): void {
    const start = 3 * this.length;
    const count = 3 * other.length;
    const source = other.steps;
    this.steps = withRoom(this.steps, start + count);
    const { steps } = this;
    for (let at = 0; at < count; at += 3) {
      const factor = source[at + 2];
      steps[start + at] = source[at];
      steps[start + at + 1] = source[at + 1];
      steps[start + at + 2] = factor < 0 ? -this.bigFactors.push(other.bigFactors[~factor]) : factor;
    }
    this.length += other.length;
  }

  private push(kind: number, operand: number, factor: number | bigint): void {
    const at = 3 * this.length++;
    if (at + 3 > this.steps.length) this.steps = withRoom(this.steps, at + 3);
    this.steps[at] = kind;
    this.steps[at + 1] = operand;
    this.steps[at + 2] = typeof factor === "number" ? factor : -this.bigFactors.push(factor);
  }
}
