import type { Inequality } from "@cutplane/core";
import { NONE } from "@cutplane/core";
import type { RowSink } from "@cutplane/encoding";
import type { RowBuffer, WholeRowSink } from "@cutplane/encoding/internal";
import type { Integers, LinearRow } from "@cutplane/integers";

const ROWS_PER_YIELD = 256;

type Reader = (sum: RowBuffer, excuses: readonly number[], row: number) => LinearRow | null;

/**
 * The sink for whole integers under a proof, which numbers every row over bits. So it declines each whole row, and states
 * the bits that then come without storing them. The propagator gets the rows last, once the ranges have been stated too.
 */
export class ProvedRows implements WholeRowSink {
  private readonly integers: Integers;
  private readonly views: ReadonlyMap<number, number>;
  private readonly next: RowSink;
  private readonly read: Reader;
  /** What the next row over bits says: a whole row, or the upper bound of a view. */
  private whole: LinearRow | null = null;
  private ranged: number = NONE;
  private readonly stated: { whole: LinearRow; bits: Inequality; id: number }[] = [];

  constructor(integers: Integers, views: ReadonlyMap<number, number>, next: RowSink, read: Reader) {
    this.integers = integers;
    this.views = views;
    this.next = next;
    this.read = read;
  }

  addWholeRow(sum: RowBuffer, excuses: readonly number[], row: number): boolean {
    this.whole = this.read(sum, excuses, row);
    return false;
  }

  keepsBounds(variable: number): boolean {
    const view = this.views.get(variable);
    // An integer that fills its bits has no row for its range.
    if (view !== undefined && this.integers.proof?.definitions.lacksRange(view)) this.ranged = view;
    return false;
  }

  addRow(...row: Parameters<RowSink["addRow"]>): void {
    const { integers, whole, ranged } = this;
    if (whole === null && ranged === NONE) {
      this.next.addRow(...row);
      return;
    }
    const { engine } = integers;
    const [literals, coefficients, size, degree] = row;
    const bits = engine.normalise(engine.newInequality().reset("input", 0), literals, coefficients, degree, size);
    const id = engine.state(bits);
    if (whole !== null) this.stated.push({ whole, bits, id });
    else integers.proof?.definitions.setRange(ranged, id);
    this.whole = null;
    this.ranged = NONE;
  }

  /** What the propagator cannot hold stays in bits. */
  *handOver(): Generator<void> {
    const { integers } = this;
    for (const [at, { whole, bits, id }] of this.stated.splice(0).entries()) {
      if (integers.engine.inconsistent) return;
      if (!integers.addProvedRow(whole, id)) integers.engine.add(bits.citing(id));
      if (at % ROWS_PER_YIELD === 0) yield;
    }
  }
}
