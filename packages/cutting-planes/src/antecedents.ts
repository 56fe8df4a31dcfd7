import { CLAUSE, ClauseExplainer, type Engine, LITERALS } from "@cutplane/core";

/**
 * A conflict or a reason seen as a clause, in `literals[start..end)` until the next `open`. A stored clause is read in
 * place, so the range may hold the implied literal and literals that are fixed at the root.
 */
export class Antecedents {
  literals: Int32Array = new Int32Array(0);
  start = 0;
  end = 0;
  private readonly engine: Engine;
  private readonly explainer: ClauseExplainer;

  constructor(engine: Engine) {
    this.engine = engine;
    this.explainer = new ClauseExplainer(engine.store, engine.trail);
  }

  /** The arguments are those of `ClauseExplainer.explain`. */
  open(ref: number, implied: number, preferred: Uint8Array): void {
    const { store, statistics } = this.engine;
    if (store.kind(ref) === CLAUSE) {
      const size = store.size(ref);
      statistics.ticks += size;
      this.literals = store.words;
      this.start = ref + LITERALS;
      this.end = ref + LITERALS + size;
    } else {
      this.explainer.explain(ref, implied, preferred);
      statistics.ticks += this.explainer.ticks;
      this.literals = this.explainer.literals;
      this.start = 0;
      this.end = this.explainer.size;
    }
  }

  /** @internal Lets go of the store's arena, which would keep the kernels' memory alive after they have left it. */
  close(): void {
    this.literals = this.explainer.literals;
    this.start = this.end = 0;
  }
}
