import { gcdOfDoubles } from "@cutplane/problem/internal";
import type { Workspace } from "../contracts.ts";
import { SMALL } from "../numbers.ts";
import type { Row } from "../row.ts";
import type { NarrowRows } from "./narrow-rows.ts";
import { hasBrokenBound, headroom, isBetweenIntegers, productBelow } from "./reals.ts";

/** A row's side is read for this many switches, those with the largest coefficients. */
const SWITCHES_PER_ROW = 3;
/** A link is kept if one step of its switch moves the bound by this part of the column's range, or if its row is a pair. */
const LEAST_EFFECT = 0.05;
/** Bounds the work of finding a column's best link. */
const MOST_LINKS = 40;
/** A link gives way only to one that is tighter by more than this. */
const NOISE = 1e-6;
/** Where a bound is no integer, the numbers of a link are scaled up to about this before they are rounded. */
const RESOLUTION = 2 ** 28;

/**
 * A variable bound: `weight·sign·x ≤ least + slope·|y − off|`, where the switch y is integral and `off` is one of its bounds.
 * All its numbers are integers, and the weight is 1 unless x is real. `row` says the same, with x first.
 */
export interface Link {
  readonly row: Row;
  readonly weight: number;
  readonly sign: number;
  readonly switch: number;
  readonly off: number;
  readonly least: number;
  readonly slope: number;
}

/** A link's numbers, before it is known to be worth keeping. */
type Line = Pick<Link, "weight" | "least" | "slope">;

/** How far the point's x is from a link's bound. */
export function gapOf({ row, weight }: Link, point: Float64Array): number {
  const { columns, coefficients } = row;
  return (row.upper - coefficients[0] * point[columns[0]] - coefficients[1] * point[columns[1]]) / weight;
}

/** `factor·bound`, rounded down to an integer unless the bound is missing. Exact up to `SMALL`. */
function termAt(factor: number, bound: number): number {
  return isBetweenIntegers(bound) ? Number(productBelow(factor, bound)) : factor * bound;
}

/** The variable bounds that the rows and probing imply. They stay valid as the root bounds tighten. */
export class Links {
  /** By the bounded column. */
  readonly byColumn: Link[][];
  /** By column: whether it is the switch of some link. */
  readonly isSwitch: Uint8Array;
  private readonly workspace: Workspace;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(workspace: Workspace, rows: NarrowRows) {
    const { relaxation, domain, program } = workspace;
    this.workspace = workspace;
    this.lower = domain.rootLower;
    this.upper = domain.rootUpper;
    this.byColumn = Array.from({ length: program.columnCount }, () => []);
    this.isSwitch = new Uint8Array(program.columnCount);
    for (let index = 0; index < relaxation.modelRowCount; index++) {
      const row = rows.at(index);
      const scale = this.scaleOf(row);
      if (Number.isFinite(row.upper)) this.readSide(row, scale, scale * row.upper);
      if (Number.isFinite(row.lower)) this.readSide(row, -scale, -scale * row.lower);
    }
    this.readImplications();
  }

  /** The link that bounds `sign·column` most tightly at the LP's point. */
  nearest(column: number, sign: number): Link | null {
    return this.best(column, (link) => link.sign === sign);
  }

  /** The tightest link whose switch, when off, holds the column at one of its own bounds, as in `x ≤ M·y`. */
  gate(column: number): Link | null {
    const { lower, upper } = this;
    return this.best(
      column,
      ({ weight, sign, least }) => least <= termAt(weight, sign > 0 ? lower[column] : -upper[column]),
    );
  }

  private best(column: number, isWanted: (link: Link) => boolean): Link | null {
    const { point } = this.workspace.relaxation;
    let best: Link | null = null;
    let bestGap = Number.POSITIVE_INFINITY;
    for (const link of this.byColumn[column]) {
      if (!isWanted(link) || this.lower[link.switch] === this.upper[link.switch]) continue;
      const gap = gapOf(link, point);
      if (gap >= bestGap) continue;
      best = link;
      bestGap = gap;
    }
    this.workspace.budget.used += 1 + 2 * this.byColumn[column].length;
    return best;
  }

