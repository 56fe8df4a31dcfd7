// The simplex method in big integers. A column with no bound must cancel exactly from a certificate, which rounded
// multipliers do not achieve.
//
// The variables are the columns, and then one for the sum of each row. A variable outside the basis has a whole value
// within its bounds, so a basic one is a whole number over the denominator of its line.

import { gcdOfBigints } from "@cutplane/problem/internal";
import type { Task } from "../../tasks/budget.ts";
import { Pace } from "../../tasks/turns.ts";
import { abs, type Bound, clamp, floorOf } from "./numbers.ts";
import type { Sum } from "./system.ts";

/** After this many pivots without progress, the lowest index is chosen, by which no basis recurs (Bland's rule). */
const MOST_STALLS = 50;
/** Past this length, the gcd of a line costs far more than the rest of a pivot. */
const MOST_WORDS_FOR_GCD = 3;

/** `denominator · basic = Σ terms`, which is now `numerator`. The denominator is positive. */
interface Line {
  basic: number;
  denominator: bigint;
  numerator: bigint;
  readonly terms: Map<number, bigint>;
}

/** The floor of a maximum, or a whole direction, by column, in which the sum grows without end. */
export type Maximum = { readonly floor: bigint } | { readonly ray: bigint[] };

export class ExactSimplex {
  private readonly columnCount: number;
  private readonly lines: Line[];
  private readonly lower: Bound[] = [];
  private readonly upper: Bound[] = [];
  /** Of the variables outside the basis. */
  private readonly values: bigint[];
  /** Of the basis. By Cramer's rule it serves every line as a denominator. */
  private determinant = 1n;
  private readonly pace = new Pace();

  constructor(columnCount: number, rows: readonly Sum[]) {
    this.columnCount = columnCount;
    this.values = new Array(columnCount + rows.length).fill(0n);
    this.lines = rows.map((row, index) => lineOf(columnCount + index, row));
  }

  /** Takes bounds for all variables, none of which may cross. Returns whether some point meets them. */
  *meet(lower: readonly Bound[], upper: readonly Bound[]): Task<boolean> {
    const basics = new Set(this.lines.map((line) => line.basic));
    for (let variable = 0; variable < this.values.length; variable++) {
      this.lower[variable] = lower[variable];
      this.upper[variable] = upper[variable];
      if (!basics.has(variable)) this.values[variable] = clamp(this.values[variable], lower[variable], upper[variable]);
    }
    for (const line of this.lines) {
      this.evaluate(line);
      if (this.pace.isDue(line.terms.size)) yield;
    }
    for (let pivots = 0; ; pivots++) {
      let chosen: Line | undefined;
      for (const line of this.lines) {
        if (this.brokenBound(line) !== null && line.basic < (chosen?.basic ?? Infinity)) chosen = line;
      }
      if (chosen === undefined) return true;
      const bound = this.brokenBound(chosen) as bigint;
      const sign = chosen.numerator < bound * chosen.denominator ? 1n : -1n;
      const entering = this.entering(chosen, sign, pivots > MOST_STALLS + 2 * this.lines.length);
      if (entering < 0) return false;
      yield* this.pivot(chosen, entering, bound);
    }
  }

  /** After `meet` has found a point. */
  *maximise(sum: Sum): Task<Maximum> {
    const goal = lineOf(-1, sum);
    for (const line of this.lines) if (this.pace.isDue(this.eliminate(goal, line))) yield;
    this.evaluate(goal);
    this.lines.push(goal);
    try {
      for (let stalls = 0; ; ) {
        const entering = this.entering(goal, 1n, stalls > MOST_STALLS);
        if (entering < 0) return { floor: floorOf(goal.numerator, goal.denominator) };
        const direction = (goal.terms.get(entering) as bigint) > 0n ? 1n : -1n;
        const stop = this.firstStop(entering, direction);
        if (stop === null) return { ray: this.rayOf(entering, direction) };
        stalls = stop.room === 0n ? stalls + 1 : 0;
        if (stop.line !== null) yield* this.pivot(stop.line, entering, stop.bound);
        else this.move(entering, stop.bound);
        if (this.pace.isDue(this.lines.length)) yield;
      }
    } finally {
      this.lines.pop();
    }
  }

  /** The current point, rounded down. */
  point(): bigint[] {
    const point = this.values.slice(0, this.columnCount);
    for (const { basic, numerator, denominator } of this.lines) {
      if (basic < this.columnCount) point[basic] = floorOf(numerator, denominator);
    }
    return point;
  }

  private brokenBound({ basic, numerator, denominator }: Line): Bound {
    const [lower, upper] = [this.lower[basic], this.upper[basic]];
    if (lower !== null && numerator < lower * denominator) return lower;
    return upper !== null && numerator > upper * denominator ? upper : null;
  }

