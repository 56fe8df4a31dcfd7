import { failedAssumptions, type Incumbent, NONE, type Search, type Technique } from "@cutplane/core";
import type { Cost } from "./cost.ts";
import type { Integers } from "./integers.ts";
import type { Sum } from "./proof/definitions.ts";

/** Estimated work: for a core, and for each term when the assumptions are set. */
const CORE_TICKS = 2000;
const TERM_TICKS = 20;
/** The conflicts that one attempt to raise a single term may take. An estimate. */
const RAISING_CONFLICTS = 200;

/** A view or a literal, the other being NONE, with what one unit of it costs. */
interface Term {
  readonly view: number;
  readonly literal: number;
  weight: number;
}

function sumOf(terms: readonly Term[], weightOf: (term: Term) => number): Sum {
  const integers = terms.filter(({ view }) => view !== NONE);
  const booleans = terms.filter(({ view }) => view === NONE);
  return {
    views: integers.map(({ view }) => view),
    weights: integers.map(weightOf),
    literals: booleans.map(({ literal }) => literal),
    coefficients: booleans.map(weightOf),
  };
}

/**
 * Core-guided search over integer terms. It assumes that each term is at its least. The terms of a core hand their
 * common weight to a new integer, their sum, which is at least one more than was assumed. That sum is then raised
 * alone, in doubling steps, so the number of cores does not follow the ranges. It needs `isInObjective`.
 */
export class IntegerCoreSearch implements Technique {
  private readonly integers: Integers;
  private readonly incumbent: Incumbent;
  private search: Search;
  /** The objective is the offset plus these. */
  private terms: Term[];
  private readonly offset: bigint;
  /** Terms that weigh at least this are assumed. */
  private threshold: number;
  /** By assumption: its term, and the limit that it sets. Null when they must be made again. */
  private assumed: Map<number, { term: Term; limit: number }> | null = null;
  private raising: { term: Term; step: number; conflictsLeft: number } | null = null;

  constructor(integers: Integers, incumbent: Incumbent, search: Search) {
    const { views, weights, literals, coefficients, offset } = (integers.costOf(incumbent) as Cost).terms;
    this.integers = integers;
    this.incumbent = incumbent;
    this.search = search;
    this.offset = offset;
    this.terms = [
      ...views.map((view, at) => ({ view, literal: NONE, weight: weights[at] })),
      ...literals.map((literal, at) => ({ view: NONE, literal, weight: coefficients[at] })),
    ];
    this.threshold = this.heaviestBelow(Number.POSITIVE_INFINITY);
  }

  /** Looks for the next cores with another search on the same engine. */
  continueWith(search: Search): void {
    if (search === this.search) return;
    this.search.assume([]);
    this.search = search;
  }

  run(work: number): boolean {
    const { incumbent, search } = this;
    const { statistics } = incumbent.engine;
    const end = statistics.work + work;
    search.phases.clearTarget();
    while (!incumbent.isClosed) {
      if (this.assumed === null || (this.assumed.size > 0 && !search.hasAssumptions)) this.assume();
      const { conflicts } = statistics;
      const outcome = search.run(end - statistics.work);
      if (outcome === "solution") this.takeSolution();
      else if (outcome === "blocked") this.takeCore();
      else {
        this.chargeRaising(statistics.conflicts - conflicts);
        break;
      }
    }
    return !incumbent.isClosed;
  }

  dispose(): void {
    this.search.assume([]);
  }

  private assume(): void {
    const { integers, raising } = this;
    integers.toRoot();
    this.publishAndHarden();
    this.assumed = new Map();
    for (const term of raising === null ? this.terms : [raising.term]) {
      const lower = this.lowerOf(term);
      if (raising === null && (term.weight < this.threshold || lower === this.upperOf(term))) continue;
      const limit =
        lower + (raising === null ? 0 : Math.min(raising.step - 1, Math.floor((this.upperOf(term) - lower) / 2)));
      this.assumed.set(term.view === NONE ? term.literal ^ 1 : integers.atMost(term.view, limit), { term, limit });
    }
    this.search.assume([...this.assumed.keys()]);
    integers.engine.statistics.ticks += TERM_TICKS * this.terms.length;
  }

