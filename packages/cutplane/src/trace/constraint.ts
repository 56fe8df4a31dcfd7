// Constraints as plain values, with the rules of cutting planes written naively. For showing, never for solving.

import type { Inequality } from "@cutplane/core";

/** Σ coefficient·literal ≥ degree. The terms map literals of distinct variables to positive coefficients. */
export interface Constraint {
  readonly terms: ReadonlyMap<number, bigint>;
  readonly degree: bigint;
}

export function constraintOf(inequality: Inequality): Constraint {
  const terms = new Map<number, bigint>();
  for (let at = 0; at < inequality.size; at++) terms.set(inequality.literals[at], inequality.bigCoefficient(at));
  return { terms, degree: inequality.bigDegree() };
}

export function constraintText({ terms, degree }: Constraint, nameOf: (literal: number) => string): string {
  const texts = [...terms].map(([literal, size]) => (size === 1n ? nameOf(literal) : `${size} ${nameOf(literal)}`));
  return `${texts.join(" + ") || "0"} >= ${degree}`;
}

export function isSame(first: Constraint, second: Constraint): boolean {
  if (first.degree !== second.degree || first.terms.size !== second.terms.size) return false;
  return [...first.terms].every(([literal, coefficient]) => second.terms.get(literal) === coefficient);
}

export function sum(first: Constraint, second: Constraint, factor: bigint): Constraint {
  const terms = new Map(first.terms);
  let degree = first.degree + factor * second.degree;
  for (const [literal, coefficient] of second.terms) {
    const amount = factor * coefficient + (terms.get(literal) ?? 0n);
    const opposite = terms.get(literal ^ 1) ?? 0n;
    degree -= amount < opposite ? amount : opposite;
    terms.delete(literal ^ 1);
    if (amount > opposite) terms.set(literal, amount - opposite);
    if (amount < opposite) terms.set(literal ^ 1, opposite - amount);
  }
  return { terms, degree };
}

export function multiplied(constraint: Constraint, factor: bigint): Constraint {
  return mapped(constraint, (value) => value * factor);
}

/** Rounds up. */
export function divided(constraint: Constraint, divisor: bigint): Constraint {
  return mapped(constraint, (value) => (value > 0n ? value + divisor - 1n : value) / divisor);
}

export function saturated(constraint: Constraint): Constraint {
  const { degree } = constraint;
  return degree > 0n ? mapped(constraint, (value) => (value < degree ? value : degree)) : constraint;
}

/** Takes `amount` off a term, and `loss` off the degree: the same, or nothing if the literal is false for good. */
export function lowered(constraint: Constraint, literal: number, amount: bigint, loss: bigint): Constraint {
  return sum(constraint, { terms: new Map([[literal ^ 1, amount]]), degree: amount - loss }, 1n);
}

function mapped({ terms, degree }: Constraint, change: (value: bigint) => bigint): Constraint {
  return { terms: new Map([...terms].map(([literal, value]) => [literal, change(value)])), degree: change(degree) };
}