  /** A variable that can move `sign` times the line up, or −1. */
  private entering({ terms }: Line, sign: bigint, byIndex: boolean): number {
    let [chosen, largest] = [-1, 0n];
    for (const [variable, coefficient] of terms) {
      if (this.values[variable] === (sign * coefficient > 0n ? this.upper : this.lower)[variable]) continue;
      if (chosen >= 0 && (byIndex ? variable > chosen : abs(coefficient) <= largest)) continue;
      [chosen, largest] = [variable, abs(coefficient)];
    }
    return chosen;
  }

  /** The bound that a moving variable meets first, after `room / rate`: that of a line's variable, or its own. */
  private firstStop(entering: number, direction: bigint): Stop | null {
    const own = (direction > 0n ? this.upper : this.lower)[entering];
    let first: Stop | null = null;
    if (own !== null) first = { line: null, bound: own, room: abs(own - this.values[entering]), rate: 1n };
    for (const line of this.lines) {
      const coefficient = line.terms.get(entering);
      if (coefficient === undefined || line.basic < 0) continue;
      const bound = (coefficient * direction > 0n ? this.upper : this.lower)[line.basic];
      if (bound === null) continue;
      const [room, rate] = [abs(bound * line.denominator - line.numerator), abs(coefficient)];
      const lead: bigint = first === null ? 1n : first.room * rate - room * first.rate;
      if (lead > 0n || (lead === 0n && line.basic < (first?.line?.basic ?? -1))) first = { line, bound, room, rate };
    }
    return first;
  }

  private rayOf(entering: number, direction: bigint): bigint[] {
    const moving = this.lines.filter(
      ({ basic, terms }) => basic >= 0 && basic < this.columnCount && terms.has(entering),
    );
    const scale = moving.reduce(
      (common, { denominator }) => (common / gcdOfBigints(common, denominator)) * denominator,
      1n,
    );
    const ray: bigint[] = new Array(this.columnCount).fill(0n);
    if (entering < this.columnCount) ray[entering] = direction * scale;
    for (const { basic, terms, denominator } of moving) {
      ray[basic] = (direction * scale * (terms.get(entering) as bigint)) / denominator;
    }
    const divisor = ray.reduce(gcdOfBigints, 0n);
    return ray.map((step) => step / divisor);
  }

  private move(variable: number, value: bigint): void {
    const step = value - this.values[variable];
    this.values[variable] = value;
    for (const line of this.lines) line.numerator += step * (line.terms.get(variable) ?? 0n);
  }

  /** The line's variable leaves the basis at `bound`. */
  private *pivot(line: Line, entering: number, bound: bigint): Task<void> {
    const { terms } = line;
    const pivot = terms.get(entering) as bigint;
    this.determinant = (this.determinant * abs(pivot)) / line.denominator;
    terms.delete(entering);
    terms.set(line.basic, -line.denominator);
    if (pivot > 0n) for (const [variable, coefficient] of terms) terms.set(variable, -coefficient);
    this.values[line.basic] = bound;
    line.basic = entering;
    line.denominator = abs(pivot);
    this.evaluate(line);
    for (const other of this.lines) if (this.pace.isDue(this.eliminate(other, line))) yield;
  }

  /** Replaces the variable of `source` in `target`. Returns the steps that it took. */
  private eliminate(target: Line, source: Line): number {
    const { terms } = target;
    const factor = terms.get(source.basic);
    if (factor === undefined) return 1;
    terms.delete(source.basic);
    if (source.denominator !== 1n) {
      target.denominator *= source.denominator;
      for (const [variable, coefficient] of terms) terms.set(variable, coefficient * source.denominator);
    }
    for (const [variable, coefficient] of source.terms) {
      const total = (terms.get(variable) ?? 0n) + factor * coefficient;
      if (total === 0n) terms.delete(variable);
      else terms.set(variable, total);
    }
    const words = Math.ceil(target.denominator.toString(16).length / 16);
    let divisor = target.denominator;
    if (words > MOST_WORDS_FOR_GCD) divisor /= gcdOfBigints(divisor, this.determinant);
    else for (const coefficient of terms.values()) if (divisor !== 1n) divisor = gcdOfBigints(coefficient, divisor);
    if (divisor !== 1n) {
      target.denominator /= divisor;
      for (const [variable, coefficient] of terms) terms.set(variable, coefficient / divisor);
    }
    this.evaluate(target);
    return (terms.size + 16) * Math.ceil(words / 4);
  }

  private evaluate(line: Line): void {
    line.numerator = 0n;
    for (const [variable, coefficient] of line.terms) line.numerator += coefficient * this.values[variable];
  }
}

interface Stop {
  readonly line: Line | null;
  readonly bound: bigint;
  readonly room: bigint;
  readonly rate: bigint;
}

function lineOf(basic: number, { columns, coefficients }: Sum): Line {
  const terms = new Map(columns.map((column, at) => [column, coefficients[at]]));
  return { basic, denominator: 1n, numerator: 0n, terms };
}
