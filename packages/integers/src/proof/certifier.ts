import { type Engine, FALSE, type Inequality, NONE } from "@cutplane/core";
import { Derivation, type Handle, type ProofSteps } from "@cutplane/core/internal";
import type { Atoms } from "../atoms.ts";
import { Definitions } from "./definitions.ts";
import { type Fact, orderOf } from "./fact.ts";

/** Gives the propagator's reasons their derivations in a 3.0 proof. A cause names its ground while it explains. */
export class Certifier {
  readonly definitions: Definitions;
  readonly steps: ProofSteps;
  private readonly engine: Engine;
  private readonly atoms: Atoms;
  // The ground of the reason at hand. The first of these that is there counts.
  private fact: Fact | undefined;
  private fixed: { view: number; bitCount: number } | undefined;
  private readonly arcs: { fact: Fact; enforcer: number; distance: number }[] = [];
  /** What the latest reason of a bit cites. The engine has stated that reason before it asks for the next. */
  private cited: Handle | undefined;
  /** The ids of the clauses that the latest lessons were shortened from. */
  private readonly longIds: number[] = [];
  /** The coefficients of the sum at hand, by literal. */
  private readonly terms: Map<number, number> = new Map();
  /** By view: the strongest premise about it in the reason at hand. */
  private readonly premises: Map<number, number> = new Map();

  constructor(engine: Engine, steps: ProofSteps, atoms: Atoms) {
    this.engine = engine;
    this.steps = steps;
    this.atoms = atoms;
    this.definitions = new Definitions(engine, steps, atoms);
  }

  byRow(fact: Fact | undefined): void {
    this.fact = fact;
  }

  /** Two bounds on one integer contradict each other. */
  byOrder(view: number): void {
    this.fact = orderOf(view);
  }

  /** True bits raise a view, which is `base` without them. */
  byBits(view: number, bits: readonly number[], base: number): void {
    const byLiteral = new Map(bits.map((bit, at) => [(2 * bit + (view & 1)) ^ 1, 2 ** at]));
    this.fact = { handle: null, byView: new Map([[view, 1]]), byLiteral, degree: base + 2 ** bits.length - 1 };
  }

  /** The two bounds of a view decide its leading bits. */
  byBounds(view: number, bitCount: number): void {
    this.fixed = { view, bitCount };
  }

  /** One more arc of a cycle. */
  byArc(fact: Fact | undefined, enforcer: number, distance: number): void {
    if (fact !== undefined) this.arcs.push({ fact, enforcer, distance });
  }

  /** Justifies a reason by the ground that was named last. Without one, the proof fails. */
  certify(reason: Inequality): void {
    const { fact, fixed, arcs } = this;
    // The proof has ended, and no longer numbers the engine's constraints.
    if (this.engine.inconsistent) reason.basis = "trust";
    else if (fact !== undefined) this.deriveFromRow(fact, reason);
    else if (fixed !== undefined) this.deriveBit(fixed.view, fixed.bitCount, reason);
    else if (arcs.length > 0) this.deriveFromCycle(reason);
    else reason.basis = "trust";
    this.fact = this.fixed = undefined;
    arcs.length = 0;
  }

  /** A clause that follows from a row and the bounds at the root, with its derivation. */
  clauseFrom(fact: Fact, literals: Iterable<number>): Inequality {
    const clause = this.engine.newInequality().setClause("trust", literals);
    this.byRow(fact);
    this.certify(clause);
    return clause;
  }

  /** At the root: adds a literal that the row implies in each case. The engine must know that one of the cases holds. */
  addByCases(literal: number, cases: readonly number[], fact: Fact): void {
    const { engine } = this;
    const ids = cases.map((each) => engine.state(this.clauseFrom(fact, [literal, each ^ 1])));
    engine.add(engine.newInequality().setClause("propagation", [literal]));
    for (const id of ids) engine.forget(id);
  }

  /** Has `shorten` drop bounds from copies of the clauses, and derives each from its original and the order of bounds. */
  shortened(lessons: readonly Inequality[], shorten: (copy: Inequality) => void): Inequality[] {
    const { engine, atoms } = this;
    for (const id of this.longIds.splice(0)) engine.forget(id);
    return lessons.map((lesson) => {
      if (lesson.basis !== "propagation") return lesson;
      const short = engine.newInequality().copyFrom(lesson);
      shorten(short);
      if (short.size === lesson.size) return lesson;
      const id = engine.state(lesson);
      this.longIds.push(id);
      const derivation = short.citing(id).derivation as Derivation;
      const kept = short.literals.subarray(0, short.size);
      for (const literal of lesson.literals.subarray(0, lesson.size)) {
        if (!atoms.isBound(literal) || kept.includes(literal)) continue;
        const view = atoms.viewOf(literal);
        const weaker = kept.find((other) => atoms.isBound(other) && atoms.viewOf(other) === view) as number;
        derivation.add(this.clauseFrom(orderOf(view), [literal ^ 1, weaker]).derivation as Derivation, 1);
      }
      derivation.saturate();
      return short;
    });
  }

