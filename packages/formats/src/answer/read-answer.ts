import type { Assignment, MixedAssignment, Problem } from "@cutplane/problem";
import type { Store } from "@cutplane/problem/internal";
import {
  type Exact,
  fractionText,
  leastCommonMultiple,
  narrow,
  narrowFraction,
  nearestDouble,
  parseFraction,
  quote,
  type Rational,
  toFraction,
  withHelpers,
} from "@cutplane/problem/internal";
import { InputError } from "../input-error.ts";
import { Transcoder } from "../read/transcoder.ts";
import { modelStyle } from "./model.ts";

/** What a solver printed. Nothing in it has been verified. */
export interface Answer {
  /** From the `s` line, or null if there is none. */
  readonly status: "optimal" | "satisfiable" | "unsatisfiable" | "unbounded" | "unknown" | null;
  /** The value on the last `o` line, spelled as `checkAssignment` spells it, or null. */
  readonly objective: string | null;
  /** From the `v` lines, or null if there are none. A variable that they leave out is 0, and a fraction is rounded. */
  readonly assignment: Assignment | null;
  /** The same with exact fractions, which is the one to check. Only if the problem has real variables. */
  readonly exactAssignment?: MixedAssignment;
  /** The variables that the `v` lines leave out. */
  readonly missing: readonly number[];
  /** From the `c ray` lines of an unbounded answer, if it has any. A variable that they leave out has the step 0. */
  readonly ray?: Assignment;
}

const STATUSES = new Map<string, Answer["status"]>([
  ["OPTIMUM FOUND", "optimal"],
  ["SATISFIABLE", "satisfiable"],
  ["UNSATISFIABLE", "unsatisfiable"],
  ["UNBOUNDED", "unbounded"],
  ["UNKNOWN", "unknown"],
  ["UNSUPPORTED", "unknown"],
]);

interface Line {
  readonly number: number;
  readonly text: string;
}

type Fail = (line: Line, index: number, cause: string) => never;

/** Reads any solver's output in the competition protocol. Lines of other kinds are ignored. */
export function parseAnswer(problem: Problem, output: string | Uint8Array, name: string = "<answer>"): Answer {
  const fail: Fail = (line, index, cause) => {
    throw new InputError(name, line.number, index + 1, cause);
  };
  const text = typeof output === "string" ? output : new TextDecoder().decode(new Transcoder().convert(output, true));
  let status: Answer["status"] = null;
  let objective: string | null = null;
  let model: Line[] = [];
  const steps: Line[] = [];
  let modelIsOld = false;
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    const line = { number: index + 1, text: raw.trim() };
    const kind = /^[sov](?=\s|$)/i.exec(line.text)?.[0].toLowerCase();
    const rest = line.text.slice(1).trim();
    if (kind === "s") {
      const said =
        STATUSES.get(rest.toUpperCase().replace(/\s+/, " ")) ?? fail(line, 2, `${quote(rest)} is not a status`);
      if (status !== null && status !== said) fail(line, 0, "this status contradicts an earlier one");
      status = said;
    } else if (kind === "o") {
      objective = fractionText(
        numberOf(rest.split(/\s/)[0]) ?? fail(line, 2, `expected a number, found ${quote(rest)}`),
      );
      // Some solvers print a model with every improvement. The last one counts.
      modelIsOld = true;
    } else if (kind === "v") {
      if (modelIsOld) model = [];
      modelIsOld = false;
      model.push(line);
    } else if (/^c ray\s/.test(line.text)) steps.push({ ...line, text: line.text.replace("ray", "   ") });
  }
  if (model.length === 0) return { status, objective, assignment: null, missing: [] };
  const { store } = problem;
  const ray = status === "unbounded" && steps.length > 0 ? madeWhole(readModel(store, steps, fail).values) : undefined;
  const { values, missing } = readModel(store, model, fail);
  const exactAssignment = withHelpers(store.variables.helpers, values, ray);
  const assignment = exactAssignment.map((value) => (typeof value === "object" ? nearestDouble(value) : value));
  return {
    status,
    objective,
    assignment,
    missing,
    ...(store.variables.reals.size > 0 && { exactAssignment }),
    ...(ray && { ray }),
  };
}

