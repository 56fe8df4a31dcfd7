import type { Encoding } from "@cutplane/encoding";
import { type Assignment, checkAssignment, type MixedAssignment, type Problem } from "@cutplane/problem";
import type { Status } from "../solver/solver.ts";
import { certify } from "../tasks/certify.ts";
import type { Ending } from "../tasks/enumerate.ts";
import { costOf } from "../tasks/search.ts";

/** A solution that has passed the exact check. */
export interface Checked {
  readonly problem: Problem;
  readonly assignment: MixedAssignment;
  /** In the problem's own sense and units. */
  readonly objective: string | null;
}

/** What is known about a problem, in its own terms. */
export interface Answer {
  readonly status: Status | "unbounded";
  readonly best: Checked | null;
  readonly bound: string | null;
  /** With `unbounded`: each time that it is added to `best`, that stays a solution. They improve without end. */
  readonly ray?: Assignment;
  /** After a listing: why there are no more solutions in it. */
  readonly ending?: Ending;
}

export interface BestRequest {
  /** Values to try first, by variable. */
  readonly start?: ReadonlyMap<number, bigint> | undefined;
  /** Called from inside the solver with the value of each better solution. */
  onBetter?(objective: string): void;
  /** Called between slices of work. */
  onSlice?(): void;
}

export type Blame =
  | { readonly status: "unsatisfiable"; readonly rows: readonly number[]; readonly minimal: boolean }
  | { readonly status: "satisfiable"; readonly solution: Checked }
  | { readonly status: "unknown" };

/** How far a running solve has come, in the problem's own sense and units. */
export interface Standing {
  readonly objective: string | null;
  readonly bound: string | null;
  /** Null before the first solution, and another object for each. */
  readonly found: object | null;
  /** Set for a problem with reals, whose two values are exact and need not be whole in any unit. */
  readonly isExact?: boolean;
  /** Decodes and checks the best solution. */
  best(): Checked | null;
}

/** From an engine's terms to the user's. */
export interface Translation {
  decode(values: Uint8Array): MixedAssignment;
  objectiveText(value: bigint): string;
}

/** What an observer of the engine sees of the user's problem. */
export interface Watched {
  readonly given: Problem;
  /** It is the given one, or what presolve leaves of that once the reals are gone. */
  readonly searched: Problem;
  /** From the encoding of the searched problem. */
  translation(encoding: Encoding): Translation;
}

export const NO_ANSWER: Answer = { status: "unknown", best: null, bound: null };

export const NO_STANDING: Standing = { objective: null, bound: null, found: null, best: () => null };

/** For a solution of a problem that has no real variable. */
export function wholeValuesOf({ assignment }: Checked): Assignment {
  return assignment as Assignment;
}

/** Decodes what a solver has found, and checks it against the problem. A fault is an internal error. */
export function checked(problem: Problem, encoding: Encoding, values: Uint8Array): Checked {
  const assignment = encoding.decode(values);
  const objective = encoding.objective && encoding.objectiveText(costOf(encoding.objective, values));
  return checkedSolution(problem, assignment, objective);
}

/** A fault is an internal error, and so is a value other than the `claimed` one. */
export function checkedSolution(problem: Problem, assignment: MixedAssignment, claimed?: string | null): Checked {
  const verdict = checkAssignment(problem, assignment);
  certify(verdict, claimed === undefined ? verdict.objective : claimed);
  return { problem, assignment, objective: verdict.objective };
}
