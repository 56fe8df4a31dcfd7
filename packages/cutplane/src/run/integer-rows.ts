import type { RowSink } from "@cutplane/encoding";
import type { LaidOut, RowBuffer, WholeRowSink } from "@cutplane/encoding/internal";
import { Integers, type LinearRow } from "@cutplane/integers";
import { subtract } from "@cutplane/problem/internal";
import type { WholeProblem } from "../solver/whole-problem.ts";
import { stagesOf } from "./finite-domains.ts";
import { GlobalPoster } from "./post-globals.ts";
import { ProvedRows } from "./proved-rows.ts";

/** Under `order`, a wider integer gets its literals on demand, so that no range can exhaust the memory. */
const WIDEST_ORDER = 4096;

/** A sink that may weaken the rows that it passes on. */
export interface Filter extends RowSink {
  /** The literals that it would add to a row, any one of which switches the row off. */
  excusesOf?(row: number): readonly number[];
}

/** Hands integers, and the rows that have them, to the integer propagator. What that cannot hold stays in bits. */
export class IntegerRows {
  private readonly whole: WholeProblem;
  private declared = 0;
  private proved: ProvedRows | undefined;
  private poster: GlobalPoster | undefined;

  constructor(whole: WholeProblem) {
    this.whole = whole;
  }

  private get integers(): Integers {
    const { whole } = this;
    const eagerRange = whole.encoding === "order" ? WIDEST_ORDER : 0;
    whole.integers ??= new Integers(whole.engine, { eagerRange, checked: whole.isChecked });
    return whole.integers;
  }

  /** Catches up on the problem's integers. */
  declare(laidOut: LaidOut): void {
    const { store, layout, mark } = laidOut;
    const { whole } = this;
    for (; this.declared < mark.variables; this.declared++) {
      const bounds = store.variables.integers.get(this.declared);
      if (bounds === undefined || !Integers.canHold(bounds.lower, bounds.upper)) continue;
      const { lower, upper } = bounds;
      const first = layout.firstBit(this.declared);
      const length = upper > lower ? subtract(upper, lower).toString(2).length : 0;
      const bits = Array.from({ length }, (_, at) => first + at);
      whole.heldBits.push(...bits);
      whole.views.set(this.declared, this.integers.addInteger(Number(lower), Number(upper), bits));
    }
    whole.advice = stagesOf(laidOut, whole.views);
  }

  /** Catches up on the global constraints, whose integers must have been declared. */
  post(laidOut: LaidOut): Iterator<void> {
    this.poster ??= new GlobalPoster(this.integers, this.whole.views);
    return this.poster.post(laidOut);
  }

  /** A sink that takes the rows that it can, and leaves the rest to `next`. */
  before(next: Filter): WholeRowSink {
    const { whole } = this;
    const read = (sum: RowBuffer, excuses: readonly number[], row: number): LinearRow | null =>
      this.rowOf(sum, () => [...excuses, ...(next.excusesOf?.(row) ?? [])]);
    if (whole.integers?.proof !== undefined) {
      this.proved = new ProvedRows(whole.integers, whole.views, next, read);
      return this.proved;
    }
    return {
      addRow: (...row) => next.addRow(...row),
      addWholeRow(sum, excuses, index): boolean {
        const row = read(sum, excuses, index);
        return row !== null && (whole.integers?.addRow(row) ?? false);
      },
      addEquation(sum, side, excuses, index): boolean {
        // Elsewhere bounds suffice, and literals for each value would only be a burden.
        if (side < 0 && !whole.isFiniteDomain) return false;
        const row = read(sum, excuses, index);
        if (row === null || whole.integers === undefined) return false;
        const { valueRows } = whole.integers;
        return side < 0 ? valueRows.addEquality(row) : valueRows.addDisequality(row, side);
      },
      keepsBounds: (variable) => whole.views.has(variable),
    };
  }

  /** Call it when the sink has had all rows. */
  *finish(): Generator<void> {
    if (this.proved !== undefined) yield* this.proved.handOver();
  }

  /** Null if the row has no integer, or something that the propagator cannot hold. */
  private rowOf(sum: RowBuffer, excuses: () => number[]): LinearRow | null {
    const { degree } = sum;
    const [views, weights, literals, coefficients]: number[][] = [[], [], [], []];
    for (let at = 0; at < sum.size; at++) {
      const [entry, coefficient] = [sum.literals[at], sum.coefficient(at)];
      const key = entry < 0 ? this.whole.views.get(~entry) : entry;
      if (key === undefined || typeof coefficient !== "number") return null;
      (entry < 0 ? views : literals).push(key);
      (entry < 0 ? weights : coefficients).push(coefficient);
    }
    if (views.length === 0 || typeof degree !== "number") return null;
    return { views, weights, literals, coefficients, degree, enforcers: excuses().map((literal) => literal ^ 1) };
  }
}
