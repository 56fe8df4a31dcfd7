import { type Engine, LITERALS, withRoom } from "@cutplane/core";

/** Bumps the variable of each literal that a conflict meets, once per literal. A variable met in both signs gets two. */
export class Bumper {
  private readonly engine: Engine;
  /** By literal: the last conflict that met it. */
  private metIn: Float64Array = new Float64Array(0);
  private conflict = 0;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  startConflict(): void {
    this.conflict++;
    if (this.metIn.length < 2 * this.engine.capacity) this.metIn = withRoom(this.metIn, 2 * this.engine.capacity);
  }

  bumpStored(ref: number): void {
    const { store } = this.engine;
    this.bump(store.words, ref + LITERALS, ref + LITERALS + store.size(ref));
  }

  bump(literals: Int32Array, start: number, end: number): void {
    const { metIn, conflict } = this;
    const { order } = this.engine;
    for (let at = start; at < end; at++) {
      const literal = literals[at];
      if (metIn[literal] === conflict) continue;
      metIn[literal] = conflict;
      order.bump(literal >> 1);
    }
  }
}
