import { NONE, TRUE, UNASSIGNED } from "@cutplane/core";
import { FLEETING, PLAIN, SPARE } from "./atoms.ts";
import type { Cost } from "./cost.ts";
import type { Dispatcher } from "./dispatcher.ts";
import type { Propagation } from "./propagation.ts";

/** An integer is sent straight to its wanted value this often between two solutions. After that its range is halved. */
const DIRECT_TRIES = 2;
/** A leap of the objective is cut to a quarter if it takes more conflicts than this. An estimate. */
const LEAP_CONFLICTS = 100;

/**
 * Takes the decisions: by activity among the Booleans and the lasting bound literals, and then on the integers that are
 * still open. Bits come last, but their phases say which value an integer should have.
 *
 * Two things keep solutions from improving by one unit at a time. The first descent after a solution repeats its Booleans
 * and gives the integers their best values. Later ones first ask for twice the last gain, up to half of the gap.
 */
export class Brancher {
  cost: Cost | null = null;
  /** The views that a solution must fix, each to be as low as it can unless a phase says otherwise. */
  views: number[] = [];
  private readonly propagation: Propagation;
  private readonly dispatcher: Dispatcher;
  /** The first so many views are terms of the objective, and ignore their phases. */
  private costlyCount = 0;
  private readonly tries: Map<number, number> = new Map();
  /** Until the next jump back, the views and the variables before these are fixed. */
  private nextView = 0;
  private nextVariable = 0;
  private expectedEpoch = 0;
  /** The count of conflicts at the last solution. */
  private repeatsAt: number = NONE;
  private leap = 0;
  private leapEndsAt = 0;
  private lastLimit: number | null = null;
  private readonly targetOf = (view: number): number => this.valueIn(this.propagation.engine.phases.target, view);

  constructor(propagation: Propagation, dispatcher: Dispatcher) {
    this.propagation = propagation;
    this.dispatcher = dispatcher;
  }

  /** Whether the first decision may be a leap that has taken too long. */
  get isLeapOverdue(): boolean {
    return this.leap > 1 && this.propagation.engine.statistics.conflicts > this.leapEndsAt;
  }

  aimAt(cost: Cost | null): void {
    const costly = new Set(cost?.terms.views.map((view) => view >> 1));
    const others = this.views.filter((view) => !costly.has(view >> 1)).map((view) => view & ~1);
    this.cost = cost;
    this.views = [...(cost?.terms.views ?? []), ...others];
    this.costlyCount = costly.size;
    this.leap = 0;
    this.lastLimit = null;
    this.repeatsAt = NONE;
  }

  /** The cost has been tightened. */
  improved(): void {
    const { inference, engine } = this.propagation;
    this.tries.clear();
    if (this.cost === null) return;
    const limit = inference.bounds.upper(this.cost.view);
    this.leap = Math.max(this.leap, 2 * ((this.lastLimit ?? limit) - limit));
    this.lastLimit = limit;
    this.repeatsAt = engine.statistics.conflicts;
    this.leapEndsAt = engine.statistics.conflicts + LEAP_CONFLICTS;
  }

  shortenLeap(): void {
    this.leap = Math.floor(this.leap / 4);
    this.leapEndsAt = this.propagation.engine.statistics.conflicts + LEAP_CONFLICTS;
  }

  decide(suggestion: number): number {
    const { inference, engine } = this.propagation;
    if (inference.epoch !== this.expectedEpoch) this.nextView = this.nextVariable = 0;
    this.expectedEpoch = ++inference.epoch;
    if (engine.trail.decisionLevel === 0) this.cost?.publishLower();
    if (suggestion !== NONE && inference.atoms.role[suggestion >> 1] !== SPARE) return suggestion;
    let literal = NONE;
    if (this.repeatsAt === engine.statistics.conflicts) {
      literal = this.nextBoolean();
      if (literal === NONE) literal = this.nextInteger();
    } else if (engine.trail.decisionLevel === 0) literal = this.nextLeap();
    if (literal === NONE) literal = this.mostActive();
    if (literal === NONE) literal = this.nextInteger();
    if (literal === NONE) literal = this.propagation.channel.complete();
    if (literal === NONE) this.propagation.disequalities.assignSides();
    return literal;
  }

