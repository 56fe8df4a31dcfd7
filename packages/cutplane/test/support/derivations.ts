import { type Derivation, type Inequality, type Observer, Step } from "@cutplane/core";
import { expect } from "vitest";

interface Sum {
  terms: Map<number, bigint>;
  degree: bigint;
}

function sumOf(inequality: Inequality): Sum {
  const literals = [...inequality.literals.subarray(0, inequality.size)];
  return {
    terms: new Map(literals.map((literal, at) => [literal, inequality.bigCoefficient(at)])),
    degree: inequality.bigDegree(),
  };
}

function mapped({ terms, degree }: Sum, change: (value: bigint) => bigint): Sum {
  return { terms: new Map([...terms].map(([literal, value]) => [literal, change(value)])), degree: change(degree) };
}

function add(sum: Sum, other: Sum, factor: bigint): Sum {
  sum.degree += factor * other.degree;
  for (const [literal, coefficient] of other.terms) {
    const amount = factor * coefficient + (sum.terms.get(literal) ?? 0n);
    const opposite = sum.terms.get(literal ^ 1) ?? 0n;
    sum.degree -= amount < opposite ? amount : opposite;
    sum.terms.delete(literal);
    sum.terms.delete(literal ^ 1);
    if (amount > opposite) sum.terms.set(literal, amount - opposite);
    if (amount < opposite) sum.terms.set(literal ^ 1, opposite - amount);
  }
  return sum;
}

/** Works out each derivation naively, and expects exactly the constraint that is stated with it. */
export class DerivationChecker implements Observer {
  readonly needsDerivations = true;
  checked = 0;
  private known = new Map<number, Sum>();

  start(): void {
    this.known.clear();
  }

  stated(id: number, inequality: Inequality): void {
    this.known.set(id, sumOf(inequality));
    if (inequality.basis !== "derivation") return;
    expect(this.evaluate(inequality.derivation)).toEqual(this.known.get(id));
    this.checked++;
  }

  private evaluate(derivation: Derivation): Sum {
    const stack: Sum[] = [];
    for (let step = 0; step < derivation.length; step++) {
      stack.push(this.apply(stack, derivation.kind(step), derivation.operand(step), BigInt(derivation.factor(step))));
    }
    return stack[0];
  }

  private apply(stack: Sum[], kind: number, operand: number, factor: bigint): Sum {
    if (kind === Step.constraint) return mapped(this.known.get(operand), (value) => value);
    if (kind === Step.zero) return { terms: new Map(), degree: 0n };
    const top = stack.pop();
    if (kind === Step.add) return add(stack.pop(), top, factor);
    if (kind === Step.multiply) return mapped(top, (value) => value * factor);
    if (kind === Step.divide) return mapped(top, (value) => (value + factor - 1n) / factor);
    if (kind === Step.saturate) return mapped(top, (value) => (value < top.degree ? value : top.degree));
    if (kind === Step.weaken) {
      const literal = top.terms.has(2 * operand) ? 2 * operand : 2 * operand + 1;
      return add(top, { terms: new Map([[literal ^ 1, top.terms.get(literal)]]), degree: 0n }, 1n);
    }
    return add(top, { terms: new Map([[operand, 1n]]), degree: kind === Step.addUnit ? 1n : 0n }, factor);
  }
}
