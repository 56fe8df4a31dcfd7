import { type Engine, Inequality, sortTerms, withRoom } from "@cutplane/core";

/** Counts how often each literal has become false, which is how often a watch on it is visited. */
export class LiteralActivity {
  private readonly engine: Engine;
  private falsified: Float64Array = new Float64Array(0);
  /** Indices of terms as its literals, and their activities as its coefficients, so that `sortTerms` can order them. */
  private readonly terms: Inequality = new Inequality();
  private head = 0;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  grow(capacity: number): void {
    this.falsified = withRoom(this.falsified, 2 * capacity);
  }

  follow(): void {
    const { literals, size } = this.engine.trail;
    for (; this.head < size; this.head++) this.falsified[literals[this.head] ^ 1]++;
  }

  backtrack(size: number): void {
    if (this.head > size) this.head = size;
  }

  /** The share of a constraint's activity that lies in its quietest sufficient watches, where watches tend to settle. */
  watchedShare(ref: number): number {
    const { terms } = this;
    const { store } = this.engine;
    let total = 0;
    terms.size = 0;
    for (let at = 0; at < store.size(ref); at++) {
      const activity = 1 + this.falsified[store.literal(ref, at)];
      terms.push(at, activity);
      total += activity;
    }
    sortTerms(terms);
    let watched = 0;
    let missing = store.degree(ref) + store.coefficient(ref, 0);
    for (let next = terms.size - 1; next >= 0 && missing > 0; next--) {
      watched += terms.coefficients[next];
      missing -= store.coefficient(ref, terms.literals[next]);
    }
    return watched / total;
  }
}
