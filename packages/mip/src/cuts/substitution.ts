import { gcdOfDoubles } from "@cutplane/problem/internal";
import type { Aggregation } from "../aggregation.ts";
import type { Workspace } from "../contracts.ts";
import { INTEGRALITY } from "../numbers.ts";
import { gapOf, type Link, type Links } from "./links.ts";
import { hasBrokenBound, headroom, isWide } from "./reals.ts";

/** A sum is scaled up to this at most, which leaves room to round it exactly. */
const LARGEST_SCALED = 2 ** 42;

/** Chooses, for each column of a sum, the link that it is measured from. No choice can make a cut invalid. */
export class Substitution {
  /** By place in the sum: the link, if any, and whether it is a gate of that column's own. */
  readonly chosen: (Link | null)[] = [];
  readonly isOwnGate: boolean[] = [];
  /** By switch, during `choose`: how many of the sum's columns it gates. */
  private readonly gated: Int32Array;
  private readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
    this.gated = new Int32Array(workspace.program.columnCount);
  }

  choose({ columns, coefficients, size }: Aggregation, sign: number, links: Links): void {
    const { chosen, isOwnGate, gated, workspace } = this;
    const { relaxation, domain } = workspace;
    const gates: (Link | null)[] = [];
    const hasLinks = (column: number): boolean =>
      links.byColumn[column].length > 0 && coefficients[column] !== 0 && isWide(workspace, column);
    for (let k = 0; k < size; k++) {
      const gate = hasLinks(columns[k]) ? links.gate(columns[k]) : null;
      gates.push(gate);
      if (gate !== null) gated[gate.switch]++;
    }
    for (let k = 0; k < size; k++) {
      const column = columns[k];
      const gate = gates[k];
      // A gate of the column's own is taken wherever the column is off its bound: the fallback can undo that.
      const isOwn = gate !== null && gated[gate.switch] === 1 && coefficients[gate.switch] === 0;
      isOwnGate[k] =
        isOwn &&
        domain.isBinary(gate.switch) &&
        gate.sign * relaxation.point[column] - gate.least / gate.weight > INTEGRALITY;
      if (isOwnGate[k]) chosen[k] = gate;
      else chosen[k] = hasLinks(column) ? this.nearestLink(column, sign * coefficients[column], links) : null;
    }
    for (const gate of gates) if (gate !== null) gated[gate.switch] = 0;
    workspace.budget.used += 2 * size;
  }

  /**
   * What to multiply the sum by, so that each chosen link goes into it a whole number of times. If that is too much,
   * or a bound is no integer, it is as much as fits, so that little is left over.
   */
  scaleFor({ columns, coefficients, size, weights }: Aggregation, hasLinks: boolean): number {
    let largest = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 1);
    let common = 1;
    let isBroken = false;
    for (let k = 0; k < size; k++) {
      const weight = Math.abs(coefficients[columns[k]]);
      if (weight === 0) continue;
      const link = hasLinks ? this.chosen[k] : null;
      largest = Math.max(largest, link === null ? weight : weight * Math.max(1, link.slope / link.weight));
      isBroken ||= hasBrokenBound(this.workspace, columns[k]);
      if (link === null || link.weight === 1 || common > LARGEST_SCALED) continue;
      const missing = link.weight / gcdOfDoubles(link.weight, weight);
      common *= missing / gcdOfDoubles(missing, common);
    }
    if (common * largest > LARGEST_SCALED) return headroom(largest, LARGEST_SCALED);
    return isBroken ? common * headroom(common * largest, LARGEST_SCALED) : common;
  }

  /** The link that is nearer than the column's own bounds. Between the two sides, a tie goes to a positive term. */
  private nearestLink(column: number, weight: number, links: Links): Link | null {
    const { relaxation, domain } = this.workspace;
    const { point } = relaxation;
    let best: Link | null = null;
    let bestDistance = Number.POSITIVE_INFINITY;
    for (let sign = weight > 0 ? -1 : 1, turn = 0; turn < 2; sign = -sign, turn++) {
      const link = links.nearest(column, sign);
      const own = sign > 0 ? domain.rootUpper[column] - point[column] : point[column] - domain.rootLower[column];
      const gap = link === null ? Number.POSITIVE_INFINITY : Math.max(0, gapOf(link, point));
      if (!(Math.min(own, gap) < bestDistance - INTEGRALITY)) continue;
      bestDistance = Math.min(own, gap);
      best = gap <= own + INTEGRALITY ? link : null;
    }
    return best;
  }
}
