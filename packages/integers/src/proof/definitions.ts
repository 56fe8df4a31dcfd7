// To the checker a view is a base plus a weighted sum of literals: its bits, or for a sum those of its terms. The literal
// "view ≥ k" has the definition (k − base)·¬literal + sum ≥ k − base, and its opposite has that of the negated view.

import { type Engine, NONE, TRUE } from "@cutplane/core";
import { Derivation, type Handle, type ProofSteps } from "@cutplane/core/internal";
import type { Atoms } from "../atoms.ts";

/** Σ weights·views + Σ coefficients·literals, with positive numbers. */
export interface Sum {
  readonly views: readonly number[];
  readonly weights: readonly number[];
  readonly literals: readonly number[];
  readonly coefficients: readonly number[];
}

interface Form {
  readonly base: bigint;
  readonly literals: readonly number[];
  readonly weights: readonly bigint[];
}

interface Definition {
  readonly handle: Handle;
  /** The coefficient of the opposite literal. It is rounded only if it exceeds every degree. */
  readonly reach: number;
}

/** The best bound that holds without a decision. */
interface RootBound {
  readonly bound: number;
  /** The literal that states it, or NONE. */
  readonly literal: number;
  /** "The view is at least the bound", once a step has needed it. */
  handle: Handle | undefined;
}

/** What views and bound literals mean in a proof. A literal is defined when a step first needs it. */
export class Definitions {
  /** By view. */
  readonly roots: RootBound[] = [];
  private readonly forms: Form[] = [];
  private readonly byLiteral: Map<number, Definition> = new Map();
  private readonly engine: Engine;
  private readonly steps: ProofSteps;
  private readonly atoms: Atoms;

  constructor(engine: Engine, steps: ProofSteps, atoms: Atoms) {
    this.engine = engine;
    this.steps = steps;
    this.atoms = atoms;
  }

  addInteger(view: number, lower: number, upper: number, bits: readonly number[]): void {
    const weights = bits.map((_, at) => 1n << BigInt(at));
    this.addForm(view, { base: BigInt(lower), literals: bits.map((bit) => 2 * bit), weights });
    this.setRoot(view, lower, NONE);
    this.setRoot(view ^ 1, 0 - upper, NONE);
  }

  /** Whether the bits of a new integer can exceed its upper bound. It then needs `setRange` before any step. */
  lacksRange(view: number): boolean {
    return this.forms[view ^ 1].base < this.roots[view ^ 1].bound;
  }

  setRange(view: number, handle: Handle): void {
    this.roots[view ^ 1].handle = handle;
  }

  /** Makes a view stand for exactly this sum. */
  addSum(view: number, sum: Sum): void {
    const forms = sum.views.map((term) => this.forms[term]);
    const scaled = forms.flatMap(({ weights }, at) => weights.map((weight) => weight * BigInt(sum.weights[at])));
    this.addForm(view, {
      base: forms.reduce((total, { base }, at) => total + base * BigInt(sum.weights[at]), 0n),
      literals: [...forms.flatMap(({ literals }) => literals), ...sum.literals],
      weights: [...scaled, ...sum.coefficients.map(BigInt)],
    });
    const flipped = (keys: readonly number[]): number[] => keys.map((key) => key ^ 1);
    const negated = { ...sum, views: flipped(sum.views), literals: flipped(sum.literals) };
    const constant = sum.coefficients.reduce((total, coefficient) => total + coefficient, 0);
    this.setRoot(view, this.leastOf(sum), NONE, this.steps.pol(this.deriveLeast(sum)));
    this.setRoot(view ^ 1, this.leastOf(negated) - constant, NONE, this.steps.pol(this.deriveLeast(negated)));
  }

  /** The bound comes from a literal that is true at the root, or from a constraint over the view's bits. */
  setRoot(view: number, bound: number, literal: number, handle?: Handle): void {
    if (this.roots[view] === undefined || bound > this.roots[view].bound) this.roots[view] = { bound, literal, handle };
  }

  of(literal: number): Definition {
    if (!this.byLiteral.has(literal)) {
      this.atoms.keepMeaning(literal >> 1);
      this.define(literal);
      // Its negation implies what the witness leaves of the first.
      this.define(literal ^ 1);
    }
    return this.byLiteral.get(literal) as Definition;
  }

  rootOf(view: number): Handle {
    const root = this.roots[view];
    if (root.handle !== undefined) return root.handle;
    const derivation = new Derivation();
    const { base, literals, weights } = this.forms[view];
    if (root.literal === NONE) {
      derivation.restart();
      for (const [at, literal] of literals.entries()) derivation.weakenBy(literal ^ 1, weights[at]);
    } else {
      derivation.restart(this.of(root.literal).handle);
      derivation.dropFixed(root.literal ^ 1, false, BigInt(root.bound) - base);
    }
    root.handle = this.steps.pol(derivation);
    return root.handle;
  }

  /** Derives that a sum is at least what the root makes of it. */
  deriveLeast({ views, weights, literals, coefficients }: Sum): Derivation {
    const derivation = new Derivation();
    derivation.restart();
    for (const [at, view] of views.entries()) derivation.addConstraint(this.rootOf(view), weights[at]);
    for (const [at, literal] of literals.entries()) {
      derivation.dropFixed(literal ^ 1, !this.isTrue(literal), coefficients[at]);
    }
    return derivation;
  }

  private leastOf({ views, weights, literals, coefficients }: Sum): number {
    const least = views.reduce((total, view, at) => total + weights[at] * this.roots[view].bound, 0);
    return literals.reduce((total, literal, at) => (this.isTrue(literal) ? total + coefficients[at] : total), least);
  }

  private isTrue(literal: number): boolean {
    return this.engine.trail.value[literal] === TRUE;
  }

  private addForm(view: number, form: Form): void {
    const most = form.weights.reduce((total, weight) => total + weight, form.base);
    this.forms[view] = form;
    this.forms[view ^ 1] = { ...form, base: -most, literals: form.literals.map((literal) => literal ^ 1) };
  }

  private define(literal: number): void {
    const { base, literals, weights } = this.forms[this.atoms.viewOf(literal)];
    const degree = BigInt(this.atoms.boundOf(literal)) - base;
    const claim = { literals: [literal ^ 1, ...literals], coefficients: [degree, ...weights], degree };
    const handle = this.steps.red(claim, new Map([[literal >> 1, (literal & 1) === 1]]));
    this.byLiteral.set(literal, { handle, reach: Number(degree) });
  }
}
