/**
 * One line of results.jsonl. A record holds what was observed; whether a run counts as solved is worked out from all
 * records together (report/verdicts.ts).
 *
 * Readers ignore fields that they do not know, so a new optional field needs no new version.
 */
export const recordVersion = 1;

export type Status = "optimal" | "satisfiable" | "unsatisfiable" | "unbounded" | "unknown";

/** `timeout` obeyed the signal at the time limit, and `hang` had to be killed. */
export type Ending = "finished" | "timeout" | "hang" | "memory" | "crash";

export interface InstanceFacts {
  readonly name: string;
  /** Of the decompressed content. */
  readonly sha256: string;
  readonly family: string;
  /** `SAT`, `UNSAT`, `UNBOUNDED`, `OPT:<value>`, `UB:<value>` or `?`. */
  readonly expected: string;
}

export interface SolverFacts {
  readonly version: string | null;
  /** A hash of how the solver is called and of the files that make it up, plug-ins included. */
  readonly identity: string;
  /** The template of an external solver. */
  readonly command?: readonly string[];
  readonly plugins?: readonly string[];
}

export interface Limits {
  readonly seconds: number;
  readonly megabytes: number | null;
}

/** What is known of a run before it starts. */
export interface RunFacts {
  /** Equal keys mean the same run. */
  readonly key: string;
  readonly instance: InstanceFacts;
  readonly configuration: string;
  readonly seed: number;
  readonly solver: SolverFacts;
  /** Every resolved option of a Cutplane run. */
  readonly options: Readonly<Record<string, unknown>> | null;
  readonly limits: Limits;
  /** For a replay: the configuration whose search was recorded. */
  readonly replays?: string;
  /** In an ablation: the one switch in which this run differs from the run with the key `base`. */
  readonly flips?: { readonly switch: string; readonly base: string };
}

export interface Answer {
  /** As the solver claimed it. */
  readonly status: Status;
  /** `unchecked`: a solution was claimed, but its model is missing or cut short. Null: none was claimed. */
  readonly model: "valid" | "invalid" | "unchecked" | null;
  /** The value of a valid model, else the last value claimed. */
  readonly objective: string | null;
  /** No solution is better than this, if the solver said so. */
  readonly bound?: string;
  /** Null if the instance has no objective, or neither a solution nor a bound was claimed. */
  readonly sense: "min" | "max" | null;
  /** Set if the instance has real variables: whether the values are exact, or hold only within a tolerance. */
  readonly arithmetic?: "exact" | "floating";
  /** Why the model is invalid or unchecked. */
  readonly fault?: string;
  /** Each better solution that the solver announced. */
  readonly solutions: readonly Solution[];
  /** Each tighter bound that the solver announced, if any. Those of a floating-point solver are rounded. */
  readonly bounds?: readonly Solution[];
}

/** A value of the objective, and when it was printed. */
export interface Solution {
  readonly seconds: number;
  readonly value: string;
}

/** What a checker made of the proof of an unsatisfiable or optimal answer. */
export interface ProofCheck {
  /** `unfinished`: the checker ran out of time or memory, or was killed. `unconfirmed`: it ended without a verdict. */
  readonly result: "verified" | "rejected" | "unfinished" | "unconfirmed";
  /** The checker's own line. A `verified` without it rests on the exit status alone, and is reported as unconfirmed. */
  readonly verdict?: string;
  readonly bytes: number;
  readonly seconds: number;
  /** Why it is rejected or unconfirmed. */
  readonly message?: string;
}

export interface Machine {
  readonly host: string;
  readonly cpu: string;
  readonly cores: number;
  readonly megabytes: number;
  readonly system: string;
  readonly node: string;
}

export interface RunRecord extends RunFacts, Answer {
  readonly version: typeof recordVersion;
  readonly machine: Machine;
  readonly started: string;
  readonly ending: Ending;
  /** What went wrong in a crash. */
  readonly message?: string;
  /** Wall-clock time from start to exit. */
  readonly seconds: number;
  readonly cpuSeconds: number | null;
  readonly peakMegabytes: number | null;
  readonly proof?: ProofCheck;
  /** For the base of an ablation: whether each switch has a flipped run. */
  readonly ablation?: Readonly<Record<string, "run" | "skipped">>;
  /** For a flipped run: whether the switch fired in the run of the pair that has it on. */
  readonly fired?: boolean;
  /** The solver's own counters. */
  readonly stats: Readonly<Record<string, number>>;
}
