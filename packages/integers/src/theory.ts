import { type Incumbent, type Inequality, NONE, withRoom } from "@cutplane/core";
import { Brancher } from "./brancher.ts";
import { Cost } from "./cost.ts";
import { Dispatcher } from "./dispatcher.ts";
import type { Propagation, Snapshot } from "./propagation.ts";

/** What the engine calls, beside the propagator: see `TheoryOf` in the core. */
export class Theory {
  /** The `Integers` that it serves. */
  readonly owner: object;
  readonly dispatcher: Dispatcher;
  readonly brancher: Brancher;
  private readonly propagation: Propagation;
  private readonly marks: Snapshot[] = [];
  /** The one whose objective the brancher has. */
  private incumbent: Incumbent | null = null;
  /** By view: one more than the index of its literal in the lesson at hand, or 0. */
  private places: Int32Array = new Int32Array(0);

  constructor(owner: object, propagation: Propagation) {
    this.owner = owner;
    this.propagation = propagation;
    this.dispatcher = new Dispatcher(propagation.inference);
    this.brancher = new Brancher(propagation, this.dispatcher);
  }

  setSearching(isSearching: boolean): void {
    const { propagation, brancher } = this;
    propagation.isSearching = isSearching;
    if (!isSearching) return;
    // A search that reuses its trail may not come to the root by itself.
    const { atoms } = propagation.inference;
    if (brancher.isLeapOverdue || atoms.isCollectionDue) propagation.engine.backjump(0);
    if (brancher.isLeapOverdue) brancher.shortenLeap();
  }

  decide(suggestion: number): number {
    const { brancher, propagation } = this;
    if (propagation.engine.trail.decisionLevel === 0 && brancher.isLeapOverdue) brancher.shortenLeap();
    propagation.inference.atoms.settle();
    return brancher.decide(suggestion === NONE ? this.dispatcher.next() : suggestion);
  }

  shorten(lessons: readonly Inequality[]): readonly Inequality[] {
    const { proof } = this.propagation.inference;
    if (proof !== undefined) return proof.shortened(lessons, (copy) => this.dropStrongerBounds(copy));
    for (const lesson of lessons) this.dropStrongerBounds(lesson);
    return lessons;
  }

  /** Of two bounds on one view in a clause, the weaker says all. It became false last, so the clause still asserts. */
  private dropStrongerBounds(lesson: Inequality): void {
    if (lesson.degree !== 1 || lesson.wide !== null) return;
    // The other learners keep an index of their terms.
    if (lesson.basis !== "propagation") return;
    const { atoms, bounds } = this.propagation.inference;
    this.places = withRoom(this.places, bounds.viewCount);
    const { places } = this;
    const { literals, coefficients, size } = lesson;
    let kept = 0;
    for (let at = 0; at < size; at++) {
      const literal = literals[at];
      const place = atoms.isBound(literal) ? places[atoms.viewOf(literal)] - 1 : NONE;
      if (place === NONE) {
        coefficients[kept] = 1;
        literals[kept++] = literal;
        if (atoms.isBound(literal)) places[atoms.viewOf(literal)] = kept;
      } else if (atoms.boundOf(literal) < atoms.boundOf(literals[place])) literals[place] = literal;
    }
    lesson.size = kept;
    for (let at = 0; at < kept; at++) if (atoms.isBound(literals[at])) places[atoms.viewOf(literals[at])] = 0;
  }

  improved(incumbent: Incumbent): void {
    this.propagation.toRoot();
    this.costOf(incumbent)?.tighten();
    this.brancher.improved();
    this.dispatcher.stop();
  }

  marked(): void {
    this.marks.push(this.propagation.snapshot());
    this.propagation.values.mark();
  }

  retracted(): void {
    const { propagation, brancher } = this;
    const snapshot = this.marks.pop() as Snapshot;
    propagation.restore(snapshot);
    propagation.values.retract();
    brancher.views = brancher.views.filter((view) => view < snapshot.lower.length);
    brancher.aimAt(null);
    this.dispatcher.retract();
    this.incumbent = null;
    propagation.engine.order.refill(propagation.engine.variableCount);
  }

  costOf(incumbent: Incumbent): Cost | null {
    const { propagation, brancher } = this;
    if (incumbent !== this.incumbent) {
      this.incumbent = incumbent;
      propagation.toRoot();
      brancher.aimAt(Cost.of(incumbent, propagation));
    }
    return brancher.cost;
  }
}
