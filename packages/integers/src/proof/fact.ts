import type { Handle } from "@cutplane/core/internal";
import type { Bounds } from "../bounds.ts";
import type { LinearRow } from "../contracts.ts";
import { addTerm, merged } from "../normal-form.ts";

/** A row over views and literals that the checker holds, with each view written out in its bits. */
export interface Fact {
  /** Null if the terms cancel once they are written out. */
  readonly handle: Handle | null;
  readonly byView: ReadonlyMap<number, number>;
  /** A literal that satisfies the row alone, whatever the bits are, may have an infinite coefficient. */
  readonly byLiteral: ReadonlyMap<number, number>;
  readonly degree: number;
}

export function factOf(row: LinearRow, handle: Handle | null, bounds: Bounds): Fact {
  let { byView, byLiteral, degree } = merged(row, bounds);
  for (const enforcer of Array.from(row.enforcers ?? [])) {
    degree -= addTerm(byLiteral, enforcer ^ 1, Number.POSITIVE_INFINITY);
  }
  return { handle, byView, byLiteral, degree };
}

/** A view and its negative add up to 0, so two bounds that cross contradict each other. */
export function orderOf(view: number): Fact {
  const byView = new Map<number, number>().set(view, 1).set(view ^ 1, 1);
  return { handle: null, byView, byLiteral: new Map(), degree: 0 };
}
