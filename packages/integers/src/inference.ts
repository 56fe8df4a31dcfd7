import { type Engine, type Explainer, FALSE, type Inequality, NONE, TRUE, UNASSIGNED, withRoom } from "@cutplane/core";
import { Atoms } from "./atoms.ts";
import { Bounds } from "./bounds.ts";
import type { Cause } from "./contracts.ts";
import type { Certifier } from "./proof/certifier.ts";
import { Queue } from "./queue.ts";
import { ReasonBuilder } from "./reason.ts";

/** Estimated work: to change a bound, and to build and store a reason. */
const BOUND_TICKS = 10;
const REASON_TICKS = 25;

/**
 * Keeps bounds and literals in step, and remembers the cause of each inference. A method that returns false has left a
 * violated constraint in `reason`. Once `catchUp` has run, a rung of a ladder is true exactly if its bound is reached.
 */
export class Inference implements Explainer {
  readonly engine: Engine;
  readonly bounds: Bounds = new Bounds();
  readonly atoms: Atoms;
  readonly reason: ReasonBuilder;
  readonly proof: Certifier | undefined;
  /** The views whose lower bound has risen since the propagators last saw it. */
  readonly risen: Queue = new Queue();
  /** Rises with each decision and each jump back. Within one epoch bounds only tighten. */
  epoch = 1;
  /** The bounds reflect this many literals of the trail. */
  head = 0;
  private readonly explainer: number;
  /** By variable. Null for a rung that a stronger literal implied; its note is then that literal. */
  private readonly causes: (Cause | null)[] = [];
  private notes: Float64Array = new Float64Array(0);
  /** By variable: 1 if it was inferred as a bound, and 0 if as a literal. */
  private asBound: Uint8Array = new Uint8Array(0);

  constructor(engine: Engine) {
    this.engine = engine;
    this.atoms = new Atoms(engine);
    this.reason = new ReasonBuilder(engine, this.bounds, this.atoms);
    this.proof = this.reason.proof;
    this.explainer = engine.registerExplainer(this);
  }

  grow(capacity: number): void {
    this.atoms.grow(capacity);
    this.reason.grow(capacity);
    this.notes = withRoom(this.notes, capacity);
    this.asBound = withRoom(this.asBound, capacity);
    while (this.causes.length < capacity) this.causes.push(null);
  }

  /** Infers view ≥ bound. May replace the engine's arrays. */
  raise(view: number, bound: number, cause: Cause, note: number): boolean {
    const { lower } = this.bounds;
    if (bound <= lower[view]) return true;
    if (bound + lower[view ^ 1] > 0) {
      cause.explain(this.conflict(), note, view, 1 - lower[view ^ 1]);
      this.reason.atLeast(view ^ 1, lower[view ^ 1]);
      return false;
    }
    const ladder = this.atoms.ladders[view];
    const rung = ladder.firstFrom(bound);
    let literal = ladder.literalAt(rung, bound);
    // At the root only a proof needs a literal for the bound.
    if (literal === NONE && (this.engine.trail.decisionLevel > 0 || this.proof !== undefined))
      literal = this.atoms.fleeting(view, bound);
    if (literal !== NONE) this.assign(literal, cause, note, 1);
    this.record(view, bound, literal, rung);
    return true;
  }

  /** Infers a literal. */
  imply(literal: number, cause: Cause, note: number): boolean {
    const value = this.engine.trail.value[literal];
    if (value === TRUE) return true;
    if (value === FALSE) {
      cause.explain(this.conflict(), note, NONE, 0);
      this.reason.literal(literal ^ 1);
      return false;
    }
    this.assign(literal, cause, note, 0);
    return !this.atoms.isBound(literal) || this.notice(literal);
  }

  /** Starts a conflict, to which the caller adds premises that cannot all hold. */
  conflict(): ReasonBuilder {
    return this.reason.start(NONE, this.engine.trail.size);
  }

  /** Brings the bounds up to the literals that others have assigned. */
  catchUp(): boolean {
    const { trail } = this.engine;
    while (this.head < trail.size) {
      const literal = trail.literals[this.head++];
      if (this.atoms.isBound(literal) && !this.notice(literal)) return false;
    }
    return true;
  }

  explain(literal: number): Inequality {
    return this.reasonBefore(this.engine.trail.position[literal >> 1], literal);
  }

  private reasonBefore(position: number, literal: number): Inequality {
    const { atoms, engine } = this;
    const variable = literal >> 1;
    const cause = this.causes[variable];
    const note = this.notes[variable];
    const reason = this.reason.start(literal, position);
    if (cause === null) {
      reason.literal(note);
      this.proof?.byOrder(atoms.viewOf(literal));
    } else if (this.asBound[variable] === 0) cause.explain(reason, note, NONE, 0);
    else cause.explain(reason, note, atoms.viewOf(literal), atoms.boundOf(literal));
    engine.statistics.ticks += REASON_TICKS + 2 * reason.inequality.size;
    return reason.finish();
  }

  private notice(literal: number): boolean {
    const { atoms } = this;
    const { lower } = this.bounds;
    const view = atoms.viewOf(literal);
    const bound = atoms.boundOf(literal);
    if (bound <= lower[view]) return true;
    if (bound + lower[view ^ 1] > 0) {
      this.conflict().literal(literal);
      this.reason.atLeast(view ^ 1, 1 - bound);
      this.proof?.byOrder(view);
      return false;
    }
    this.record(view, bound, literal, atoms.ladders[view].firstFrom(bound));
    return true;
  }

  /** Sets the bound, and assigns the rungs below `rung` that it passes. A false one fails when `catchUp` gets to it. */
  private record(view: number, bound: number, literal: number, rung: number): void {
    const { trail, statistics } = this.engine;
    const { bounds, literals } = this.atoms.ladders[view];
    const before = this.bounds.lower[view];
    if (trail.decisionLevel === 0) {
      this.bounds.lower[view] = bound;
      this.proof?.definitions.setRoot(view, bound, literal);
    } else this.bounds.push(view, bound, literal, trail.position[literal >> 1]);
    for (let at = rung - 1; at >= 0 && bounds[at] > before; at--) {
      if (trail.value[literals[at]] === UNASSIGNED) this.assign(literals[at], null, literal, 0);
    }
    this.risen.add(view);
    statistics.ticks += BOUND_TICKS;
  }

  private assign(literal: number, cause: Cause | null, note: number, asBound: number): void {
    const { trail } = this.engine;
    this.causes[literal >> 1] = cause;
    this.notes[literal >> 1] = note;
    this.asBound[literal >> 1] = asBound;
    if (trail.decisionLevel === 0) this.proof?.stateUnit(this.reasonBefore(trail.size, literal));
    trail.assign(literal, trail.decisionLevel === 0 ? NONE : this.explainer);
  }
}
