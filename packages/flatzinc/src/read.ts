import { InputError } from "@cutplane/formats";
import type { MixedAssignment, Problem } from "@cutplane/problem";
import { textOf } from "@cutplane/problem/internal";
import { Domains } from "./domains.ts";
import type { FloatOptions } from "./floats.ts";
import { code } from "./lexer.ts";
import { lower } from "./lower.ts";
import { shownVariables, solutionWriter } from "./output.ts";
import { parse } from "./parser.ts";
import { adviceOf } from "./search.ts";
import { Fault } from "./syntax.ts";

export interface FlatZinc {
  readonly problem: Problem;
  /** Two solutions are different only if one of these variables differs. */
  readonly shown: readonly number[];
  /** The lines of a solution, without the dashes that end it. */
  solutionText(assignment: MixedAssignment): string;
}

export interface ReadOptions extends FloatOptions {
  /** The file's name, for messages. */
  readonly name: string;
  /** Leaves out the search annotations. */
  readonly isSearchFree?: boolean | undefined;
}

/** Reads FlatZinc, and yields after every few milliseconds. What is malformed or unsupported is an `InputError`. */
export function* readFlatZinc(
  bytes: Uint8Array,
  { name, isSearchFree, ...options }: ReadOptions,
): Generator<void, FlatZinc, void> {
  try {
    const domains = new Domains();
    const model = yield* parse(bytes, domains, options);
    const builder = yield* lower(model, domains);
    const { outputs, annotations } = model;
    if (!isSearchFree) builder.problem.store.advice = adviceOf(annotations, builder);
    return {
      problem: builder.problem,
      shown: shownVariables(outputs, builder),
      solutionText: solutionWriter(outputs, builder),
    };
  } catch (error) {
    throw error instanceof Fault ? located(error, bytes, name) : error;
  }
}

function located({ position, message }: Fault, bytes: Uint8Array, file: string): InputError {
  const newline = code("\n");
  const before = bytes.subarray(0, position);
  const line = before.reduce((count, byte) => count + Number(byte === newline), 1);
  const column = textOf(bytes, before.lastIndexOf(newline) + 1, position).length + 1;
  return new InputError(file, line, column, message);
}
