import type { Assignment, MixedAssignment, Problem } from "@cutplane/problem";
import type { Store } from "@cutplane/problem/internal";
import { fractionText, narrow, nearestDouble, type Rational } from "@cutplane/problem/internal";

const LINE_LENGTH = 4000;

/** How a model is printed: `x1 -x2`, `1 -2 0`, `10` or `name=value`. */
export function modelStyle({ format, variables }: Store): "literals" | "dimacs" | "digits" | "values" {
  if (format === "lp" || format === "mps" || variables.integers.size > 0) return "values";
  if (variables.prefix !== "" || variables.names.count > 0) return "literals";
  return format === "wcnf" ? "digits" : "dimacs";
}

/** The `v` lines of the competition protocol, each without its line end. */
export function* modelLines(problem: Problem, assignment: MixedAssignment): Generator<string> {
  const store = problem.store;
  const style = modelStyle(store);
  if (style === "digits") {
    yield digitLine(store, assignment as Assignment);
    return;
  }
  let line = "v";
  for (const [name, value] of entries(store, assignment)) {
    if (line.length > LINE_LENGTH) {
      yield line;
      line = "v";
    }
    if (style === "values") line += ` ${valueWord(name, value)}`;
    else
      line += `${Number(value) > 0 ? " " : " -"}${style === "dimacs" || !/^-|[\s=]/.test(name) ? name : `"${name}"`}`;
  }
  yield style === "dimacs" ? `${line} 0` : line;
}

/** The steps of a ray that are not 0, as comments, which other readers of the protocol pass over. */
export function* rayLines(problem: Problem, ray: Assignment): Generator<string> {
  const { store } = problem;
  let line = "c ray";
  for (const [name, step] of entries(store, ray)) {
    if (narrow(step) === 0) continue;
    if (line.length > LINE_LENGTH) {
      yield line;
      line = "c ray";
    }
    line += ` ${valueWord(name, step)}`;
  }
  yield line;
}

function valueWord(name: string, value: Rational): string {
  return `${/\s/.test(name) ? `"${name}"` : name}=${fractionText(value)}`;
}

/**
 * Each variable's value by name, for JSON. An integer that a double cannot hold exactly is a decimal string. A fraction
 * is the nearest number.
 */
export function modelObject(problem: Problem, assignment: MixedAssignment): Record<string, number | string> {
  // No prototype, since a variable may be named __proto__.
  const model: Record<string, number | string> = Object.create(null);
  for (const [name, value] of entries(problem.store, assignment)) {
    const exact = typeof value === "object" ? nearestDouble(value) : narrow(value);
    model[name] = typeof exact === "number" ? exact : String(exact);
  }
  return model;
}

/** Each real variable's exact value by name: a decimal, or `p/q`. */
export function exactRealsObject(problem: Problem, assignment: MixedAssignment): Record<string, string> {
  const { variables } = problem.store;
  const texts: Record<string, string> = Object.create(null);
  for (const variable of variables.reals.keys()) texts[variables.name(variable)] = fractionText(assignment[variable]);
  return texts;
}

function* entries<Value>({ variables }: Store, assignment: ArrayLike<Value>): Generator<[string, Value | 0]> {
  for (let number = 1; number <= variables.declaredCount; number++) {
    yield [String(number), assignment[variables.withNumber(number)] ?? 0];
  }
  for (let variable = variables.prefix === "" ? variables.numberedCount : 0; variable < variables.count; variable++) {
    if (!variables.isHidden(variable)) yield [variables.name(variable), assignment[variable]];
  }
}

/** The MaxSAT Evaluation wants all digits on one line. */
function digitLine({ variables }: Store, assignment: Assignment): string {
  const digits = new Uint8Array(variables.declaredCount).fill(48);
  for (let variable = 0; variable < variables.numberedCount; variable++) {
    if (assignment[variable] > 0) digits[variables.numbers === null ? variable : variables.numbers.get(variable) - 1]++;
  }
  return `v ${new TextDecoder().decode(digits)}`;
}
