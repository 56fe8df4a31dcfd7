import { withRoom } from "../arrays.ts";
import { FALSE, NONE } from "../literal.ts";
import type { Trail } from "../trail.ts";
import { AT_MOST_ONE_TICKS, CARDINALITY, CURSOR, GENERAL, LITERALS, WIDE } from "./record.ts";
import type { ConstraintStore } from "./store.ts";

/** Weakens a reason or a conflict of any kind to a short clause. */
export class ClauseExplainer {
  /** The false literals of the last explanation, in `literals[0..size)`. None is fixed at the root. */
  literals: Int32Array = new Int32Array(16);
  size = 0;
  /** @internal The work of the last explanation. */
  ticks = 0;
  private readonly store: ConstraintStore;
  private readonly trail: Trail;

  constructor(store: ConstraintStore, trail: Trail) {
    this.store = store;
    this.trail = trail;
  }

  /**
   * Picks false literals of `ref` that suffice to force `implied`, and come before it on the trail; or, if `implied` is
   * NONE, that suffice to violate it. Variables with a non-zero entry in `preferred` are taken first, then large
   * coefficients.
   */
  explain(ref: number, implied: number, preferred: Uint8Array | null = null): void {
    const { store, trail } = this;
    const size = store.size(ref);
    const limit = implied === NONE ? trail.size : trail.position[implied >> 1];
    this.size = 0;
    if (implied !== NONE && store.kind(ref) === CARDINALITY && store.degree(ref) === size - 1) {
      this.explainByAtMostOne(ref, limit);
      return;
    }
    this.ticks = size;
    if (size > this.literals.length) this.literals = withRoom(this.literals, size);
    if (store.kind(ref) === WIDE) {
      this.explainWide(ref, implied, limit);
      return;
    }
    const { words, numbers } = store;
    const { value, level, position } = trail;
    const { literals } = this;
    const first = store.kind(ref) === GENERAL ? store.coefficientsAt(ref) : -1;
    // The explanation is complete once it, and the negation of `implied`, take more than `slack` away.
    let slack = store.coefficientSum(ref) - store.degree(ref);
    let candidates = 0;
    for (let at = 0; at < size; at++) {
      const literal = words[ref + LITERALS + at];
      if (literal === implied) slack -= first < 0 ? 1 : numbers[first + at];
      else if (value[literal] !== FALSE || position[literal >> 1] >= limit) continue;
      else if (level[literal >> 1] === 0) slack -= first < 0 ? 1 : numbers[first + at];
      else literals[candidates++] = at;
    }
    // A chosen candidate is stored as its complement.
    for (let pass = preferred === null ? 1 : 0; pass < 2; pass++) {
      for (let next = 0; next < candidates && slack >= 0; next++) {
        const at = literals[next];
        if (at < 0 || (pass === 0 && preferred?.[words[ref + LITERALS + at] >> 1] === 0)) continue;
        slack -= first < 0 ? 1 : numbers[first + at];
        literals[next] = ~at;
      }
    }
    for (let next = 0; next < candidates; next++) {
      if (literals[next] < 0) literals[this.size++] = words[ref + LITERALS + ~literals[next]];
    }
  }

  /** Its one false literal forces all the others. A conflict may ask for thousands of them, so the cursor keeps its place. */
  private explainByAtMostOne(ref: number, limit: number): void {
    const { store, trail } = this;
    const size = store.size(ref);
    let at = store.words[ref + CURSOR];
    for (let left = size; left > 0 && !trail.isFalseBefore(store.literal(ref, at), limit); left--)
      at = at + 1 === size ? 0 : at + 1;
    store.words[ref + CURSOR] = at;
    this.ticks = Math.min(size, AT_MOST_ONE_TICKS);
    const literal = store.literal(ref, at);
    if (trail.level[literal >> 1] > 0) this.literals[this.size++] = literal;
  }

  private explainWide(ref: number, implied: number, limit: number): void {
    const { store, trail } = this;
    const { coefficients, degree } = store.wide(ref);
    let slack = -degree;
    const candidates: number[] = [];
    coefficients.forEach((coefficient, at) => {
      const literal = store.literal(ref, at);
      const isFalse = trail.isFalseBefore(literal, limit);
      if (literal === implied || (isFalse && trail.isFixed(literal))) return;
      slack += coefficient;
      if (isFalse) candidates.push(at);
    });
    for (const at of candidates) {
      if (slack < 0n) return;
      slack -= coefficients[at];
      this.literals[this.size++] = store.literal(ref, at);
    }
  }
}
