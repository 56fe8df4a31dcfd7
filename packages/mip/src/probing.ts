import type { Domain } from "./domain/domain.ts";
import { sideOf } from "./domain/inequality.ts";
import type { Bound } from "./implications.ts";
import { type Row, rowsOf } from "./row.ts";
import type { TreeState } from "./state.ts";
import type { Task } from "./work-slice.ts";

/** Probing may do this much work, more for each entry of the matrix, and more for each bound that it tightens. */
const PROBING_WORK = 500_000;
const PROBING_WORK_PER_ENTRY = 60;
const PROBING_REWARD = 30_000;
/** Implications kept, for each literal and in all. */
const MOST_IMPLIED = 300;
const MOST_IMPLIED_IN_ALL = 300_000;

/** Finds in each side of each row the literals of which no two fit together. */
export function findCliques({ program, domain, implications, budget }: TreeState): void {
  for (const row of rowsOf(program)) {
    if (row.columns.length < 2) continue;
    for (const sign of [1, -1] as const) {
      if (!Number.isFinite(sign > 0 ? row.upper : row.lower)) continue;
      const clique = cliqueOf(row, sign, domain);
      if (clique.length > 1) implications.cliques.push(Int32Array.from(clique));
      budget.charge(80 + 8 * row.columns.length);
    }
  }
}

function cliqueOf(row: Row, sign: 1 | -1, domain: Domain): number[] {
  const { views, weights, most } = sideOf(row, sign);
  const binaries: number[] = [];
  let slack = most;
  let magnitude = Math.abs(most);
  for (let k = 0; k < views.length; k++) {
    const least = domain.rootLeast(views[k]);
    const term = Number.isInteger(least) ? weights[k] * least : Math.floor(weights[k] * least) - 1;
    slack -= term;
    magnitude += Math.abs(term);
    if (domain.isBinary(views[k] >> 1)) binaries.push(k);
  }
  if (!(magnitude <= Number.MAX_SAFE_INTEGER)) return [];
  binaries.sort((a, b) => weights[b] - weights[a]);
  let size = 1;
  while (size < binaries.length && weights[binaries[size - 1]] + weights[binaries[size]] > slack) size++;
  return binaries.slice(0, size).map((k) => views[k]);
}

/** Tries both values of each binary column at the root, the fractional ones first. What both imply holds. */
export function* probe(state: TreeState): Task {
  const { domain, budget, program, implications, relaxation } = state;
  const columns = new Set([...relaxation.fractionalColumns(), ...program.costs.keys()]);
  let end = budget.used + PROBING_WORK + PROBING_WORK_PER_ENTRY * program.columns.length;
  let room = MOST_IMPLIED_IN_ALL;
  for (const column of columns) {
    if (domain.isInfeasible || budget.used > end) return;
    if (!domain.isBinary(column)) continue;
    const { rootChanges } = domain;
    const up = consequences(state, 2 * column);
    const down = up === null ? null : consequences(state, 2 * column + 1);
    if (up === null) domain.setUpper(column, domain.lower[column]);
    else if (down === null) domain.setLower(column, domain.upper[column]);
    else {
      for (const [view, value] of up)
        domain.raise(view, Math.min(value, down.get(view) ?? Number.NEGATIVE_INFINITY), null);
      for (const [side, bounds] of [up, down].entries()) {
        const implied: Bound[] = [];
        for (const [view, value] of bounds) {
          if (implied.length < Math.min(MOST_IMPLIED, room) && value > domain.least[view])
            implied.push({ view, value });
        }
        implications.implied[2 * column + side] = implied;
        room -= implied.length;
      }
    }
    domain.propagate();
    if (domain.rootChanges > rootChanges) end += PROBING_REWARD;
    if (budget.isSpent) yield;
  }
}

/** The bounds that a literal implies, by view. Null if it is impossible. */
function consequences({ domain, history, budget }: TreeState, literal: number): Map<number, number> | null {
  domain.push();
  const isFeasible = domain.raise(literal, domain.least[literal] + 1, null) && domain.propagate();
  const bounds = new Map<number, number>();
  for (let place = 1; place < domain.views.length; place++) bounds.set(domain.views[place], domain.values[place]);
  history.noteInferences(literal, bounds.size);
  budget.charge(100 + 20 * bounds.size);
  domain.backtrack(0);
  return isFeasible ? bounds : null;
}
