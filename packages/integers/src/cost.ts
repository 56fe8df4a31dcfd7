import { type Derivation, type Incumbent, NONE, type Objective, TRUE } from "@cutplane/core";
import type { Cause, LinearRow } from "./contracts.ts";
import { LARGEST_MAGNITUDE, normalForm } from "./normal-form.ts";
import type { Certifier } from "./proof/certifier.ts";
import type { Sum } from "./proof/definitions.ts";
import { type Fact, factOf } from "./proof/fact.ts";
import type { Propagation } from "./propagation.ts";

/** For bounds at the root, where no reason is needed. */
export const GIVEN: Cause = { explain(): void {} };

/** An objective as offset + Σ weights·views + Σ coefficients·literals, all numbers but the offset positive. */
export interface Terms extends Sum {
  readonly offset: bigint;
}

/** The row "total ≥ sum". */
export function rowOfSum(total: number, { views, weights, literals, coefficients }: Sum): LinearRow {
  return {
    views: [total, ...views],
    weights: [1, ...weights.map((weight) => -weight)],
    literals,
    coefficients: coefficients.map((coefficient) => -coefficient),
    degree: 0,
  };
}

/** Finds the integers in an objective over bits: those whose bits cost w, 2w, 4w and so on. */
export function termsOf(objective: Objective, { channel }: Propagation): Terms {
  const costs = new Map(Array.from(objective.literals, (literal, at) => [literal, objective.weights[at]]));
  const views: number[] = [];
  const weights: number[] = [];
  let { offset } = objective;
  for (let view = 0; view < channel.bases.length && objective.isNarrow; view++) {
    const literals = channel.bits[view >> 1]?.map((bit) => 2 * bit + (view & 1)) ?? [];
    const weight = costs.get(literals[0]);
    if (weight === undefined || literals.some((literal, at) => costs.get(literal) !== weight * 2 ** at)) continue;
    for (const literal of literals) costs.delete(literal);
    views.push(view);
    weights.push(weight);
    offset -= BigInt(weight) * BigInt(channel.bases[view]);
  }
  return { views, weights, literals: [...costs.keys()], coefficients: [...costs.values()], offset };
}

/** An incumbent's objective as one view: it is at most offset + unit·view, and every solution can make that exact. */
export class Cost {
  readonly incumbent: Incumbent;
  readonly terms: Terms;
  readonly view: number;
  private readonly unit: bigint;
  private readonly propagation: Propagation;

  /** At the root. Null if the objective has no integer term, or numbers that are too large. */
  static of(incumbent: Incumbent, propagation: Propagation): Cost | null {
    if (incumbent.objective === null) return null;
    const terms = termsOf(incumbent.objective, propagation);
    const { views, weights, literals, coefficients } = terms;
    if (views.length === 0) return null;
    if (views.length === 1 && literals.length === 0)
      return new Cost(incumbent, propagation, terms, views[0], weights[0]);
    const { bounds, proof } = propagation.inference;
    const sum = (value: (view: number) => number): number =>
      views.reduce((total, view, at) => total + weights[at] * value(view), 0);
    const booleans = coefficients.reduce((total, coefficient) => total + coefficient, 0);
    const size = sum((view) => Math.max(1, Math.abs(bounds.lower[view]), Math.abs(bounds.upper(view)))) + booleans;
    if (2 * size >= LARGEST_MAGNITUDE) return null;
    const total = propagation.addInteger(
      sum((view) => bounds.lower[view]),
      sum((view) => bounds.upper(view)) + booleans,
      null,
    );
    const given = rowOfSum(total, terms);
    const row = normalForm(given, bounds);
    if (row === null) return null;
    if (!propagation.engine.inconsistent) proof?.definitions.addSum(total, terms);
    // If the total rose with every term, each conflict would pass through it and lose the row's coefficients.
    propagation.rows.add(row, propagation.head, proof && factOf(given, null, bounds), total);
    return new Cost(incumbent, propagation, terms, total, 1);
  }

  private constructor(incumbent: Incumbent, propagation: Propagation, terms: Terms, view: number, unit: number) {
    this.incumbent = incumbent;
    this.propagation = propagation;
    this.terms = terms;
    this.view = view;
    this.unit = BigInt(unit);
  }

  /** The largest value of the view at which the objective is at most `value`. */
  limitFor(value: bigint): number {
    const excess = value - this.terms.offset;
    return Number((excess < 0n ? excess - this.unit + 1n : excess) / this.unit);
  }

  /** At the root: asks for a better solution than the best. */
  tighten(): void {
    const { incumbent, propagation } = this;
    if (incumbent.upper === null) return;
    const { inference, engine } = propagation;
    const { proof } = inference;
    if (proof !== undefined && engine.inconsistent) return;
    const bound = -this.limitFor(incumbent.upper - 1n);
    const cause = proof ? { explain: () => proof.byRow(this.improvement(proof, bound)) } : GIVEN;
    if (!inference.raise(this.view ^ 1, bound, cause, NONE)) propagation.refute();
  }

  /** At the root: tells the incumbent what the bounds say of the objective. */
  publishLower(): void {
    const { views, weights, literals, coefficients, offset } = this.terms;
    const { bounds, engine, proof } = this.propagation.inference;
    let least = this.unit * BigInt(bounds.lower[this.view]);
    let isByTerms = this.view === views[0];
    if (!isByTerms) {
      let sum = 0;
      for (let at = 0; at < views.length; at++) sum += weights[at] * bounds.lower[views[at]];
      for (let at = 0; at < literals.length; at++)
        if (engine.trail.value[literals[at]] === TRUE) sum += coefficients[at];
      isByTerms = sum > least;
      if (isByTerms) least = BigInt(sum);
      engine.statistics.ticks += views.length + literals.length;
    }
    if (offset + least <= this.incumbent.lower) return;
    const source = isByTerms ? this.terms : { views: [this.view], weights: [1], literals: [], coefficients: [] };
    this.incumbent.raiseLower(offset + least, proof?.definitions.deriveLeast(source) ?? null);
  }

  /** The incumbent's bound in units of the view. To a proof the view is exactly the objective. */
  private improvement({ steps }: Certifier, bound: number): Fact {
    const { incumbent } = this;
    const derivation = incumbent.bound(incumbent.engine.newInequality())?.derivation as Derivation;
    derivation.divide(this.unit);
    return {
      handle: steps.pol(derivation),
      byView: new Map([[this.view ^ 1, 1]]),
      byLiteral: new Map(),
      degree: bound,
    };
  }
}
