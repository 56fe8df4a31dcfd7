import type { Integers } from "@cutplane/integers";
import type { GlobalKind, Operands } from "@cutplane/problem/internal";

/** An argument in the engine: the value of a view, plus an offset. A constant has a view that is fixed at 0. */
export interface Shifted {
  readonly view: number;
  readonly offset: number;
}

export interface PropagatedKind extends GlobalKind {
  /** Adds the propagators, rows and clauses that enforce the constraint, at the root. */
  post(operands: Operands<Shifted>, integers: Integers): void;
}
