import type { Observer } from "@cutplane/core";
import type { Encoding, Problem } from "@cutplane/formats";
import type { Config, Outcome } from "cutplane/internal";

/** Makes the observer of the engine, once the problem has been encoded. */
export type Observe = (encoding: Encoding) => Observer;

export interface Attached {
  /** Options that it needs in place of the job's. */
  readonly overrides?: Partial<Config>;
  /** Called once the file is read, unless the run is stopped first. `problem` is the one `read`, less its real variables. */
  start(problem: Problem, read: Problem): Observe | Promise<Observe>;
  /** Called after the answer is printed, also when the run was stopped. It may throw a `Failure`. */
  close?(outcome: Outcome): void | Promise<void>;
}
