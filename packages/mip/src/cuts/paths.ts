import { gcdOfDoubles } from "@cutplane/problem/internal";
import { INTEGRALITY } from "../numbers.ts";
import { activityOf } from "../row.ts";
import type { Task } from "../work-slice.ts";
import type { Cutter } from "./cutter.ts";
import { gapOf } from "./links.ts";
import { Mixing } from "./mixing.ts";
import { hasBrokenBound, headroom } from "./reals.ts";

const MOST_ROWS = 8;
/** Among rows that are about equally tight, a short one is added first, with some chance in it. */
const LENGTH_PRICE = 1e-4;
const CHOICE_NOISE = 2e-3;
/** A path ends once it has given this many roundings. */
const MOST_ROUNDINGS = 2;
/** A path from a row with a bound that is no integer starts at this size, so that mixing loses little by rounding. */
const FINE_START = 2 ** 20;
/** With reals, a sum grows to about this. Beyond it a column cancels only nearly. */
const LARGEST_SUM = 2 ** 42;

/**
 * Sums rows along paths (Marchand and Wolsey 2001). Each step cancels a wide column that lies far from its bounds, and
 * would weaken a cut. Every sum on the way is rounded, and mixed with those before it.
 */
export class PathSeparator {
  private readonly cutter: Cutter;
  private readonly mixing: Mixing;
  /** The program's rows that hold a wide column, other than links. */
  private readonly usable: number[] = [];
  /** By wide column: its usable rows, each followed by the coefficient. */
  private readonly entries: number[][];
  /** By column: the distance from its nearest bound or link, negative if that lies above. By row: its slack. */
  private readonly distances: Float64Array;
  private readonly slacks: Float64Array;
  /** The sets of rows that have been rounded in this round, by the sum of their keys. */
  private readonly seen: Set<number> = new Set();
  private readonly keys: Float64Array;
  /** The columns that have nearly cancelled on this path. */
  private readonly residues: number[] = [];

  constructor(cutter: Cutter) {
    const { workspace, links } = cutter;
    const { relaxation, domain, program, host, budget } = workspace;
    this.cutter = cutter;
    this.mixing = new Mixing(cutter);
    this.entries = Array.from({ length: program.columnCount }, () => []);
    this.distances = new Float64Array(program.columnCount);
    this.slacks = new Float64Array(relaxation.modelRowCount);
    this.keys = this.slacks.map(() => Math.floor(host.random() * 2 ** 40));
    const isWide = (column: number): boolean =>
      !workspace.isIntegral(column) ||
      (domain.rootUpper[column] - domain.rootLower[column] > 1 && !links.isSwitch[column]);
    for (let index = 0; index < relaxation.modelRowCount; index++) {
      const { columns, coefficients, lower, upper } = cutter.rows.at(index);
      budget.used += 4 + 2 * columns.length;
      const isLink = columns.length === 2 && lower < upper && columns.some((column) => links.isSwitch[column]);
      if (isLink || !columns.some(isWide)) continue;
      this.usable.push(index);
      columns.forEach((column, k) => {
        if (isWide(column)) this.entries[column].push(index, coefficients[k]);
      });
    }
  }

  *separate(): Task {
    const { cutter, slacks } = this;
    const { relaxation, budget, host } = cutter.workspace;
    if (this.usable.length === 0) return;
    this.measure();
    this.seen.clear();
    const tight = this.usable.filter((index) => slacks[index] <= this.toleranceOf(index));
    for (const start of cutter.rank(tight, () => host.random())) {
      if (budget.isSpent) yield;
      if (cutter.isDone) return;
      const row = cutter.rows.at(start);
      const activity = activityOf(row, relaxation.point);
      if (row.upper - activity <= this.toleranceOf(start)) this.follow(start, 1);
      if (activity - row.lower <= this.toleranceOf(start)) this.follow(start, -1);
    }
  }

  /** The slack up to which a row is tight. */
  private toleranceOf(index: number): number {
    return this.cutter.hasReals ? INTEGRALITY * this.cutter.rows.largestAt(index) : INTEGRALITY;
  }

