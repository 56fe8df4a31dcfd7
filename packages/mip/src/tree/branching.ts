import type { Cleft } from "../client.ts";
import { type Domain, LARGEST_BOUND } from "../domain/domain.ts";
import type { Bound } from "../implications.ts";
import type { TreeState } from "../state.ts";
import type { Task } from "../work-slice.ts";

/** A pseudocost is trusted after this many samples. */
const RELIABLE = 4;
/** Strong branching stops after this many candidates without a better one. */
const LOOKAHEAD = 6;
const PROBE_PIVOTS = 40;
/** It may do this much work, and this part of the tree's other work. A sub-tree has less. */
const FIRST_WORK = 15_000_000;
const FIRST_NESTED_WORK = 500_000;
const WORK_SHARE = 0.5;
/** An arc of a network is in two balances, and in a few rows that limit it. */
const MOST_FLOW_ENTRIES = 6;

export interface Split extends Cleft {
  /** The estimated rise of the cost in each child. */
  readonly downRise: number;
  readonly upRise: number;
  readonly isUpFirst: boolean;
}

interface Candidate {
  readonly column: number;
  readonly value: number;
  downRise: number;
  upRise: number;
  score: number;
}

/** Reliability branching: pseudocosts, which strong branching sets until they have enough samples. */
export class Branching {
  private readonly state: TreeState;
  /** By column: a general integer with a few unit entries, such as a flow. It tends to be integral once the others are. */
  private readonly isFlow: Uint8Array;
  private readonly startedAt: number;
  private probeWork = 0;

  constructor(state: TreeState) {
    const { program, domain } = state;
    this.state = state;
    this.startedAt = state.budget.used;
    this.isFlow = Uint8Array.from(program.costs, (_, column) => (domain.isBinary(column) ? 0 : 1));
    const entries = new Int32Array(program.columnCount);
    for (let k = 0; k < program.columns.length; k++) {
      const column = program.columns[k];
      if (Math.abs(program.coefficients[k]) !== 1 || ++entries[column] > MOST_FLOW_ENTRIES) this.isFlow[column] = 0;
    }
  }

  /** With the LP optimal. Returns a split, or a bound that is proved for the node. */
  *choose(fractional: readonly number[]): Task<Split | Bound> {
    const { history, relaxation, budget } = this.state;
    const others = fractional.filter((column) => this.isFlow[column] === 0);
    const candidates = (others.length > 0 ? others : fractional).map((column): Candidate => {
      const value = relaxation.point[column];
      const upRise = (Math.ceil(value) - value) * history.pseudocost(2 * column);
      const downRise = (value - Math.floor(value)) * history.pseudocost(2 * column + 1);
      return { column, value, upRise, downRise, score: history.score(column, upRise, downRise) };
    });
    candidates.sort((a, b) => b.score - a.score);
    budget.charge(60 * candidates.length);
    let best: Candidate | undefined;
    let isSaved = false;
    let idle = 0;
    for (const candidate of candidates) {
      if (idle < LOOKAHEAD && history.samples(candidate.column) < this.reliability) {
        const before = budget.used;
        if (!isSaved) relaxation.startProbes();
        isSaved = true;
        const proved = this.probeBoth(candidate);
        this.probeWork += budget.used - before;
        if (proved !== null) return proved;
        idle++;
        if (budget.isSpent) yield;
      }
      if (best !== undefined && candidate.score <= best.score) continue;
      best = candidate;
      idle = 0;
    }
    const { column, value, downRise, upRise } = best as Candidate;
    return { column, at: Math.floor(value), downRise, upRise, isUpFirst: this.prefersUp(column, value) };
  }

  private get reliability(): number {
    const { budget, nesting } = this.state;
    const otherWork = budget.used - this.startedAt - this.probeWork;
    const allowed = (nesting > 0 ? FIRST_NESTED_WORK : FIRST_WORK) + WORK_SHARE * otherWork;
    if (this.probeWork > allowed) return 0;
    return nesting > 0 || this.probeWork > allowed / 2 ? 1 : RELIABLE;
  }

  /** A binary column goes up, which decides most. Any other follows its drift from the root, or else rounds. */
  private prefersUp(column: number, value: number): boolean {
    const { domain, rootPoint } = this.state;
    if (domain.isBinary(column)) return true;
    return value - Math.floor(value) + (rootPoint === null ? 0 : value - rootPoint[column]) >= 0.5;
  }

  /** Scores a candidate by its children's LPs. If one child is closed, returns the other's bound. */
  private probeBoth(candidate: Candidate): Bound | null {
    const { column, value } = candidate;
    const up = { view: 2 * column, value: Math.ceil(value) };
    const down = { view: 2 * column + 1, value: -Math.floor(value) };
    const upRise = this.probe(up, up.value - value);
    if (upRise === null) return down;
    const downRise = this.probe(down, value + down.value);
    if (downRise === null) return up;
    Object.assign(candidate, { upRise, downRise, score: this.state.history.score(column, upRise, downRise) });
    return null;
  }

  /** The rise of the cost under a bound, or null if no wanted solution meets it. */
  private probe({ view, value }: Bound, distance: number): number | null {
    const { state } = this;
    const { domain, relaxation, history } = state;
    const start = domain.views.length;
    let rise: number | null = null;
    domain.push();
    if (domain.raise(view, value, null) && state.propagate()) {
      history.noteInferences(view, domain.views.length - start - 1);
      const status = relaxation.probe(state.cutoff, PROBE_PIVOTS);
      const { objective, values } = relaxation.lp;
      if (status === "optimal" && relaxation.looksIntegral(values)) state.offer(values);
      const found = Math.max(0, objective - relaxation.cost);
      if (!state.refute(status)) rise = Number.isFinite(found) ? found : 0;
      if (status !== "infeasible") history.noteRise(view, distance, found);
      relaxation.endProbe();
    }
    history.noteOutcome(view, rise === null);
    domain.backtrack(domain.level - 1);
    return rise;
  }
}

/**
 * A split for a node at which the LP has nothing to branch on: next to the value that is furthest from an integer, or else
 * through the middle of the narrowest range. Null if every integer is fixed, or only ranges beyond doubles are left.
 */
export function blindSplit(domain: Domain, point: Float64Array): Split | null {
  const { lower, upper } = domain;
  let best: Split | null = null;
  let bestScore = -1;
  for (let column = 0; column < lower.length; column++) {
    if (lower[column] === upper[column] || domain.isReal(column)) continue;
    const value = point[column];
    const error = value > lower[column] && value < upper[column] ? Math.abs(value - Math.round(value)) : 0;
    const score = error > 1e-11 ? 1 + error : 1 / (upper[column] - lower[column]);
    const at = error > 1e-11 ? Math.floor(value) : middle(lower[column], upper[column]);
    if (score <= bestScore || Number.isNaN(at)) continue;
    bestScore = score;
    best = { column, at, downRise: 0, upRise: 0, isUpFirst: value > at + 0.5 };
  }
  return best;
}

/** A range with one end doubles its way out. NaN once that leaves the safe numbers. */
function middle(lower: number, upper: number): number {
  if (Number.isFinite(lower) && Number.isFinite(upper))
    return Math.min(upper - 1, Math.max(lower, Math.floor(lower / 2 + upper / 2)));
  let at = 0;
  if (Number.isFinite(lower)) at = lower + Math.abs(lower) + 1;
  else if (Number.isFinite(upper)) at = upper - Math.abs(upper) - 2;
  return Math.abs(at) <= LARGEST_BOUND ? at : Number.NaN;
}