  /** No term of a better solution exceeds its least by more than the gap pays for. A proof gets only the bound. */
  private publishAndHarden(): void {
    const { incumbent, integers } = this;
    const lowers = this.terms.map((term) => this.lowerOf(term));
    const lower = this.terms.reduce((sum, { weight }, at) => sum + BigInt(weight) * BigInt(lowers[at]), this.offset);
    const { proof } = integers;
    if (lower > incumbent.lower && !(proof && incumbent.isClosed)) {
      incumbent.raiseLower(lower, proof?.definitions.deriveLeast(sumOf(this.terms, ({ weight }) => weight)) ?? null);
    }
    if (incumbent.upper === null || proof !== undefined) return;
    const gap = Number(incumbent.upper - 1n - lower);
    this.terms.forEach((term, at) => {
      const limit = lowers[at] + Math.floor(gap / term.weight);
      if (limit >= this.upperOf(term) || gap < 0) return;
      if (term.view === NONE) this.state([term.literal ^ 1]);
      else integers.requireAtLeast(term.view ^ 1, -limit);
    });
  }

  private takeSolution(): void {
    this.incumbent.offerTrail();
    this.assumed = null;
    if (this.raising === null) this.threshold = Math.min(this.heaviestBelow(this.threshold), this.threshold / 2);
    else if (this.raising.step > 1) this.raising.step = Math.ceil(this.raising.step / 4);
    else this.raising = null;
  }

  private takeCore(): void {
    const failed = [...new Set(failedAssumptions(this.search))];
    const core = failed.flatMap((literal) => this.assumed?.get(literal) ?? []);
    const { statistics } = this.integers.engine;
    this.assumed = null;
    this.integers.toRoot();
    const exceeding = failed.map((literal) => literal ^ 1);
    this.state(exceeding);
    statistics.count("cores");
    statistics.ticks += CORE_TICKS;
    const term = core.length === 1 ? core[0].term : this.merge(core, exceeding);
    const step = this.raising === null ? 1 : Math.min(2 * this.raising.step, Number.MAX_SAFE_INTEGER);
    this.raising = term === null || term.view === NONE ? null : { term, step, conflictsLeft: RAISING_CONFLICTS };
  }

  /** Null if the core leaves no solution. */
  private merge(core: readonly { term: Term; limit: number }[], exceeding: readonly number[]): Term | null {
    const { integers } = this;
    const terms = core.map(({ term }) => term);
    const lower = core.reduce((sum, { limit }) => sum + limit, 1);
    const upper = terms.reduce((sum, term) => sum + this.upperOf(term), 0);
    if (lower > upper) {
      this.state([]);
      return null;
    }
    const view = integers.addSum(
      sumOf(terms, () => 1),
      lower,
      upper,
      exceeding,
    );
    if (view === NONE) {
      // The sum is too large to state. With no terms to assume, what is left is a search for better solutions.
      this.threshold = Number.POSITIVE_INFINITY;
      return null;
    }
    const sum = {
      view,
      literal: NONE,
      weight: terms.reduce((least, { weight }) => Math.min(least, weight), terms[0].weight),
    };
    for (const term of terms) term.weight -= sum.weight;
    this.terms = [...this.terms.filter(({ weight }) => weight > 0), sum];
    return sum;
  }

  private chargeRaising(conflicts: number): void {
    if (this.raising === null) return;
    this.raising.conflictsLeft -= conflicts;
    if (this.raising.conflictsLeft < 0) this.raising = this.assumed = null;
  }

  private state(clause: readonly number[]): void {
    const { engine, proof } = this.integers;
    engine.add(engine.newInequality().setClause(proof ? "propagation" : "trust", clause));
  }

  private heaviestBelow(limit: number): number {
    return this.terms.reduce((most, { weight }) => (weight < limit ? Math.max(most, weight) : most), 0);
  }

  private lowerOf({ view, literal }: Term): number {
    return view === NONE ? Number(this.integers.isTrue(literal)) : this.integers.lower(view);
  }

  private upperOf({ view, literal }: Term): number {
    return view === NONE ? Number(!this.integers.isTrue(literal ^ 1)) : this.integers.upper(view);
  }
}