  /** At the root: states the first literal of a certified reason as a unit, before it is assigned. */
  stateUnit(reason: Inequality): void {
    const { literals, coefficients, size, derivation } = reason;
    let { degree } = reason;
    for (let at = 1; at < size; at++) {
      const isFalse = this.engine.trail.value[literals[at]] === FALSE;
      derivation?.dropFixed(literals[at], !isFalse, coefficients[at]);
      if (!isFalse) degree -= coefficients[at];
    }
    if (degree > 1 || coefficients[0] > 1) derivation?.divide(Math.max(degree, coefficients[0]));
    reason.size = reason.degree = coefficients[0] = 1;
    this.engine.state(reason);
  }

  /** Adding an upper bound for each view cancels all bits. What is left is over the row's literals and the premises. */
  private deriveFromRow({ handle, byView, byLiteral, degree: given }: Fact, reason: Inequality): void {
    const { definitions, atoms, terms } = this;
    const derivation = reason.derivation as Derivation;
    this.readPremises(reason);
    terms.clear();
    derivation.restart(handle ?? undefined);
    let degree = given;
    for (const [view, weight] of byView) {
      const premise = this.premises.get(view ^ 1);
      if (premise === undefined) {
        derivation.addConstraint(definitions.rootOf(view ^ 1), weight);
        degree += weight * definitions.roots[view ^ 1].bound;
      } else {
        const definition = definitions.of(premise);
        derivation.addConstraint(definition.handle, weight);
        degree += weight * atoms.boundOf(premise);
        terms.set(premise ^ 1, weight * definition.reach);
      }
    }
    for (const [literal, coefficient] of byLiteral) terms.set(literal, coefficient);
    this.weakenTo(reason, degree);
  }

  /** From the sum at hand to exactly the reason. The divisor is the largest that leaves enough of the degree. */
  private weakenTo(reason: Inequality, given: number): void {
    const { terms } = this;
    const { literals, coefficients, size, degree: wanted } = reason;
    const derivation = reason.derivation as Derivation;
    const held: number[] = [];
    for (let at = 0; at < size; at++) {
      held.push(terms.get(literals[at]) ?? 0);
      terms.delete(literals[at]);
    }
    let degree = given;
    for (const [literal, coefficient] of terms) {
      derivation.weaken(literal);
      degree -= coefficient;
    }
    if (!(degree >= wanted)) throw new Error(`the reason ${reason} does not follow from its row`);
    const divisor = wanted === 1 ? degree : Math.floor((degree - 1) / (wanted - 1));
    if (divisor > 1) derivation.divide(divisor);
    const surplus = Math.ceil(degree / divisor) - wanted;
    if (surplus > 0) for (const sign of [0, 1]) derivation.weakenBy(literals[0] ^ sign, surplus);
    derivation.saturate();
    for (let at = 0; at < size; at++) {
      const missing = coefficients[at] - Math.min(Math.ceil(held[at] / divisor), wanted);
      if (missing > 0) derivation.weakenBy(literals[at] ^ 1, missing);
    }
    reason.basis = "derivation";
  }

  /** The two bounds take turns to propagate the bits, from the highest down. */
  private deriveBit(view: number, bitCount: number, reason: Inequality): void {
    const { definitions, steps } = this;
    this.readPremises(reason);
    const bounds = [view, view ^ 1].map((side) => {
      const literal = this.premises.get(side) ?? definitions.roots[side].literal;
      return literal === NONE ? definitions.rootOf(side) : definitions.of(literal).handle;
    });
    if (this.cited !== undefined) steps.delete(this.cited);
    const guesses = Array.from({ length: bitCount + 1 }, () => bounds).flat();
    this.cited = steps.rupGuessing({ literals: reason.literals.subarray(0, reason.size) }, guesses);
    reason.citing(this.cited);
  }

  /** With weights of 1 the views cancel, and leave the enforcers against the sum of the distances. */
  private deriveFromCycle(reason: Inequality): void {
    const derivation = reason.derivation as Derivation;
    const arc = new Derivation();
    derivation.restart();
    let length = 0;
    for (const { fact, enforcer, distance } of this.arcs) {
      arc.restart(fact.handle ?? undefined);
      for (const literal of fact.byLiteral.keys()) if (literal !== (enforcer ^ 1)) arc.weaken(literal);
      arc.divide(Math.max(...fact.byView.values()));
      derivation.add(arc, 1);
      length += distance;
    }
    derivation.divide(length);
    derivation.saturate();
    reason.basis = "derivation";
  }

  /** Finds the premises that say more than the root. All get defined, since the reason names them. */
  private readPremises({ literals, size }: Inequality): void {
    const { atoms, premises, definitions } = this;
    premises.clear();
    for (let at = 0; at < size; at++) {
      const premise = literals[at] ^ 1;
      if (!atoms.isBound(premise)) continue;
      definitions.of(premise);
      const view = atoms.viewOf(premise);
      const rival = premises.get(view);
      const known = rival === undefined ? definitions.roots[view].bound : atoms.boundOf(rival);
      if (atoms.boundOf(premise) > known) premises.set(view, premise);
    }
  }
}
