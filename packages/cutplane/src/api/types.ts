import type { Condition, Constraint, Expression, Integer, Nested, Variable } from "@cutplane/model";
import type { Options } from "../options/row.ts";
import type { Pluggable, Plugin, PluginOptions } from "../plugins.ts";

/** Arrays of numbers in the shape of some arrays of expressions. */
type ValuesOf<Items> = Items extends Iterable<infer Item> ? ValuesOf<Item>[] : number;

/** A value for each variable of a model. It has been checked against every constraint, in exact arithmetic. */
export interface Solution {
  /** A condition gives 1 or 0, and a decimal or a fraction the nearest number. Throws if a number cannot hold a whole value exactly. */
  value(expression: Expression): number;
  /** The exact value: a decimal where that is exact, and else a fraction such as `7/3`. */
  valueText(expression: Expression): string;
  /** Throws if the value is not whole. */
  bigValue(expression: Expression): bigint;
  isTrue(condition: Condition): boolean;
  /** Every variable's value, by name. That of a real is the nearest number. */
  values(): Record<string, Integer>;
  /** The `value` of each expression in a list or a grid, in the same shape. */
  values<Items extends Iterable<Nested<Expression>>>(expressions: Items): ValuesOf<Items>;
  /** The soft constraints that it breaks. */
  broken(): Constraint[];
  /**
   * The value of the first objective, the costs of soft constraints included, or null if there is none. It is a bigint
   * only past the safe integers. One that is not whole is the nearest number.
   */
  readonly objective: number | bigint | null;
  /**
   * `objective` in full, as a decimal. One that does not end is a fraction such as `7/3` if the model has real
   * variables, and else has 20 or more decimals.
   */
  readonly objectiveText: string | null;
  /** The values of all objectives, in order of priority. */
  readonly objectives: readonly (number | bigint)[];
}

/** An incremental solver's counts run on from solve to solve. */
export interface Statistics {
  /** The time of this call. */
  readonly seconds: number;
  readonly conflicts: number;
  readonly decisions: number;
  readonly propagations: number;
  readonly restarts: number;
  /** How many threads searched. The other counts are those of the calling thread. */
  readonly threads: number;
}

/**
 * `optimal` if it is proved best. `satisfiable` if there is no objective, or the solve was stopped first.
 * `unbounded` if there are better solutions without end, which takes a variable that lacks a bound.
 */
export interface Solved extends Solution {
  readonly status: "optimal" | "satisfiable" | "unbounded";
  /** With `unbounded`: a step for each variable, by name. Adding it any number of times gives a solution. */
  readonly ray?: Readonly<Record<string, Integer>>;
  /** No solution has a better `objective`. */
  readonly bound: number | bigint | null;
  /** `bound` in full, written like `objectiveText`. */
  readonly boundText: string | null;
  /** With `satisfiable` and an objective: what ended the search before it had proved the solution best. */
  readonly stoppedBy?: "gap" | Unknown["stoppedBy"];
  readonly statistics: Statistics;
}

export interface Unsatisfiable {
  readonly status: "unsatisfiable";
  /** Assumptions that cannot all hold. If it is empty, the model has no solution at all. */
  readonly failedAssumptions: readonly Condition[];
  readonly statistics: Statistics;
}

/** The solve was stopped before it had a solution. */
export interface Unknown {
  readonly status: "unknown";
  readonly bound: number | bigint | null;
  /** `bound` in full, written like a solution's `objectiveText`. */
  readonly boundText: string | null;
  readonly stoppedBy: "timeLimit" | "conflictLimit" | "signal";
  readonly statistics: Statistics;
}

export type Result = Solved | Unsatisfiable | Unknown;

export interface Progress {
  readonly seconds: number;
  readonly conflicts: number;
  readonly objective: number | bigint | null;
  readonly bound: number | bigint | null;
  /** The best solution so far. It is decoded and checked when you ask for it. */
  solution(): Solution | null;
}

export interface Enumeration {
  /**
   * `exhausted`: there are no more. `enough`: `count` was reached. `stopped`: by a limit or the signal, and then the
   * last solution may not be the next best.
   */
  readonly status: "exhausted" | "enough" | "stopped";
  /** Best first. */
  readonly solutions: readonly Solution[];
  readonly statistics: Statistics;
}

export type Explanation =
  | {
      readonly status: "unsatisfiable";
      /** Constraints that cannot all hold. */
      readonly conflict: readonly Constraint[];
      /** Whether each of them is needed. False only after a stop. */
      readonly minimal: boolean;
    }
  | { readonly status: "satisfiable"; readonly solution: Solution }
  | { readonly status: "unknown" };

declare const preloaded: unique symbol;

/** The parts that `preload` has fetched. */
export interface Preloaded {
  readonly [preloaded]: true;
}

/** How to search: the options of docs/options.md, and plug-ins. */
export interface SolverOptions
  extends Omit<Options, Pluggable>,
    PluginOptions,
    Readonly<{ [Name in Pluggable]?: Options[Name] | (string & {}) }> {
  /** They add choices, and options of their own. */
  readonly plugins?: readonly Plugin[] | undefined;
  /** Lets the synchronous calls use parts that load asynchronously. */
  readonly preloaded?: Preloaded | undefined;
}

/** A call that reaches a limit, or is aborted, returns what it has. It does not throw. */
export interface Limits extends Pick<Options, "timeLimit" | "conflictLimit"> {
  readonly signal?: AbortSignal | undefined;
}

/** The gaps are between the first objective and its bound. Reaching either one ends the call. */
export interface SolveOptions extends Limits, Pick<Options, "relativeGap" | "absoluteGap"> {
  /** Conditions that hold for this call only. */
  readonly assume?: Iterable<Condition> | undefined;
  /** Values to try first, by variable or by name. If they make a whole solution, the result is at least as good. */
  readonly start?:
    | Iterable<readonly [Variable, Integer | boolean]>
    | Readonly<Record<string, Integer | boolean>>
    | undefined;
  /** Called when the best solution has changed, and about ten times a second besides. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

export interface EnumerateOptions extends Limits {
  /** Conditions that hold for this call only. */
  readonly assume?: Iterable<Condition> | undefined;
  /** How many solutions are enough. By default, all are listed. */
  readonly count?: number | undefined;
  /** Solutions count as different only if one of these differs. By default, all variables. */
  readonly over?: Iterable<Variable | Condition> | undefined;
  /** Called with each solution as it is found. */
  readonly onSolution?: ((solution: Solution) => void) | undefined;
}

export interface ExplainOptions extends Limits {
  /** The constraints that may be blamed. The others are taken as given. By default, all hard ones. */
  readonly among?: Iterable<Constraint> | undefined;
}