  private nextLeap(): number {
    if (this.cost === null || this.leap <= 1) return NONE;
    const { view, incumbent } = this.cost;
    const { bounds } = this.propagation.inference;
    const upper = bounds.upper(view);
    const lower = Math.max(bounds.lower[view], this.cost.limitFor(incumbent.lower));
    this.leap = Math.min(this.leap, Math.floor((upper - lower) / 2));
    return this.leap <= 1 ? NONE : this.atMost(view, upper - this.leap + 1);
  }

  private nextBoolean(): number {
    const { engine, inference } = this.propagation;
    for (; this.nextVariable < engine.variableCount; this.nextVariable++) {
      const isOpen = engine.trail.value[2 * this.nextVariable] === UNASSIGNED;
      if (isOpen && inference.atoms.role[this.nextVariable] === PLAIN) return this.phaseOf(this.nextVariable);
    }
    return NONE;
  }

  private mostActive(): number {
    const { engine, inference } = this.propagation;
    const { order, phases, trail } = engine;
    const { atoms } = inference;
    for (;;) {
      engine.propagators.headStart?.skipAssigned();
      const variable = order.peek(trail.value);
      if (variable === NONE) return NONE;
      const role = atoms.role[variable];
      if (role === PLAIN) return this.phaseOf(variable);
      if (role < FLEETING || this.dispatcher.isLeftToOrders(atoms.viewOf(2 * variable))) {
        order.forget(variable);
        continue;
      }
      const wanted = this.valueIn(phases.target, atoms.viewOf(2 * variable));
      const holds = Number.isNaN(wanted) ? phases.saved[variable] === TRUE : wanted >= atoms.boundOf(2 * variable);
      return 2 * variable + (holds ? 0 : 1);
    }
  }

  /**
   * Value literals and the orders of tasks follow the values that their integers aim at, since a solution from another
   * technique says nothing of them.
   */
  private phaseOf(variable: number): number {
    const { engine, values, differences } = this.propagation;
    const meaning = values.meanings.get(variable);
    const wanted = meaning === undefined ? Number.NaN : this.targetOf(meaning.view);
    if (!Number.isNaN(wanted)) return 2 * variable + (wanted === meaning?.value ? 0 : 1);
    const literal = engine.phases.literalFor(variable);
    return differences.isBrokenBy(literal, this.targetOf) ? literal ^ 1 : literal;
  }

  private nextInteger(): number {
    const { bounds, engine } = this.propagation.inference;
    const { views } = this;
    const first = this.nextView;
    while (this.nextView < views.length && bounds.isFixed(views[this.nextView])) this.nextView++;
    engine.statistics.ticks += this.nextView - first;
    if (this.nextView === views.length) return NONE;
    const view = views[this.nextView];
    const lower = bounds.lower[view];
    const upper = bounds.upper(view);
    const wanted = this.nextView < this.costlyCount ? lower : this.wantedValue(view);
    const tries = (this.tries.get(view) ?? 0) + 1;
    this.tries.set(view, tries);
    if (tries <= DIRECT_TRIES)
      return wanted < upper ? this.atMost(view, Math.max(lower, wanted)) : this.atMost(view, upper - 1) ^ 1;
    const middle = lower + Math.floor((upper - lower) / 2);
    return this.atMost(view, middle) ^ (wanted > middle ? 1 : 0);
  }

  private wantedValue(view: number): number {
    const { channel, engine } = this.propagation;
    const { phases } = engine;
    let value = this.valueIn(phases.target, view);
    if (Number.isNaN(value) && phases.saves) value = (view & 1 ? -1 : 1) * channel.lastValues[view >> 1];
    if (Number.isNaN(value)) value = this.valueIn(phases.saved, view);
    return Number.isNaN(value) ? Number.NEGATIVE_INFINITY : value;
  }

  /** The value that these phases give a view, or NaN. */
  private valueIn(phases: Int8Array, view: number): number {
    const { channel } = this.propagation;
    const bits = channel.bits[view >> 1];
    if (bits === null || phases[bits[0]] === UNASSIGNED) return Number.NaN;
    let value = channel.bases[view & ~1];
    for (let at = 0, weight = 1; at < bits.length; at++, weight *= 2) if (phases[bits[at]] === TRUE) value += weight;
    return view & 1 ? -value : value;
  }

  private atMost(view: number, bound: number): number {
    return this.propagation.inference.atoms.forDecision(view ^ 1, -bound);
  }
}