  private measure(): void {
    const { links, rows, workspace } = this.cutter;
    const { relaxation, domain, budget } = workspace;
    const { point } = relaxation;
    for (const index of this.usable) {
      const row = rows.at(index);
      const activity = activityOf(row, point);
      this.slacks[index] = Math.max(0, Math.min(row.upper - activity, activity - row.lower));
      budget.used += 2 + row.columns.length;
    }
    this.entries.forEach((entries, column) => {
      if (entries.length === 0) return;
      let below = point[column] - domain.rootLower[column];
      let above = domain.rootUpper[column] - point[column];
      for (const link of links.byColumn[column]) {
        const gap = Math.max(0, gapOf(link, point));
        if (link.sign > 0) above = Math.min(above, gap);
        else below = Math.min(below, gap);
      }
      this.distances[column] = below <= above ? below : -above;
      budget.used += 2 + links.byColumn[column].length;
    });
  }

  private follow(start: number, sign: number): void {
    const { cutter, mixing } = this;
    const { sum } = cutter;
    const path = [start];
    let key = this.keys[start];
    let roundings = 0;
    sum.clear();
    const row = cutter.rows.at(start);
    const isBroken = row.columns.some((column) => hasBrokenBound(cutter.workspace, column));
    sum.add(row, isBroken ? sign * headroom(cutter.rows.largestAt(start), FINE_START) : sign);
    mixing.clear();
    this.residues.length = 0;
    let pairings = mixing.pair(sum) ? 1 : 0;
    while (path.length < MOST_ROWS && this.extend(path)) {
      if (mixing.pair(sum) && ++pairings > 1) mixing.offer();
      key += this.keys[path[path.length - 1]];
      if (roundings >= MOST_ROUNDINGS || this.seen.has(key)) continue;
      this.seen.add(key);
      if (cutter.cut(1)) roundings++;
      if (cutter.cut(-1)) roundings++;
    }
  }

  /** Adds a row that cancels a column. Columns that a cut would drop, and so lose for good, come first. */
  private extend(path: number[]): boolean {
    const { sum, workspace } = this.cutter;
    const { relaxation, budget, host } = workspace;
    const candidates: number[] = [];
    for (let k = 0; k < sum.size; k++) {
      const column = sum.columns[k];
      if (
        sum.coefficients[column] !== 0 &&
        !this.residues.includes(column) &&
        Math.abs(this.distances[column]) > INTEGRALITY
      )
        candidates.push(column);
    }
    budget.used += 10 + sum.size;
    const urgency = (column: number): number => {
      const loss = sum.coefficients[column] * this.distances[column] * (1 + host.random());
      return loss > 0 ? loss : 1 / loss;
    };
    for (const column of this.cutter.rank(candidates, urgency)) {
      const entries = this.entries[column];
      let best = -1;
      let bestPrice = Math.abs(this.distances[column]) + CHOICE_NOISE;
      budget.used += entries.length;
      for (let at = 0; at < entries.length; at += 2) {
        const index = entries[at];
        const slack = this.slacks[index] / Math.abs(entries[at + 1]);
        if (slack >= bestPrice || path.includes(index)) continue;
        const price = slack + LENGTH_PRICE * relaxation.rows[index].columns.length + CHOICE_NOISE * host.random();
        if (price >= bestPrice) continue;
        best = at;
        bestPrice = price;
      }
      if (best < 0) continue;
      path.push(entries[best]);
      return this.cancel(column, entries[best], entries[best + 1]);
    }
    return false;
  }

  private cancel(column: number, index: number, entry: number): boolean {
    const { sum, rows, hasReals } = this.cutter;
    let factor = Math.abs(entry) / gcdOfDoubles(sum.coefficients[column], entry);
    if (hasReals && factor > 1) {
      let largest = Math.abs(sum.coefficients[column] / entry) * rows.largestAt(index);
      for (let k = 0; k < sum.size; k++) largest = Math.max(largest, Math.abs(sum.coefficients[sum.columns[k]]));
      if (factor * largest > LARGEST_SUM) {
        factor = headroom(largest, LARGEST_SUM);
        this.residues.push(column);
      }
      this.mixing.scale(factor);
    }
    const weight = -Math.round(sum.coefficients[column] / (entry / factor));
    if (factor > 1) {
      const [added, weights] = [sum.rows.slice(), sum.weights.slice()];
      sum.clear();
      if (!added.every((row, k) => sum.add(row, factor * weights[k]))) return false;
    }
    return sum.add(rows.at(index), weight);
  }
}
