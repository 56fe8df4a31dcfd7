import type { Integer, Result, Solved, SolverOptions } from "cutplane";

/** To a worker: one request, and perhaps "stop" later. */
export interface Request {
  readonly file: File;
  readonly options: SolverOptions;
}

export interface Sample {
  readonly seconds: number;
  readonly conflicts: number;
  readonly objective: number | bigint | null;
  readonly bound: number | bigint | null;
}

/** By name. A value that no number prints as is its exact text, such as `1/3`. */
export type Values = Record<string, Integer | string>;

/** From a worker: any number of "progress", and then one of the others. */
export type Reply =
  | { readonly kind: "progress"; readonly sample: Sample }
  | {
      readonly kind: "done";
      readonly sample: Sample;
      readonly status: Result["status"];
      readonly values: Values | null;
      readonly objectiveText?: Solved["objectiveText"] | undefined;
      readonly ray?: Solved["ray"];
    }
  | { readonly kind: "failed"; readonly message: string; readonly line: number };
