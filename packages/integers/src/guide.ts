import { type Branching, NONE, type RestartPolicy, UNASSIGNED } from "@cutplane/core";
import type { Propagation } from "./propagation.ts";
import { WIDEST_ENUMERATED } from "./values.ts";

/** One stage of a prescribed search. The next begins when all of its entries are fixed. */
export interface GuideStage {
  /** Views, and `~literal` for a Boolean. */
  readonly entries: readonly number[];
  readonly pick: "first" | "fewestValues" | "mostValues" | "lowest" | "highest";
  readonly value: "lowest" | "highest" | "middle" | "lowerHalf" | "upperHalf";
}

/** Takes the decisions of every other run between restarts in a prescribed order, and leaves the rest to activity. */
export class Guide implements Branching {
  private readonly propagation: Propagation;
  private readonly stages: readonly GuideStage[];
  private isLeading = true;
  /** Until the next jump back, all entries before this stage and this index in it are fixed. */
  private stage = 0;
  private index = 0;
  private expectedEpoch = 0;

  constructor(propagation: Propagation, stages: readonly GuideStage[]) {
    this.propagation = propagation;
    this.stages = stages;
  }

  /** The same restarts, each of which changes who decides. */
  alternating(restarts: RestartPolicy): RestartPolicy {
    return {
      afterConflict: (quality) => restarts.afterConflict(quality),
      onRestart: (): void => {
        this.isLeading = !this.isLeading;
      },
    };
  }

  next(): number {
    if (!this.isLeading) return NONE;
    const { inference } = this.propagation;
    if (inference.epoch !== this.expectedEpoch) this.stage = this.index = 0;
    // The brancher starts an epoch with each decision.
    this.expectedEpoch = inference.epoch + 1;
    for (; this.stage < this.stages.length; this.stage++, this.index = 0) {
      const stage = this.stages[this.stage];
      const { entries } = stage;
      const first = this.index;
      while (this.index < entries.length && this.isFixed(entries[this.index])) this.index++;
      inference.engine.statistics.ticks += this.index - first;
      if (this.index < entries.length) return this.decisionOn(this.choose(stage), stage.value);
    }
    return NONE;
  }

  private isFixed(entry: number): boolean {
    const { bounds, engine } = this.propagation.inference;
    return entry < 0 ? engine.trail.value[~entry] !== UNASSIGNED : bounds.isFixed(entry);
  }

  private choose({ entries, pick }: GuideStage): number {
    let best = entries[this.index];
    if (pick === "first") return best;
    const unbeatable = pick === "fewestValues" ? 2 : Number.NEGATIVE_INFINITY;
    let least = Number.POSITIVE_INFINITY;
    let at = this.index;
    for (; at < entries.length && least > unbeatable; at++) {
      const rank = this.isFixed(entries[at]) ? least : this.rankOf(entries[at], pick, least);
      if (rank >= least) continue;
      least = rank;
      best = entries[at];
    }
    this.propagation.engine.statistics.ticks += at - this.index;
    return best;
  }

  /** The lowest goes first. It need only be exact below `least`. */
  private rankOf(entry: number, pick: GuideStage["pick"], least: number): number {
    const { values, inference } = this.propagation;
    if (pick === "lowest") return entry < 0 ? 0 : inference.bounds.lower[entry];
    if (pick === "highest") return entry < 0 ? -1 : inference.bounds.lower[entry ^ 1];
    if (pick === "fewestValues") return entry < 0 ? 2 : values.count(entry, least);
    return entry < 0 ? -2 : -values.count(entry, Number.POSITIVE_INFINITY);
  }

  private decisionOn(entry: number, choice: GuideStage["value"]): number {
    const isDownward = choice === "highest" || choice === "upperHalf";
    if (entry < 0) return isDownward ? ~entry : ~entry ^ 1;
    const { values, inference } = this.propagation;
    const { atoms, bounds } = inference;
    const view = isDownward ? entry ^ 1 : entry;
    const lower = bounds.lower[view];
    const range = bounds.upper(view) - lower;
    let value = choice === "lowest" || choice === "highest" ? lower : lower + Math.floor(range / 2);
    atoms.settle();
    if (choice === "middle" && range <= WIDEST_ENUMERATED) {
      while (value > lower && !values.contains(view, value)) value--;
      if (value > lower) return values.inner(view, value);
    }
    return atoms.forDecision(view ^ 1, 0 - value);
  }
}
