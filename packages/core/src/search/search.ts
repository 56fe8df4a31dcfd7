import { withRoom } from "../arrays.ts";
import type { Branching, Learner } from "../contracts.ts";
import type { Engine, RestartPolicy } from "../engine.ts";
import { FALSE, NONE, TRUE, UNASSIGNED } from "../literal.ts";
import { Phases } from "./phases.ts";
import { lubyRestarts } from "./restarts.ts";
import { Stopwatch } from "./stopwatch.ts";
import { VariableOrder } from "./variable-order.ts";

export interface SearchOptions {
  learner: Learner;
  restarts?: RestartPolicy;
  order?: VariableOrder;
  phases?: Phases;
  /** Whether a restart keeps the decisions that it would take again. */
  reusesTrail?: boolean;
}

/**
 * - `solution`: the trail assigns every variable, except those that a theory holds in reserve.
 * - `refuted`: the engine is inconsistent.
 * - `blocked`: the trail, whose decisions are all assumptions, makes `blockedAssumption` false.
 * - `paused`: the work or the conflicts ran out. Running again goes on from there.
 */
export type Outcome = "solution" | "refuted" | "blocked" | "paused";

/** What a decision or a conflict costs beyond its terms and watches, in units of work. */
const DECISION_TICKS = 20;
const CONFLICT_TICKS = 200;

/** The conflict-driven loop. Several can take turns on one engine, each with its own learner and heuristics. */
export class Search {
  readonly engine: Engine;
  readonly order: VariableOrder;
  readonly phases: Phases;
  readonly learner: Learner;
  blockedAssumption: number = NONE;
  /** Asked for each decision, ahead of the order and the phases. */
  branching: Branching | null = null;
  private readonly restarts: RestartPolicy;
  private readonly reusesTrail: boolean;
  private readonly stopwatch: Stopwatch;
  private restartDue = false;
  private assumptions: ArrayLike<number> = [];
  /** The first so many levels are assumptions. At level l of them, those before `nextAssumption[l]` are true. */
  private assumedLevels = 0;
  private nextAssumption: Int32Array = new Int32Array(1);
  /** By literal: the last call of `assume` that named it. */
  private assumedIn: Float64Array = new Float64Array(0);
  private assumeCalls = 0;

  constructor(engine: Engine, options: SearchOptions) {
    this.engine = engine;
    this.learner = options.learner;
    this.restarts = options.restarts ?? lubyRestarts();
    this.order = options.order ?? new VariableOrder();
    this.phases = options.phases ?? new Phases();
    this.reusesTrail = options.reusesTrail ?? false;
    this.stopwatch = new Stopwatch(engine);
  }

  get hasAssumptions(): boolean {
    return this.assumptions.length > 0;
  }

  /** Takes the trail, with this search's order and phases. They cover all variables from then on. */
  claim(): void {
    if (!this.engine.claim(this, this.order, this.phases)) return;
    this.assumedLevels = this.nextAssumption[0] = 0;
  }

  /** Sets the literals that are decided before any other, and jumps to the root. */
  assume(assumptions: ArrayLike<number>): void {
    this.claim();
    this.engine.backjump(0);
    this.assumptions = assumptions;
    this.nextAssumption = withRoom(this.nextAssumption, assumptions.length + 1);
    this.assumedLevels = this.nextAssumption[0] = 0;
    if (assumptions.length === 0) return;
    this.assumedIn = withRoom(this.assumedIn, 2 * this.engine.capacity);
    const { assumedIn } = this;
    const call = ++this.assumeCalls;
    for (let at = 0; at < assumptions.length; at++) assumedIn[assumptions[at]] = call;
  }

  run(work: number = Number.POSITIVE_INFINITY): Outcome {
    const limit = this.engine.statistics.work + work;
    this.claim();
    this.engine.theory?.setSearching(true);
    const outcome = this.stopwatch.time(() => this.runUntil(limit));
    this.engine.theory?.setSearching(false);
    return outcome;
  }

  /** Learns from a conflict above the root, as returned by `engine.propagate`, and jumps back. */
  resolve(conflict: number): void {
    const { engine } = this;
    const { statistics } = engine;
    const clock = this.stopwatch.stepClock;
    const started = clock === undefined ? 0 : clock();
    const level = engine.trail.decisionLevel;
    statistics.conflicts++;
    statistics.ticks += CONFLICT_TICKS;
    const lessons = this.learner.analyze(conflict);
    const quality = engine.learn(engine.theory === null ? lessons : engine.theory.shorten(lessons), level - 1);
    this.order.decay();
    engine.database.decay();
    if (this.restarts.afterConflict(quality)) this.restartDue = true;
    if (clock !== undefined) statistics.analysisTime += clock() - started;
  }

