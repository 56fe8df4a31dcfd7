import type { Bound } from "../implications.ts";
import { fractionalMargin, roundingMargin } from "../numbers.ts";
import type { WorkSlice } from "../work-slice.ts";
import type { Domain } from "./domain.ts";
import { Inequality, Nogood } from "./inequality.ts";

/** A nogood is kept if it has at most this many bounds, and this part of the columns more. */
const LONGEST = 10;
const LONGEST_SHARE = 0.1;
/** A conflict is dropped once this many bounds of reals have been resolved. */
const MOST_REAL_BOUNDS = 300;

/**
 * Resolves a conflict back to the first unique implication point, and keeps the result as a nogood.
 * The opposite of a real's bound is no bound, so each of those is resolved away, whatever its level.
 */
export class ConflictAnalysis {
  /** How many have been analysed. */
  conflicts = 0;
  /** Bounds that hold at the root, until someone there takes them. */
  readonly units: Bound[] = [];
  private readonly domain: Domain;
  private readonly budget: WorkSlice;
  private readonly onInvolved: (view: number) => void;
  /** Places on the trail whose bounds cannot all hold. */
  private readonly places: Set<number> = new Set();
  /** The places of reals that this conflict has met, and those of them that are still to resolve. */
  private readonly realPlaces: Set<number> = new Set();
  private readonly unresolved: number[] = [];

  constructor(domain: Domain, budget: WorkSlice, onInvolved: (view: number) => void) {
    this.domain = domain;
    this.budget = budget;
    this.onInvolved = onInvolved;
  }

  /** Call it while the domain is still infeasible. */
  learn(): void {
    const { domain, places } = this;
    const { conflict, views, reasons, levelStarts } = domain;
    if (conflict === null || domain.level === 0) return;
    const longest = LONGEST + LONGEST_SHARE * domain.lower.length;
    this.conflicts++;
    places.clear();
    if (domain.hasReals) this.realPlaces.clear();
    if (!this.resolve(conflict, views.length)) return;
    while (places.size > 1 && places.size <= 3 * longest) {
      let last = -1;
      let second = -1;
      for (const place of places) {
        second = Math.max(second, Math.min(last, place));
        last = Math.max(last, place);
      }
      this.budget.charge(4 * places.size);
      let level = levelStarts.length - 1;
      while (levelStarts[level] > last) level--;
      const reason = reasons[last];
      if (second < levelStarts[level] || reason === null) break;
      places.delete(last);
      if (!this.resolve(reason, last)) return;
    }
    if (places.size > 0 && places.size <= longest) this.keep();
  }

  private keep(): void {
    const { views, values, nogoods } = this.domain;
    // Of two bounds on a view, the later is the stronger.
    const bounds = new Map<number, number>();
    for (const place of [...this.places].sort((a, b) => b - a)) {
      if (!bounds.has(views[place])) bounds.set(views[place], values[place]);
    }
    this.budget.charge(200 + 30 * bounds.size);
    for (const [view, value] of bounds) {
      this.onInvolved(view);
      if (bounds.size === 1) this.units.push({ view: view ^ 1, value: 1 - value });
    }
    if (bounds.size === 1) return;
    const nogood = new Nogood(Int32Array.from(bounds.keys()), Float64Array.from(bounds.values()));
    nogood.usedAt = this.conflicts;
    nogoods.add(nogood);
  }

  /** Explains by the bounds of integers alone. False if it cannot. */
  private resolve(reason: Inequality | Nogood, before: number): boolean {
    const { unresolved } = this;
    this.explain(reason, before);
    while (unresolved.length > 0) {
      const place = unresolved.pop() as number;
      const earlier = this.domain.reasons[place];
      if (earlier === null || this.realPlaces.size > MOST_REAL_BOUNDS) {
        unresolved.length = 0;
        return false;
      }
      this.explain(earlier, place);
    }
    return true;
  }

  private involve(place: number): void {
    if (!this.domain.isReal(this.domain.views[place] >> 1)) this.places.add(place);
    else if (!this.realPlaces.has(place)) {
      this.realPlaces.add(place);
      this.unresolved.push(place);
    }
  }

  /** Adds the earlier bounds from which a reason gives the one at `before`, or a conflict at the trail's end. */
  private explain(reason: Inequality | Nogood, before: number): void {
    const { views, oldValues, oldPlaces } = this.domain;
    const opposite = before < views.length ? views[before] ^ 1 : -1;
    reason.usedAt = this.conflicts;
    this.budget.charge(20 + 5 * reason.views.length);
    if (reason instanceof Inequality) {
      this.explainSum(reason, before, opposite);
      return;
    }
    for (let k = 0; k < reason.views.length; k++) {
      if (reason.views[k] === opposite) continue;
      let place = this.placeBefore(reason.views[k], before);
      while (place >= 0 && oldValues[place] >= reason.values[k]) place = oldPlaces[place];
      if (place >= 0) this.involve(place);
    }
  }

  /** What the sum exceeds its side by is spent on going back to older bounds, the cheapest first. */
  private explainSum({ views, weights, most }: Inequality, before: number, opposite: number): void {
    const { domain, places } = this;
    const { values, oldValues, oldPlaces } = domain;
    const moved: { place: number; weight: number; gain: number }[] = [];
    let sum = 0;
    let magnitude = Math.abs(most) + 1;
    for (let k = 0; k < views.length; k++) {
      const view = views[k];
      const weight = weights[k];
      let bound = domain.rootLeast(view);
      if (view === opposite) bound = (domain.isReal(view >> 1) ? 0 : 1) - values[before];
      else {
        const place = this.placeBefore(view, before);
        if (place >= 0 && !places.has(place)) moved.push({ place, weight, gain: weight * (values[place] - bound) });
        if (place >= 0) bound = values[place];
      }
      sum += weight * bound;
      magnitude += Math.abs(weight * bound);
    }
    // One margin is for the sum, and one for what is taken from it below.
    const count = views.length + values.length;
    const kept = domain.hasReals ? 2 * fractionalMargin(magnitude, count) : 1 + 2 * roundingMargin(magnitude, count);
    let spare = sum - most - kept;
    this.budget.charge(25 * moved.length);
    for (const { place: latest, weight } of moved.sort((a, b) => a.gain - b.gain || b.place - a.place)) {
      let place = latest;
      while (place >= 0 && weight * (values[place] - oldValues[place]) <= spare) {
        spare -= weight * (values[place] - oldValues[place]);
        place = oldPlaces[place];
      }
      if (place >= 0) this.involve(place);
    }
  }

  private placeBefore(view: number, before: number): number {
    let place = this.domain.placeOf[view];
    while (place >= before) place = this.domain.oldPlaces[place];
    return place;
  }
}
