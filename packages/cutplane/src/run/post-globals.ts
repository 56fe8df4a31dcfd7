import type { PropagatedKind, Shifted } from "@cutplane/constraints/internal";
import type { LaidOut } from "@cutplane/encoding/internal";
import type { Integers } from "@cutplane/integers";
import { type Argument, mapOperands } from "@cutplane/problem/internal";

/** Hands global constraints to their propagators. */
export class GlobalPoster {
  private readonly integers: Integers;
  /** By variable. `addGlobal` has made sure that every integer in an argument has one. */
  private readonly integerViews: ReadonlyMap<number, number>;
  /** The views made here: by Boolean variable, and at -1 the one for constants. */
  private readonly ownViews = new Map<number, number>();
  private nextRow = 0;

  constructor(integers: Integers, integerViews: ReadonlyMap<number, number>) {
    this.integers = integers;
    this.integerViews = integerViews;
  }

  /** Posts those that are new. It may be dropped at any pause, and the next call goes on from there. */
  *post({ store, layout, mark }: LaidOut): Generator<void> {
    const shifted = ({ variable, sign, offset }: Argument): Shifted => {
      const view = this.integerViews.get(variable) ?? this.ownViews.get(variable) ?? this.addView(variable, layout);
      return { view: sign === 1 ? view : view ^ 1, offset };
    };
    for (const [row, global] of store.globals) {
      if (row < this.nextRow || row >= mark.rows) continue;
      (global.kind as PropagatedKind).post(mapOperands(global, shifted), this.integers);
      this.nextRow = row + 1;
      yield;
    }
  }

  /** A Boolean is tied to its view by clauses, and not as a bit, so that the search still decides it as a Boolean. */
  private addView(variable: number, layout: LaidOut["layout"]): number {
    const { integers } = this;
    const view = integers.addInteger(0, variable < 0 ? 0 : 1);
    this.ownViews.set(variable, view);
    if (variable < 0) return view;
    const [literal, isOne] = [layout.literal(2 * variable), integers.atLeast(view, 1)];
    integers.engine.addRow([literal ^ 1, isOne], [1, 1], 2, 1);
    integers.engine.addRow([literal, isOne ^ 1], [1, 1], 2, 1);
    return view;
  }
}
