import type { Engine } from "@cutplane/core";
import type { Turn } from "../parts/kinds.ts";

/** The first turns are short, so that easy problems meet every technique soon. Later ones restart the search less often. */
const SHORTEST_TURN = 200_000;
const TURN_GROWTH = 1 / 24;
/** A search starts each turn at the root. With more variables than this, a turn must be longer for it to get anywhere. */
const MANY_VARIABLES = 50_000;
const TURN_PER_VARIABLE = 40;

interface Account {
  readonly turn: Turn;
  /** The work done, each unit divided by the share that it was done at. The lowest goes next. */
  progress: number;
}

/** Gives techniques turns in proportion to their shares, by counted work. */
export class Schedule {
  private readonly turns: readonly Turn[];
  private readonly engine: Engine;
  private accounts: Account[];
  private current: Account | undefined;
  private share = 1;
  private remaining = 0;
  private total = 0;
  /** The work that had been done when the current step began. */
  private before = 0;

  constructor(turns: readonly Turn[], engine: Engine) {
    this.turns = turns;
    this.engine = engine;
    this.accounts = turns.map((turn) => ({ turn, progress: 0 }));
    for (const turn of turns) turn.handOver?.();
  }

  /** Does about `work` units of the current turn. */
  run(work: number): void {
    const { statistics, clock } = this.engine;
    const account = this.current !== undefined && this.remaining > 0 ? this.current : this.startTurn();
    if (!this.engine.isMidStep) this.before = statistics.work;
    const started = clock?.() ?? 0;
    const hasMore = account.turn.technique.run(Math.min(work, this.remaining));
    if (this.turns.length > 1 && clock) statistics.count(`seconds.${account.turn.name}`, (clock() - started) / 1000);
    if (this.engine.isMidStep) return;
    // A technique that only looked round must not keep the turn.
    const done = statistics.work - this.before;
    const charged = Math.max(done, SHORTEST_TURN / 4);
    if (this.turns.length > 1) statistics.count(`work.${account.turn.name}`, done);
    account.progress += charged / this.share;
    this.total += done;
    this.remaining = hasMore && account.turn.share() > 0 ? this.remaining - charged : 0;
    if (!hasMore) this.accounts = this.accounts.filter((other) => other !== account);
  }

  dispose(): void {
    for (const { technique } of this.turns) technique.dispose?.();
  }

  private startTurn(): Account {
    const willing = this.accounts.filter(({ turn }) => turn.share() > 0);
    if (willing.length === 0) throw new Error("the optimiser has stopped before the answer is known");
    const next = willing.reduce((a, b) => (b.progress < a.progress ? b : a));
    // Those that sit out earn no credit by it.
    for (const account of this.accounts) account.progress = Math.max(account.progress, next.progress);
    if (next !== this.current) this.current?.turn.handOver?.();
    this.current = next;
    this.share = next.turn.share();
    const shortest = Math.max(SHORTEST_TURN, TURN_PER_VARIABLE * (this.engine.variableCount - MANY_VARIABLES));
    this.remaining = Math.max(shortest, this.total * TURN_GROWTH * Math.min(1, this.share));
    return next;
  }
}
