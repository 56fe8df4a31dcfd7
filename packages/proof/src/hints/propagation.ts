import type { Assignment } from "./assignment.ts";
import { CountedLayer } from "./counted-layer.ts";
import type { Layer } from "./layer.ts";
import { LEARNED, NO_RECORD, type Records } from "./records.ts";
import { WatchedLayer } from "./watched-layer.ts";

/** Unit propagation over all that the checker holds. A layer takes part only once those before it have come to rest. */
export class Propagation {
  private readonly assignment: Assignment;
  private readonly layers: readonly Layer[];

  constructor(records: Records, assignment: Assignment) {
    this.assignment = assignment;
    this.layers = [0, LEARNED].flatMap((learned) => [
      new WatchedLayer(records, assignment, learned),
      new CountedLayer(records, assignment, learned),
    ]);
  }

  /**
   * Starts at the root. `premise` is the last record, and is not attached. Returns a violated record or NO_RECORD, and
   * leaves the assignment that shows it.
   */
  run(premise: number): number {
    const { assignment, layers } = this;
    const rootSize = assignment.size;
    let conflict = assignment.apply(premise) ? NO_RECORD : premise;
    let active = 0;
    while (conflict === NO_RECORD && active < layers.length) {
      const layer = layers[active++];
      assignment.atRoot(rootSize, () => layer.settle(premise));
      conflict = layer.applyEager() || this.toFixpoint(active, premise);
    }
    while (active > 0) layers[--active].rewind(rootSize);
    return conflict;
  }

  private toFixpoint(active: number, premise: number): number {
    const { assignment, layers } = this;
    for (let at = 0; at <= active; ) {
      const { size } = assignment;
      const conflict = at < active ? layers[at].advance() : assignment.apply(premise) ? NO_RECORD : premise;
      if (conflict !== NO_RECORD) return conflict;
      at = assignment.size > size ? 0 : at + 1;
    }
    return NO_RECORD;
  }
}
