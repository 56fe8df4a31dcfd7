import type { Observer } from "@cutplane/core";
import type { Encoding } from "@cutplane/formats";
import type { Config, Outcome, Watched } from "cutplane/internal";
import type { Source } from "cutplane/tasks/proof";

/** Makes the observer of the engine, once the problem has been encoded. */
export type Observe = (encoding: Encoding, reduction: Source["reduction"]) => Observer;

export interface Attached {
  /** Options that it needs in place of the job's. */
  readonly overrides?: Partial<Config>;
  /** Called once the file is read, unless the run is stopped first. */
  start(watched: Watched): Observe | Promise<Observe>;
  /** Called after the answer is printed, also when the run was stopped. It may throw a `Failure`. */
  close?(outcome: Outcome): void | Promise<void>;
}
