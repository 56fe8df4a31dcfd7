import { combineObservers } from "@cutplane/core";
import type { News } from "@cutplane/portfolio";
import { Exchange, Outbox } from "@cutplane/portfolio/internal";
import type { Config } from "../options/row.ts";
import type { Part } from "../parts/kinds.ts";
import { switchedOn } from "../parts/registry.ts";
import { Solver, type SolverSetup } from "./solver.ts";

const WITHOUT_HEURISTICS = {
  localSearch: false,
  neighbourhoodSearch: false,
  cappedSearch: false,
  annealing: false,
  greedySearch: false,
};

/** A solver for one solve that trades news with others on the same problem. Only the first may remove solutions. */
export class Member extends Solver {
  private readonly outbox: Outbox;
  private readonly exchange: Exchange;
  private readonly partsOverIntegers: readonly Part[];

  constructor(config: Config, index: number, setup: SolverSetup = {}) {
    const outbox = new Outbox(0);
    const observer = combineObservers([outbox, setup.observer ?? []].flat());
    super(configOfMember(config, index), { ...setup, observer, oneShot: true, run: { ...setup.run, thread: index } });
    this.outbox = outbox;
    this.exchange = new Exchange(this, outbox);
    this.partsOverIntegers = switchedOn(configOverIntegers(config, index), setup.loaded?.plugin?.parts);
  }

  override addVariables(count: number): number {
    this.outbox.variableCount += count;
    return super.addVariables(count);
  }

  override step(): boolean {
    this.exchange.beforeStep();
    return super.step();
  }

  /** What has happened since the last call, or null if nothing has. */
  tell(): News | null {
    return this.exchange.tell();
  }

  /** Only once the techniques have started. Without a hint, that is after the first step. */
  hear(news: News): void {
    this.exchange.hear(news);
  }

  /** @internal */
  protected override partsOn(prefersProgram: boolean): readonly Part[] {
    return prefersProgram ? this.partsOverIntegers : super.partsOn(prefersProgram);
  }
}

/** Branch and cut can use most of a thread, so the heuristics move over to the other of the pair. */
function configOverIntegers(config: Config, index: number): Config {
  const own = configOfMember(config, index);
  if (config.learning !== "auto") return own;
  const isEven = index % 2 === 0;
  return {
    ...own,
    localSearch: isEven && config.localSearch,
    neighbourhoodSearch: isEven && config.neighbourhoodSearch,
  };
}

/** Members differ by seed. Under `learning: "auto"` they also split the techniques, in pairs. */
function configOfMember(config: Config, index: number): Config {
  const seeded = { ...config, seed: (config.seed + index) % 2 ** 32 };
  if (config.learning !== "auto") return seeded;
  if (index % 2 === 0) return { ...seeded, lp: "off", ...WITHOUT_HEURISTICS };
  return { ...seeded, learning: "clause", optimize: "linear" };
}
