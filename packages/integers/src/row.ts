import { NONE, UNASSIGNED } from "@cutplane/core";
import type { Cause, Reason } from "./contracts.ts";
import type { Cycles, Link } from "./cycles.ts";
import type { Inference } from "./inference.ts";
import type { NormalRow } from "./normal-form.ts";
import type { Fact } from "./proof/fact.ts";
import type { ReasonBuilder } from "./reason.ts";

/** A row that has pushed bounds this often in one epoch is creeping. It then leaves them to the search, which halves. */
const MOST_ROUNDS = 32;

/** A linear row over integers and literals. The note of an inference is the index of its literal, or NONE. */
export class Row implements Cause, Link {
  readonly views: number[];
  readonly weights: number[];
  readonly literals: number[];
  readonly coefficients: number[];
  readonly degree: number;
  /** The most that the left side can be, less the degree. `LinearRows` keeps it up to date. */
  slack = 0;
  /** With this much slack nothing follows. */
  readonly span: number;
  /** The view whose rise last took slack, and its weight. */
  source: number = NONE;
  sourceWeight = 0;
  /** A view that the row reads but never pushes, or NONE. */
  private readonly passive: number;
  private readonly fact: Fact | undefined;
  private rounds = 0;
  private epoch = 0;

  constructor(row: NormalRow, passive: number, { bounds }: Inference, fact: Fact | undefined) {
    this.views = row.views;
    this.weights = row.weights;
    this.literals = row.literals;
    this.coefficients = row.coefficients;
    this.degree = row.degree;
    this.passive = passive;
    this.fact = fact;
    this.span = row.views.reduce(
      (span, view, at) =>
        view === passive ? span : Math.max(span, row.weights[at] * (bounds.upper(view) - bounds.lower[view])),
      row.coefficients[0] ?? 0,
    );
  }

  propagate(inference: Inference, cycles: Cycles): boolean {
    const { views, weights, literals, coefficients, slack } = this;
    const { trail, statistics } = inference.engine;
    if (slack < 0) {
      this.explain(inference.conflict(), NONE, NONE, 0);
      return false;
    }
    let next = 0;
    for (; next < literals.length && coefficients[next] > slack; next++) {
      if (trail.value[literals[next]] === UNASSIGNED && !inference.imply(literals[next], this, next)) return false;
    }
    statistics.ticks += next + views.length;
    if (this.epoch !== inference.epoch) this.rounds = 0;
    this.epoch = inference.epoch;
    if (this.rounds >= MOST_ROUNDS) return true;
    const { lower } = inference.bounds;
    let hasPushed = false;
    for (let at = 0; at < views.length; at++) {
      const view = views[at];
      if (weights[at] * (lower[view] + lower[view ^ 1]) + slack >= 0 || view === this.passive) continue;
      const bound = -lower[view ^ 1] - Math.floor(slack / weights[at]);
      // A proof follows only cycles of differences.
      const isLink = weights[at] === this.sourceWeight && this.source !== (view ^ 1) && this.fact === undefined;
      if (isLink && !cycles.admit(this.source, view, bound, this, NONE)) return false;
      if (!inference.raise(view, bound, this, NONE)) return false;
      hasPushed = true;
    }
    if (hasPushed) this.rounds++;
    return true;
  }

  /** Were the inference false, the row would fall short. All but one unit of that shortfall goes to weaken the bounds. */
  explain(reason: ReasonBuilder, note: number, pushed: number, bound: number): void {
    const { views, weights, literals, coefficients } = this;
    reason.proof?.byRow(this.fact);
    let available = 0;
    for (let at = 0; at < literals.length; at++) {
      if (at !== note && !reason.isTrue(literals[at] ^ 1)) available += coefficients[at];
    }
    let spare = this.degree - available - 1;
    for (let at = 0; at < views.length; at++) {
      spare -= weights[at] * (views[at] === pushed ? bound - 1 : reason.upper(views[at]));
    }
    for (let at = 0; at < views.length; at++) {
      if (views[at] === pushed) continue;
      const upper = reason.upper(views[at]);
      spare -= weights[at] * (reason.atMost(views[at], upper + Math.floor(spare / weights[at])) - upper);
    }
    if (literals.length > 0) reason.orSum(literals, coefficients, available + 1 + spare, note);
  }

  explainLink(reason: Reason, _note: number, from: number, to: number): void {
    for (const view of this.views) if (view !== to && view !== (from ^ 1)) reason.atMost(view, reason.upper(view));
    for (const literal of this.literals) if (reason.isTrue(literal ^ 1)) reason.literal(literal ^ 1);
  }
}