  /** A power of two. */
  private scaleOf({ columns, coefficients }: Row): number {
    if (!columns.some((column) => hasBrokenBound(this.workspace, column))) return 1;
    return headroom(
      coefficients.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0),
      RESOLUTION,
    );
  }

  /** Reads `factor·row ≤ side`, with a switch where it leaves the least room and the other terms where they leave most. */
  private readSide({ columns, coefficients }: Row, factor: number, side: number): void {
    const { lower, upper, workspace } = this;
    const leastOf = (k: number): number =>
      termAt(factor * coefficients[k], (factor * coefficients[k] > 0 ? lower : upper)[columns[k]]);
    const offOf = (k: number): number => (factor * coefficients[k] > 0 ? upper : lower)[columns[k]];
    let room = side;
    let magnitude = Math.abs(side);
    let missing = 0;
    let smallest = Number.POSITIVE_INFINITY;
    const switches: number[] = [];
    for (let k = 0; k < columns.length; k++) {
      const least = leastOf(k);
      if (Number.isFinite(least)) {
        room -= least;
        magnitude += Math.abs(least);
      } else missing++;
      if (lower[columns[k]] === upper[columns[k]]) continue;
      smallest = Math.min(smallest, workspace.isIntegral(columns[k]) ? Math.abs(coefficients[k]) : 0);
      if (workspace.isIntegral(columns[k]) && Number.isFinite(offOf(k))) switches.push(k);
    }
    workspace.budget.used += 10 + 4 * columns.length;
    const largest = switches
      .filter((k) => Math.abs(coefficients[k]) > smallest)
      .sort((a, b) => Math.abs(coefficients[b]) - Math.abs(coefficients[a]));
    for (const at of largest.slice(0, SWITCHES_PER_ROW)) {
      const step = Math.abs(factor * coefficients[at]);
      const taken = factor * coefficients[at] * offOf(at);
      if (magnitude + Math.abs(taken) + step > SMALL) continue;
      workspace.budget.used += 4 * columns.length;
      for (let k = 0; k < columns.length; k++) {
        const weight = Math.abs(factor * coefficients[k]);
        const isIntegral = workspace.isIntegral(columns[k]);
        if (isIntegral && weight >= step) continue;
        const freed = [leastOf(at), leastOf(k)].filter(Number.isFinite);
        if (missing > 2 - freed.length) continue;
        // weight·(±x) ≤ rest + step·|y − off|
        const rest = freed.reduce((sum, least) => sum + least, room - taken);
        const least = Math.floor(rest / weight);
        const isBinary = workspace.domain.isBinary(columns[at]);
        const slope = isBinary ? Math.floor((rest + step) / weight) - least : Math.ceil(step / weight);
        const view = 2 * columns[k] + (factor * coefficients[k] > 0 ? 0 : 1);
        const line = isIntegral ? { weight: 1, least, slope } : { weight, least: rest, slope: step };
        this.add(view, columns[at], factor * coefficients[at] > 0, line, columns.length === 2);
      }
    }
  }

  private readImplications(): void {
    const { implications, domain, budget } = this.workspace;
    implications.implied.forEach((bounds, literal) => {
      if (bounds === undefined || !domain.isBinary(literal >> 1)) return;
      budget.used += 4 * bounds.length;
      for (const { view, value } of bounds) {
        if (view >> 1 === literal >> 1 || domain.isBinary(view >> 1)) continue;
        const top = -domain.rootLeast(view);
        const isBroken = isBetweenIntegers(value) || isBetweenIntegers(top);
        const weight = isBroken ? headroom(Math.max(Math.abs(value), Math.abs(top)), RESOLUTION) : 1;
        const line = { weight, least: -termAt(weight, value), slope: Number.POSITIVE_INFINITY };
        this.add(view ^ 1, literal >> 1, (literal & 1) === 0, line, false);
      }
    });
  }

  /** Adds `weight·view ≤ least + slope·|y − off|`. One step need not pass the view's own bound, since y is integral. */
  private add(view: number, y: number, isOffAbove: boolean, line: Line, isPair: boolean): void {
    const column = view >> 1;
    const sign = view & 1 ? -1 : 1;
    const top = -termAt(line.weight, sign > 0 ? -this.upper[column] : this.lower[column]);
    const step = Math.min(line.slope, top - line.least);
    const range = this.upper[column] - this.lower[column];
    if (!(step > 0) || (!isPair && Number.isFinite(range) && step < LEAST_EFFECT * range * line.weight)) return;
    const off = isOffAbove ? this.upper[y] : this.lower[y];
    if (!(Math.abs(line.least) + step * (1 + Math.abs(off)) <= SMALL)) return;
    const common = line.weight === 1 ? 1 : gcdOfDoubles(gcdOfDoubles(line.weight, line.least), step);
    const [weight, least, slope] = [line.weight / common, line.least / common, step / common];
    const links = this.byColumn[column];
    this.workspace.budget.used += 30 + links.length;
    const same = links.findIndex((link) => link.switch === y && link.sign === sign && link.off === off);
    if (same < 0 ? links.length >= MOST_LINKS : links[same].least / links[same].weight <= least / weight + NOISE)
      return;
    const coefficient = isOffAbove ? slope : -slope;
    const row = {
      columns: Int32Array.of(column, y),
      coefficients: Float64Array.of(sign * weight, coefficient),
      lower: Number.NEGATIVE_INFINITY,
      upper: least + coefficient * off,
    };
    links[same < 0 ? links.length : same] = { row, weight, sign, switch: y, off, least, slope };
    this.isSwitch[y] = 1;
  }
}
