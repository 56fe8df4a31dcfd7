import type { Steps } from "@cutplane/passes";
import type { Knapsack } from "./knapsack.ts";

/** Σ coefficients[item]·(the item is packed) ≥ degree, with any signs. */
export interface Requirement {
  readonly coefficients: readonly bigint[];
  readonly degree: bigint;
}

/** No packing meets the requirements if its decided items give each of them at most its sum. */
export interface State {
  readonly sums: readonly bigint[];
  /** Why, if the next item stays out and if it is packed. */
  readonly outcomes: Outcome[];
}

/** A state of the next layer whose sums are as high, or multipliers of the requirements whose sum cannot be met. */
export type Outcome = State | bigint[];

/** The limit on a proof, in terms of one definition: about 30 MB of text. */
const MOST_TERMS = 750_000;
/** What a state costs beyond its decided items, and the share of all items that the checker's sums count for. */
const STATE_TERMS = 20;
const ITEM_SHARE = 1 / 8;

/** The items from the edge of the greedy packing outwards, so that a linear bound soon rules out every state. */
export function outwardOrder({ weights, profits, most }: Knapsack): number[] {
  const items = [...weights.keys()].sort((a, b) => profits[b] / weights[b] - profits[a] / weights[a]);
  let edge = 0;
  for (let room = most; edge < items.length && profits[items[edge]] > 0 && weights[items[edge]] <= room; edge++)
    room -= weights[items[edge]];
  const distance = (rank: number): number => Math.abs(rank - edge + 0.25);
  return [...items.keys()].sort((a, b) => distance(a) - distance(b)).map((rank) => items[rank]);
}

/**
 * The undominated states that no bound rules out, by the number of items decided. The requirements must have no
 * solution, and the last one is the profit's, if there is any. Null if the proof would be too large.
 */
export function* layersOf(requirements: readonly Requirement[]): Steps<State[][] | null> {
  const itemCount = requirements[0].coefficients.length;
  const layers: State[][] = [];
  let states: State[] = [{ sums: requirements.map(() => 0n), outcomes: [] }];
  for (let item = 0, terms = 0; states.length > 0; item++) {
    terms += states.length * (STATE_TERMS + item + ITEM_SHARE * itemCount);
    if (terms > MOST_TERMS || item === itemCount) return null;
    layers.push(states);
    states = expand(states, requirements, item);
    yield;
  }
  return layers;
}

function expand(states: readonly State[], requirements: readonly Requirement[], item: number): State[] {
  const bounds = multipliersAfter(requirements, item).map((multipliers) => ({
    multipliers,
    needed: neededAfter(requirements, multipliers, item),
  }));
  const open: { sums: readonly bigint[]; parent: State; choice: number }[] = [];
  for (const parent of states) {
    const packed = parent.sums.map((sum, at) => sum + requirements[at].coefficients[item]);
    for (const [choice, sums] of [parent.sums, packed].entries()) {
      const broken = bounds.find(({ multipliers, needed }) => weigh(multipliers, (at) => sums[at]) < needed);
      if (broken === undefined) open.push({ sums, parent, choice });
      else parent.outcomes[choice] = broken.multipliers;
    }
  }
  const next: State[] = [];
  for (const { sums, parent, choice } of open.sort((a, b) => highestFirst(a.sums, b.sums))) {
    const isDominated = next.at(-1)?.sums.every((sum, at) => sum >= sums[at]);
    if (!isDominated) next.push({ sums, outcomes: [] });
    parent.outcomes[choice] = next[next.length - 1];
  }
  return next;
}

/** Each requirement alone, and each with the last in the ratio that cancels one of the next two items. */
function multipliersAfter(requirements: readonly Requirement[], item: number): bigint[][] {
  const last = requirements.length - 1;
  const all = requirements.map((_, row) => requirements.map((_, at): bigint => (at === row ? 1n : 0n)));
  for (const [ahead, profit] of requirements[last].coefficients.slice(item + 1, item + 3).entries()) {
    for (let row = 0; row < last; row++) {
      const weight = requirements[row].coefficients[item + 1 + ahead];
      if (weight * profit >= 0n) continue;
      const multipliers = requirements.map(() => 0n);
      [multipliers[row], multipliers[last]] = profit > 0n ? [profit, -weight] : [-profit, weight];
      all.push(multipliers);
    }
  }
  return all;
}

/** What the items up to this one must give the weighted sum of the requirements, if the rest give all they can. */
function neededAfter(requirements: readonly Requirement[], multipliers: readonly bigint[], item: number): bigint {
  let needed = weigh(multipliers, (at) => requirements[at].degree);
  for (let later = item + 1; later < requirements[0].coefficients.length; later++) {
    const gain = weigh(multipliers, (at) => requirements[at].coefficients[later]);
    if (gain > 0n) needed -= gain;
  }
  return needed;
}

function weigh(multipliers: readonly bigint[], valueAt: (at: number) => bigint): bigint {
  return multipliers.reduce((sum, multiplier, at) => sum + multiplier * valueAt(at), 0n);
}

function highestFirst(first: readonly bigint[], second: readonly bigint[]): number {
  const at = first.findIndex((sum, at) => sum !== second[at]);
  return at < 0 ? 0 : Number(second[at] - first[at]);
}