/** A number such as `+1.50e1` or `2/3`, or null if it is none. */
function numberOf(text: string): Rational | null {
  const value = parseFraction(text.replaceAll("−", "-"));
  return value && narrowFraction(value);
}

/** The least multiple of a ray that has no fraction. */
function madeWhole(steps: readonly Rational[]): Assignment {
  const fractions = steps.map(toFraction);
  const factor = BigInt(
    fractions.reduce<Exact>((all, { denominator }) => leastCommonMultiple(all, narrow(denominator)), 1),
  );
  return fractions.map(({ numerator, denominator }) => narrow(numerator * (factor / denominator)));
}

function readModel(store: Store, lines: readonly Line[], fail: Fail): { values: Rational[]; missing: number[] } {
  const variables = store.variables;
  const values = new Array<Rational | null>(variables.count).fill(null);
  const digits = digitsOf(store, lines);
  if (digits !== null) {
    for (let number = 1; number <= digits.length; number++) {
      const variable = variables.withNumber(number);
      if (variable >= 0) values[variable] = Number(digits[number - 1]);
    }
  } else {
    for (const line of lines) {
      for (const { 0: word, index } of line.text.matchAll(/(?<=\s)(?:[-~−]?"[^"]*"(?!\w))?\S*(?<=\S)/g)) {
        const [name, value] = readWord(store, word);
        const variable = findVariable(store, name);
        const isReal = variables.reals.has(variable);
        if (value === null || (typeof value === "object" && !isReal)) {
          fail(line, index, `${quote(word)} does not give ${isReal ? "a decimal or a fraction" : "an integer value"}`);
        }
        // Other solvers list the gaps in a numbering and their own helpers; the 0 ends a DIMACS model.
        if (variable < 0 && /^x?\d+$/.test(name)) continue;
        if (variable < 0) fail(line, index, `the problem has no variable ${quote(name)}`);
        const earlier = values[variable];
        if (earlier !== null && fractionText(earlier) !== fractionText(value))
          fail(line, index, `${quote(name)} is given two values`);
        values[variable] = value;
      }
    }
  }
  const missing: number[] = [];
  for (const [variable, value] of values.entries())
    if (value === null && !variables.isHidden(variable)) missing.push(variable);
  return { values: values.map((value) => value ?? 0), missing };
}

/** The model as a digit per variable, if it is in that form and not the older list of literals. */
function digitsOf(store: Store, lines: readonly Line[]): string | null {
  const parts = lines.map(({ text }) => text.slice(1).trim());
  if (modelStyle(store) !== "digits" || parts.some((part) => /[^01\s]/.test(part))) return null;
  const digits = parts.join("").replace(/\s/g, "");
  if (digits.length === store.variables.declaredCount || !parts.some((part) => /\s/.test(part))) return digits;
  // With spaces and another count, "1 10 11" and "1 0" are literals. Any other single digits are no list of literals.
  return digits === "10" || parts.some((part) => /[01]{2}/.test(part)) ? null : digits;
}

function readWord(store: Store, word: string): [name: string, value: Rational | null] {
  const unquoted = (name: string): string => (store.variables.find(name) >= 0 ? name : name.replace(/^"(.*)"$/, "$1"));
  const equals = word.lastIndexOf("=");
  if (equals > 0 && !word.endsWith('"')) {
    return [unquoted(word.slice(0, equals)), numberOf(word.slice(equals + 1))];
  }
  const isNegated = /^[-~−]/.test(word) && store.variables.find(word) < 0;
  return [unquoted(isNegated ? word.slice(1) : word), isNegated ? 0 : 1];
}

/** PB solvers call the DIMACS variable 7 `x7`. */
function findVariable({ variables }: Store, name: string): number {
  return variables.find(variables.prefix === "" && /^x\d+$/.test(name) ? name.slice(1) : name);
}
