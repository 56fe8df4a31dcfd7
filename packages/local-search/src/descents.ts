import { type Incumbent, literalOf, NONE, Phases, type Technique, UNASSIGNED } from "@cutplane/core";

/** Estimated work to look at a variable, and to decide it. */
const VISIT_TICKS = 1;
const DECISION_TICKS = 10;

interface Descent {
  readonly value: boolean;
  readonly isReversed: boolean;
  /** The value that a variable with a cost gets. A cost mostly buys room in some row, so the dear one is the safest. */
  readonly costs: "cheap" | "dear" | "like the others";
}

const DESCENTS: readonly Descent[] = (["cheap", "dear", "like the others"] as const).flatMap((costs) =>
  [false, true].flatMap((isReversed) => [false, true].map((value) => ({ value, isReversed, costs }))),
);

/**
 * Gives all variables one value, in the order of their numbers or in reverse, with propagation and no learning. One that
 * cannot take it gets the other, and a descent ends where both fail. It starts again if another technique takes the trail.
 * A solution that did not save costs is then trimmed: the other variables stay, and the costs go, dearest first.
 */
export class Descents implements Technique {
  private readonly incumbent: Incumbent;
  /** What it decides must not become a search's saved phase. */
  private readonly phases: Phases = new Phases(false);
  /** By literal: whether it has a cost. */
  private readonly isCostly: Uint8Array;
  /** Those that are left, the current one first. */
  private readonly descents: Descent[];
  private visited = 0;
  /** The solution to trim. */
  private lavish: Uint8Array | null = null;

  constructor(incumbent: Incumbent) {
    const { engine, objective } = incumbent;
    this.incumbent = incumbent;
    this.descents = DESCENTS.filter(({ costs }) => costs === "like the others" || objective !== null);
    this.isCostly = new Uint8Array(2 * engine.variableCount);
    for (const literal of objective?.literals ?? []) this.isCostly[literal] = 1;
  }

  run(work: number): boolean {
    const { incumbent, descents } = this;
    const { engine } = incumbent;
    const { statistics, trail } = engine;
    const limit = statistics.work + work;
    if (engine.claim(this, engine.order, this.phases)) this.visited = 0;
    // One that does not save costs is good for a first solution only.
    while (descents.length > 0 && (descents[0].costs === "cheap" || incumbent.best === this.lavish)) {
      if (this.visited === 0) engine.propagateAtRoot();
      if (incumbent.isClosed) return false;
      const isOpen = this.descend(descents[0], limit);
      const wasTrimming = this.lavish !== null;
      if (trail.size === engine.variableCount) {
        if (incumbent.offerTrail()) statistics.count("descentSolutions");
      } else if (isOpen) return true;
      this.visited = 0;
      if (wasTrimming) descents.length = 0;
      else if (descents[0].costs !== "cheap" && incumbent.best !== null) this.lavish = incumbent.best;
      else descents.shift();
    }
    return false;
  }

  /** Goes on until the trail is full or the work has reached `limit`. Returns false at a dead end. */
  private descend(descent: Descent, limit: number): boolean {
    const { statistics, trail, variableCount } = this.incumbent.engine;
    while (trail.size < variableCount && statistics.work < limit) {
      const literal = this.lavish === null ? this.nextIn(descent) : this.nextToTrim(this.lavish);
      this.visited++;
      statistics.ticks += VISIT_TICKS;
      if (literal === NONE || trail.value[literal] !== UNASSIGNED) continue;
      if (!this.attempt(literal) && !this.attempt(literal ^ 1)) return false;
    }
    return true;
  }

  private nextIn({ value, isReversed, costs }: Descent): number {
    const { variableCount } = this.incumbent.engine;
    const usual = literalOf(isReversed ? variableCount - 1 - this.visited : this.visited, !value);
    const isTurned = costs !== "like the others" && this.isCostly[costs === "cheap" ? usual : usual ^ 1] === 1;
    return isTurned ? usual ^ 1 : usual;
  }

  /** First come the variables in order, with NONE for each whose cost `solution` pays, and then those costs. */
  private nextToTrim(solution: Uint8Array): number {
    const { engine, objective } = this.incumbent;
    const beyond = this.visited - engine.variableCount;
    if (beyond >= 0) return objective === null ? NONE : objective.literals[beyond] ^ 1;
    const literal = literalOf(this.visited, solution[this.visited] !== 1);
    return this.isCostly[literal] === 1 ? NONE : literal;
  }

  /** Only where every constraint is a stored one: others may find a conflict late, which this would not undo. */
  private attempt(literal: number): boolean {
    const { engine } = this.incumbent;
    const level = engine.trail.decisionLevel;
    engine.statistics.ticks += DECISION_TICKS;
    engine.decide(literal);
    if (engine.propagate() === NONE) return true;
    engine.backjump(level);
    return false;
  }
}
