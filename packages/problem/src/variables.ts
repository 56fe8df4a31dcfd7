import { findSorted, type IntColumn } from "./columns.ts";
import { type Exact, narrow } from "./exact.ts";
import { ceilingOfFraction, type Fraction, floorOfFraction } from "./fraction.ts";
import { NameTable, utf8Encoder } from "./names.ts";
import { quote } from "./text.ts";

/** A missing bound is infinite. It compares as it should, but no function on `Exact` takes it. */
export interface Bounds {
  readonly lower: Exact;
  readonly upper: Exact;
}

/** A missing bound is null. */
export interface RealBounds {
  readonly lower: Fraction | null;
  readonly upper: Fraction | null;
}

/**
 * A way to choose a helper's value: 1 exactly if `variable` has the value of `equals`, and the earlier helper `requires`
 * is 1. If any values of the helpers satisfy their rows, these do.
 */
export interface HelperRule {
  readonly variable: number;
  /** Another variable, or a constant. */
  readonly equals: number | Fraction;
  readonly requires?: number;
}

export function isBounded({ lower, upper }: Bounds): boolean {
  return lower !== -Infinity && upper !== Infinity;
}

const BOOLEAN: Bounds = { lower: 0, upper: 1 };

/** Numbered variables (`x7` in OPB, `7` in DIMACS) come first, in increasing order; named ones follow. */
export class Variables {
  prefix = "x";
  numberedCount = 0;
  /** The number of each numbered variable, or null when variable i has the number i + 1. */
  numbers: IntColumn | null = null;
  /** One bit per number, set if it occurs in the file. Null when every numbered variable counts as used. */
  usedNumbers: Int32Array | null = null;
  /** A DIMACS model lists the numbers from 1 to this, also those that no variable has. */
  declaredCount = 0;
  readonly names: NameTable = new NameTable();
  /** The variables that are not Boolean. */
  readonly integers: Map<number, Bounds> = new Map();
  /** The real variables. Each is in `integers` too, with its bounds rounded outward. */
  readonly reals: Map<number, RealBounds> = new Map();
  /** The Booleans that a reader added, in increasing order. See helpers.ts. */
  readonly helpers: Map<number, HelperRule> = new Map();
  /** For each bound that the file did not give (2v for lower, 2v + 1 for upper): the row that it follows from. */
  readonly derivedBounds: Map<number, number> = new Map();

  get count(): number {
    return this.numberedCount + this.names.count;
  }

  name(variable: number): string {
    if (variable >= this.numberedCount) return this.names.name(variable - this.numberedCount);
    return this.prefix + (this.numbers === null ? variable + 1 : this.numbers.get(variable));
  }

  bounds(variable: number): Bounds {
    return this.integers.get(variable) ?? BOOLEAN;
  }

  setBounds(variable: number, lower: Exact, upper: Exact): void {
    if (lower !== 0 || upper !== 1) this.integers.set(variable, { lower, upper });
  }

  setReal(variable: number, lower: Fraction | null, upper: Fraction | null): void {
    this.reals.set(variable, { lower, upper });
    this.integers.set(variable, {
      lower: lower === null ? -Infinity : narrow(floorOfFraction(lower)),
      upper: upper === null ? Infinity : narrow(ceilingOfFraction(upper)),
    });
  }

  /** Throws if there is a real variable. `needer` is what cannot take one, as the subject of a sentence. */
  refuseReals(needer: string, Refusal: new (message: string) => Error = RangeError): void {
    const [variable] = this.reals.keys();
    if (variable === undefined) return;
    throw new Refusal(`${needer} needs integer variables, and ${quote(this.name(variable))} is real`);
  }

  /** The first integer that lacks a bound, or -1. */
  firstUnbounded(): number {
    for (const [variable, bounds] of this.integers) if (!isBounded(bounds)) return variable;
    return -1;
  }

  /** Throws for a real, or an integer that lacks a bound. `needer` is what needs bounded integers, as the subject of a sentence. */
  requireBounds(needer: string, Refusal: new (message: string) => Error = RangeError): void {
    this.refuseReals(needer, Refusal);
    const variable = this.firstUnbounded();
    if (variable < 0) return;
    const side = this.bounds(variable).lower === -Infinity ? "lower" : "upper";
    throw new Refusal(`${needer} needs bounded integers, and ${quote(this.name(variable))} has no ${side} bound`);
  }

  /** Whether the variable only fills a gap in the file's numbering. */
  isGap(variable: number): boolean {
    if (this.usedNumbers === null || variable >= this.numberedCount) return false;
    return (this.usedNumbers[variable >>> 5] & (1 << variable)) === 0;
  }

  /** Whether solutions leave the variable out: it is a gap or a helper. */
  isHidden(variable: number): boolean {
    return this.isGap(variable) || this.helpers.has(variable);
  }

  /** The variable with this number, or -1. */
  withNumber(number: number): number {
    if (this.numbers !== null) return findSorted(this.numbers, number);
    return number <= this.numberedCount && !this.isGap(number - 1) ? number - 1 : -1;
  }

  /** The variable with this name, or -1. */
  find(name: string): number {
    const digits = name.startsWith(this.prefix) ? name.slice(this.prefix.length) : "";
    const numbered = /^[1-9]\d*$/.test(digits) ? this.withNumber(Number(digits)) : -1;
    if (numbered >= 0) return numbered;
    const bytes = utf8Encoder.encode(name);
    const index = this.names.find(bytes, 0, bytes.length);
    return index < 0 ? -1 : this.numberedCount + index;
  }

  add(name: string): number {
    const bytes = utf8Encoder.encode(name);
    return this.numberedCount + this.names.intern(bytes, 0, bytes.length);
  }
}
