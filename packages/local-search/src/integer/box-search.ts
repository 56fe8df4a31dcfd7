import { Random, type Technique } from "@cutplane/core";
import type { ProgramHost, Structure } from "@cutplane/problem/internal";
import { Bandit } from "../bandit.ts";
import type { Neighbourhood } from "./neighbourhoods.ts";

/** A kind of neighbourhood, with the columns that it chooses among. */
export interface Carver {
  readonly structure: Structure;
  readonly carve: Neighbourhood;
}

/** Bounds around a solution, and the most that a wanted one costs. Whoever gets it may change the bounds. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly limit: bigint | null;
  readonly solution: Float64Array;
}

/** How the search of a box stands. */
export interface Findings {
  readonly isClosed: boolean;
  /** Its best solution, and how many solutions the host has taken. */
  readonly whole: Float64Array | null;
  readonly improvements: number;
  readonly work: number;
  spend(work: number): void;
}

export interface OpenBox {
  readonly findings: Findings;
  /** It charges its work to the findings. Absent if they are closed from the start. */
  readonly technique?: Technique;
  /** The size of what is left to search, by which its budget grows. */
  readonly entries: number;
  /** Told at the end what it took, in budgets. */
  rate?(effort: number): void;
}

/** The work that one box may take, at first and at most. It grows while nothing is found. */
const FIRST_BUDGET = 1_500_000;
const LARGEST_BUDGET = 40_000_000;
const BUDGET_GROWTH = 1.04;
const BUDGET_PER_ENTRY = 60;
const FIRST_SIZE = 0.2;
const SIZES = { least: 0.002, most: 0.95 };
/** Solutions that are remembered as guides. */
const GUIDES = 4;
/** Estimated work for choosing a neighbourhood, by column and by entry. */
const COLUMN_TICKS = 10;
const ENTRY_TICKS = 1;

interface Kind extends Carver {
  /** It settles where about half of the boxes are finished, in steps that shrink. */
  size: number;
  changes: number;
}

interface Attempt extends OpenBox {
  readonly kind: number;
  readonly technique: Technique;
  /** What the findings had spent before its search began, which its budget does not cover. */
  readonly setup: number;
  /** All that was spent on it so far, carving included. */
  work: number;
}

/** Neighbourhood search over integers: keeps most of a good solution, and optimises the rest. */
export abstract class BoxSearch implements Technique {
  protected readonly host: ProgramHost;
  protected readonly random: Random;
  private readonly kinds: Kind[];
  private readonly kindBandit: Bandit;
  /** The host's best when last seen, and the solution of the same cost that the search has drifted to. */
  private best: Float64Array | null = null;
  private centre: Float64Array | null = null;
  private readonly guides: Float64Array[] = [];
  private attempt: Attempt | null = null;
  private budget: number = FIRST_BUDGET;
  private failures = 0;

  constructor(host: ProgramHost, carvers: readonly Carver[]) {
    this.host = host;
    this.random = new Random(Math.floor(host.random() * 2 ** 30));
    this.kinds = carvers.map((carver) => ({ ...carver, size: FIRST_SIZE, changes: 0 }));
    this.kindBandit = new Bandit(this.kinds.length, this.random);
  }

  /** Does nothing until there is a solution. */
  run(work: number): boolean {
    const { host } = this;
    const end = host.work + work;
    while (host.best !== null && !host.isClosed && host.work < end) {
      const before = host.work;
      this.attempt ??= this.begin(host.best);
      if (this.attempt === null) continue;
      const { technique, findings, entries, setup } = this.attempt;
      const hasMore = technique.run(Math.max(1, end - host.work));
      findings.spend(1);
      this.attempt.work += host.work - before;
      // One that is finding solutions gets longer.
      const allowed = (this.budget + BUDGET_PER_ENTRY * entries) * (findings.improvements > 0 ? 2 : 1);
      if (!hasMore || findings.isClosed || findings.work > setup + allowed) this.end(this.attempt);
    }
    return !host.isClosed;
  }

  dispose(): void {
    this.attempt?.technique.dispose?.();
  }

  /** Null if the box has no wanted solution. */
  protected abstract open(box: Box): OpenBox | null;

  /** Null if propagation alone settles the neighbourhood. */
  private begin(best: Float64Array): Attempt | null {
    const { host, random, guides } = this;
    const before = host.work;
    if (best !== this.best) this.moveTo(best);
    this.best = best;
    const kind = this.kindBandit.choose();
    const { structure, carve, size } = this.kinds[kind];
    const { program } = structure;
    const lower = program.lower.slice();
    const upper = program.upper.slice();
    const guide = guides.length === 0 ? null : guides[random.below(guides.length)];
    const solution = this.centre ?? best;
    carve({ structure, solution, guide, size, random, lower, upper });
    host.spend(COLUMN_TICKS * program.columnCount + ENTRY_TICKS * program.columns.length);
    host.count("neighbourhoods");
    // When stuck it also takes solutions that are just as good, to cross a plateau.
    const drifts = this.failures > this.kinds.length && random.below(2) === 0;
    const limit = host.limit !== null && drifts ? host.limit + 1n : host.limit;
    const opened = this.open({ lower, upper, limit, solution });
    if (opened?.technique === undefined) {
      this.learn(kind, opened?.findings ?? null, host.work - before);
      return null;
    }
    return { ...opened, technique: opened.technique, kind, setup: opened.findings.work, work: 0 };
  }

  private end({ kind, findings, technique, rate, work }: Attempt): void {
    this.attempt = null;
    technique.dispose?.();
    rate?.(work / this.budget);
    this.learn(kind, findings, work);
  }

  private learn(index: number, findings: Findings | null, work: number): void {
    const kind = this.kinds[index];
    const isClosed = findings?.isClosed ?? true;
    const hasImproved = findings !== null && findings.improvements > 0;
    this.kindBandit.reward(index, hasImproved ? 1 : 0, 0.1 + work / this.budget);
    if (hasImproved) this.host.count("neighbourhoodSolutions");
    else if (findings?.whole && this.host.best === this.best) this.moveTo(findings.whole);
    this.failures = hasImproved ? 0 : this.failures + 1;
    if (!hasImproved && !isClosed) this.budget = Math.min(LARGEST_BUDGET, this.budget * BUDGET_GROWTH);
    if (hasImproved && work > this.budget / 4 && isClosed) return;
    const step = 1.1 + 1 / (1 + ++kind.changes / 2);
    const odds = (kind.size / (1 - kind.size)) * (isClosed ? step : 1 / step);
    kind.size = Math.max(SIZES.least, Math.min(SIZES.most, odds / (1 + odds)));
  }

  private moveTo(solution: Float64Array): void {
    if (this.centre !== null) this.guides.push(this.centre);
    if (this.guides.length > GUIDES) this.guides.shift();
    this.centre = solution;
  }
}
