import { type Engine, NONE, withRoom } from "@cutplane/core";

/**
 * Finds what has made a constraint propagate or fail. A learned clause is stated after the jump back, when the trail's
 * arrays still show the conflict. At other times they may be stale, so the result is only a guess.
 */
export class Causes {
  private readonly engine: Engine;
  /** By variable: the latest walk that has met it. */
  private metBy: Float64Array = new Float64Array(0);
  private walk = 0;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** The positions on the trail, rising and below `end`, that lead to `ref` from the root and the variables of `given`. */
  of(ref: number, end: number, given: Iterable<number>): Int32Array {
    const { store, trail, variableCount } = this.engine;
    const { literals, position, reason, rootSize } = trail;
    this.metBy = withRoom(this.metBy, variableCount);
    const { metBy } = this;
    const walk = ++this.walk;
    for (const literal of given) metBy[literal >> 1] = walk;
    const found: number[] = [];
    const addCauses = (constraint: number, before: number): void => {
      for (let at = 0, size = store.size(constraint); at < size; at++) {
        const literal = store.literal(constraint, at);
        const cause = position[literal >> 1];
        if (cause >= before || literals[cause] !== (literal ^ 1) || metBy[literal >> 1] === walk) continue;
        metBy[literal >> 1] = walk;
        found.push(cause);
      }
    };
    addCauses(ref, end);
    for (const cause of found) {
      const next = reason[literals[cause] >> 1];
      if (cause >= rootSize && next > NONE) addCauses(next, cause);
    }
    return Int32Array.from(found).sort();
  }
}