  private runUntil(limit: number): Outcome {
    const { engine } = this;
    const { statistics, trail, theory } = engine;
    const clock = this.stopwatch.stepClock;
    while (!engine.inconsistent) {
      if (statistics.work >= limit || statistics.conflicts >= engine.conflictLimit) return "paused";
      const conflict = clock === undefined ? engine.propagate() : this.timedPropagate(clock);
      if (engine.inconsistent) break;
      if (conflict !== NONE) {
        this.resolve(conflict);
        engine.database.maintainIfSwollen();
        continue;
      }
      if (trail.decisionLevel < this.assumedLevels) this.assumedLevels = trail.decisionLevel;
      if (this.restartDue) {
        this.restart();
        continue;
      }
      engine.database.maintain();
      let literal = trail.decisionLevel === this.assumedLevels ? this.pendingAssumption() : NONE;
      if (literal !== NONE && trail.value[literal] === FALSE) {
        this.blockedAssumption = literal;
        return "blocked";
      }
      if (theory !== null && literal === NONE) {
        const isOpen = trail.size < engine.variableCount;
        literal = theory.decide(isOpen && this.branching !== null ? this.chosenBy(this.branching) : NONE);
        if (literal === NONE) return "solution";
      }
      if (trail.size === engine.variableCount) return "solution";
      if (literal === NONE && this.branching !== null) literal = this.chosenBy(this.branching);
      if (literal === NONE) literal = this.phases.literalFor(this.mostActive());
      statistics.ticks += DECISION_TICKS;
      engine.decide(literal);
    }
    return "refuted";
  }

  private chosenBy(branching: Branching): number {
    const literal = branching.next();
    const { trail, variableCount } = this.engine;
    if (literal === NONE || (literal < 2 * variableCount && trail.value[literal] === UNASSIGNED)) return literal;
    throw new RangeError(`the decision heuristic chose ${literal}, which is no unassigned literal`);
  }

  private mostActive(): number {
    this.engine.propagators.headStart?.skipAssigned();
    return this.order.peek(this.engine.trail.value);
  }

  private timedPropagate(clock: () => number): number {
    const started = clock();
    const conflict = this.engine.propagate();
    this.engine.statistics.propagationTime += clock() - started;
    return conflict;
  }

  /** The assumptions would only be decided again, so they stay. */
  private restart(): void {
    const { engine } = this;
    this.restartDue = false;
    engine.statistics.restarts++;
    engine.backjump(this.reusesTrail ? this.reusableLevels() : this.assumedLevels);
    engine.observer?.restarted?.();
    this.restarts.onRestart?.(engine);
  }

  /** The assumptions, and then the decisions that are more active than any unassigned variable. */
  private reusableLevels(): number {
    const { literals, levelStart, decisionLevel } = this.engine.trail;
    const { activity } = this.order;
    const next = this.mostActive();
    if (next === NONE) return decisionLevel;
    let level = this.assumedLevels;
    while (level < decisionLevel && activity[literals[levelStart[level + 1]] >> 1] > activity[next]) level++;
    return level;
  }

  /** An assumption that the current level has made false, or NONE. Finding it now saves deciding all before it. */
  private falsifiedAssumption(): number {
    const { assumedIn, assumeCalls } = this;
    const { literals, levelStart, decisionLevel, size } = this.engine.trail;
    for (let at = levelStart[decisionLevel]; at < size; at++) {
      const opposite = literals[at] ^ 1;
      if (opposite < assumedIn.length && assumedIn[opposite] === assumeCalls) return opposite;
    }
    return NONE;
  }

  /** A false assumption, the first that is not true, or NONE. If it is unassigned, the next level counts as assumed. */
  private pendingAssumption(): number {
    const falsified = this.assumedLevels > 0 ? this.falsifiedAssumption() : NONE;
    if (falsified !== NONE) return falsified;
    const { assumptions, nextAssumption } = this;
    const { value, decisionLevel } = this.engine.trail;
    let next = nextAssumption[decisionLevel];
    while (next < assumptions.length && value[assumptions[next]] === TRUE) next++;
    nextAssumption[decisionLevel] = next;
    if (next === assumptions.length) return NONE;
    if (value[assumptions[next]] !== FALSE) nextAssumption[++this.assumedLevels] = next + 1;
    return assumptions[next];
  }
}
