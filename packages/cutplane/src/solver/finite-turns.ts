// How the techniques over the program take part in a solve over finite domains, where the searches come first.

import type { PartContext, Turn } from "../parts/kinds.ts";

/** The free search alone gets this much work, and more for each word of the constraints. Tuned. */
const HEAD_START = 5e6;
const HEAD_START_PER_WORD = 10;
/** A share above this counts as this. */
const LARGEST_SHARE = 20;
/** The relaxation of rows about single values is weak, and without an objective there is no bound to gain from it. */
const WEIGHTS = { withObjective: 0.15, without: 0.03 };

/** Makes the other turns, and the building of the program, wait for the free search. */
export class FiniteTurns {
  private readonly context: PartContext;
  private readonly startsAt: number;

  constructor(context: PartContext) {
    const { statistics, store } = context.incumbent.engine;
    this.context = context;
    this.startsAt = statistics.work + HEAD_START + HEAD_START_PER_WORD * store.end;
  }

  private get isEarly(): boolean {
    return this.context.incumbent.engine.statistics.work < this.startsAt;
  }

  delayed(turn: Turn): Turn {
    if (turn.name === "freeSearch") return turn;
    return {
      get name(): string {
        return turn.name;
      },
      technique: turn.technique,
      handOver: turn.handOver,
      share: () => (this.isEarly ? 0 : turn.share()),
    };
  }

  /** A turn over the program, which is made when its share is first asked for. */
  deferred(name: string, create: () => Turn | null): Turn {
    let made: Turn | null | undefined;
    const share = (): number => {
      if (made === undefined) made = create();
      return made === null ? 0 : name === "branchAndCut" ? this.ofTree(made.share()) : made.share();
    };
    return {
      get name(): string {
        return made?.name ?? name;
      },
      technique: { run: (work) => made?.technique.run(work) ?? false, dispose: () => made?.technique.dispose?.() },
      handOver: () => made?.handOver?.(),
      share,
    };
  }

  /** No other technique can prove what lazy rows do. */
  private ofTree(share: number): number {
    const { incumbent, program } = this.context;
    if (incumbent.objective === null) return WEIGHTS.without * Math.min(share, LARGEST_SHARE);
    return program()?.program.lazyRows === undefined ? WEIGHTS.withObjective * Math.min(share, LARGEST_SHARE) : share;
  }
}
