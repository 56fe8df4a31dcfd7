import { NONE, TRUE, UNASSIGNED, withRoom } from "@cutplane/core";
import { BIT } from "./atoms.ts";
import type { Cause, Reason } from "./contracts.ts";
import type { Inference } from "./inference.ts";
import { Queue } from "./queue.ts";

/**
 * Ties each integer to its bits: it is base + Σ 2^i·bits[i], and so its negative is a base plus the same sum over the
 * negated bits. Assigned bits bound the integer, and a fixed integer assigns its bits. Notes are bit variables.
 * Bits that no constraint uses wait until all else is assigned.
 */
export class Channel implements Cause {
  /** By integer: its variables, lowest first. Null if it has none. */
  readonly bits: (readonly number[] | null)[] = [];
  /** By view. */
  readonly bases: number[] = [];
  /** By integer: the value at which it was last fixed, or NaN. */
  readonly lastValues: number[] = [];
  readonly queue: Queue = new Queue();
  private readonly inference: Inference;
  /** By integer: whether some constraint has used one of its bits. */
  private readonly isCited: boolean[] = [];
  /** By bit variable: the positive view of its integer. */
  private owners: Int32Array = new Int32Array(0);

  constructor(inference: Inference) {
    this.inference = inference;
  }

  addInteger(view: number, bits: readonly number[] | null): void {
    const { bounds, atoms, engine } = this.inference;
    this.bits.push(bits);
    this.lastValues[view >> 1] = Number.NaN;
    this.isCited[view >> 1] = false;
    this.bases.push(bounds.lower[view], 1 - bounds.lower[view] - 2 ** (bits?.length ?? 0));
    if (bits === null) return;
    this.owners = withRoom(this.owners, engine.capacity);
    for (const bit of bits) {
      this.owners[bit] = view;
      atoms.role[bit] = BIT;
    }
    this.queue.add(view);
  }

  noticeBit(variable: number): void {
    this.queue.add(this.owners[variable]);
  }

  noticeCitations(): void {
    const { citedBits } = this.inference.atoms;
    while (citedBits.length > 0) {
      const view = this.owners[citedBits.pop() as number];
      if (!this.isCited[view >> 1]) this.queue.add(view);
      this.isCited[view >> 1] = true;
    }
  }

  noticeFixed(view: number): void {
    const { bounds, engine } = this.inference;
    const integer = view >> 1;
    this.lastValues[integer] = bounds.lower[2 * integer];
    if (this.bits[integer] === null) return;
    if (this.isCited[integer] || engine.trail.decisionLevel === 0) this.queue.add(2 * integer);
  }

  /** When all integers are fixed: a bit to decide, after which propagation assigns the others. NONE if none is left. */
  complete(): number {
    const { bounds, engine } = this.inference;
    const { value } = engine.trail;
    let literal = NONE;
    this.bits.forEach((bits, integer) => {
      const at = bits?.findIndex((bit) => value[2 * bit] === UNASSIGNED) ?? NONE;
      if (bits === null || at === NONE) return;
      const excess = bounds.lower[2 * integer] - this.bases[2 * integer];
      literal = 2 * bits[at] + 1 - (Math.floor(excess / 2 ** at) % 2);
      this.queue.add(2 * integer);
    });
    engine.statistics.ticks += 2 * this.bits.length;
    return literal;
  }

  propagateNext(): boolean {
    const { inference } = this;
    const { bounds, engine } = inference;
    const view = this.queue.take();
    const bits = this.bits[view >> 1] as readonly number[];
    engine.statistics.ticks += 2 * bits.length;
    if (!bounds.isFixed(view)) return this.bound(view, bits) && this.bound(view ^ 1, bits);
    let excess = bounds.lower[view] - this.bases[view];
    for (let at = bits.length - 1, weight = 2 ** at; at >= 0; at--, weight /= 2) {
      const isSet = excess >= weight;
      if (isSet) excess -= weight;
      if (!inference.imply(2 * bits[at] + (isSet ? 0 : 1), this, bits[at])) return false;
    }
    return true;
  }

  explain(reason: Reason, note: number, view: number, bound: number): void {
    if (view === NONE) {
      this.explainBit(reason, note);
      return;
    }
    const bits = this.bits[view >> 1] as readonly number[];
    this.inference.proof?.byBits(view, bits, this.bases[view]);
    for (let at = bits.length - 1, missing = bound - this.bases[view]; missing > 0; at--) {
      const literal = 2 * bits[at] + (view & 1);
      if (!reason.isTrue(literal)) continue;
      reason.literal(literal);
      missing -= 2 ** at;
    }
  }

  private bound(view: number, bits: readonly number[]): boolean {
    const { value } = this.inference.engine.trail;
    let bound = this.bases[view];
    for (let at = 0, weight = 1; at < bits.length; at++, weight *= 2) {
      if (value[2 * bits[at] + (view & 1)] === TRUE) bound += weight;
    }
    return this.inference.raise(view, bound, this, NONE);
  }

  /** A bit is the same throughout the aligned block of values around the fixed one. */
  private explainBit(reason: Reason, bit: number): void {
    const view = this.owners[bit];
    const bits = this.bits[view >> 1] as readonly number[];
    const weight = 2 ** bits.indexOf(bit);
    this.inference.proof?.byBounds(view, bits.length);
    const value = reason.lower(view);
    const first = value - ((value - this.bases[view]) % weight);
    reason.atLeast(view, first);
    reason.atMost(view, first + weight - 1);
  }
}
