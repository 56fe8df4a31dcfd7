import { CARDINALITY, CLAUSE, GENERAL } from "../constraints/record.ts";
import type { ConstraintStore } from "../constraints/store.ts";
import type { BackEnd, Propagator } from "../contracts.ts";
import type { HeadStart } from "../head-start.ts";
import { NONE } from "../literal.ts";
import type { Statistics } from "../statistics.ts";
import type { Trail } from "../trail.ts";
import { CardinalityPropagator } from "./cardinality-propagator.ts";
import { ClausePropagator } from "./clause-propagator.ts";
import { WidePropagator } from "./wide-propagator.ts";

/** An engine's propagators, cheapest first. One for a kind of stored constraint is made when the first such arrives. */
export class Propagators {
  /** @internal */
  readonly clauses: ClausePropagator;
  /** @internal */
  headStart: HeadStart | undefined = undefined;
  private readonly byKind: (BackEnd | undefined)[] = [undefined, undefined, undefined, undefined];
  private extras: Propagator[] = [];
  /** All of the above but the clause propagator. */
  private later: Propagator[] = [];
  private readonly create: (kind: number) => BackEnd;
  private readonly store: ConstraintStore;
  private readonly trail: Trail;
  private capacity = 0;
  /** Rises with each change that a propagator may make other than assigning. */
  private revision = 0;

  constructor(store: ConstraintStore, trail: Trail, statistics: Statistics, createBackEnd: () => BackEnd) {
    this.store = store;
    this.trail = trail;
    this.clauses = new ClausePropagator(store, trail, statistics);
    this.byKind[CLAUSE] = this.clauses;
    this.create = (kind) => {
      if (kind === GENERAL) return createBackEnd();
      return new (kind === CARDINALITY ? CardinalityPropagator : WidePropagator)(store, trail, statistics);
    };
  }

  /** Adds a propagator that runs after those so far. It starts with nothing seen. */
  add(propagator: Propagator): void {
    propagator.grow(this.capacity);
    this.extras.push(propagator);
    this.arrange();
  }

  delete(propagator: Propagator): void {
    this.extras = this.extras.filter((other) => other !== propagator);
    this.arrange();
  }

  grow(capacity: number): void {
    this.capacity = capacity;
    this.clauses.grow(capacity);
    for (const propagator of this.later) propagator.grow(capacity);
  }

  attach(ref: number): void {
    this.revision++;
    (this.byKind[this.store.kind(ref)] ?? this.introduce(this.store.kind(ref))).attach(ref);
  }

  detach(ref: number): void {
    this.byKind[this.store.kind(ref)]?.detach(ref);
  }

  mute(ref: number): void {
    const backEnd = this.byKind[this.store.kind(ref)];
    if (backEnd?.mute !== undefined) backEnd.mute(ref);
    else backEnd?.detach(ref);
  }

  backtrack(size: number): void {
    this.revision++;
    this.clauses.backtrack(size);
    const { later } = this;
    for (let at = 0; at < later.length; at++) later[at].backtrack(size);
  }

  relocate(): void {
    this.clauses.relocate();
    for (const propagator of this.later) propagator.relocate();
  }

  /** Runs to a conflict, which it returns, or to the common fixpoint. */
  propagate(): number {
    const { trail, clauses } = this;
    clauses.long.shedRoom();
    for (;;) {
      let conflict = this.headStart?.propagateClauses() ?? NONE;
      if (conflict === NONE && clauses.head < trail.size) conflict = clauses.propagate();
      const { later, revision } = this;
      const { size } = trail;
      let changed = false;
      for (let at = 0; at < later.length && conflict === NONE && !changed; at++) {
        conflict = later[at].propagate();
        changed = trail.size !== size || this.revision !== revision;
      }
      if (conflict !== NONE || !changed) return conflict;
    }
  }

  private introduce(kind: number): BackEnd {
    const backEnd = this.create(kind);
    backEnd.grow(this.capacity);
    // It has no constraint yet, so this only brings its head to the start of the current level.
    backEnd.propagate();
    backEnd.backtrack(this.trail.levelStart[this.trail.decisionLevel]);
    this.byKind[kind] = backEnd;
    this.arrange();
    return backEnd;
  }

  private arrange(): void {
    this.later = [...this.byKind.slice(1).filter((backEnd) => backEnd !== undefined), ...this.extras];
  }
}
