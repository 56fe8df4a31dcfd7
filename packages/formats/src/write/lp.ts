import type { Problem } from "@cutplane/problem";
import { absolute, type Exact, printable, symbolOf } from "@cutplane/problem/internal";
import { LinearProgram, type Range } from "./linear-program.ts";
import type { Warn } from "./source.ts";

const LINE_LENGTH = 100;
const NAME = /^[A-Za-z_][\w#$%&().,?@{}|~]{0,200}(?<!,)$/;
/** Keywords, and names that some reader takes for a number or an exponent. */
const RESERVED =
  /^(m(in|ax)(imi[sz]e|imum)?|subject(to)?|such|s\.?t\.?|bounds?|gen(erals?|cons)?|int(egers?)?|bin(ary|aries)?|semis?|sos\d?|pwlobj|lazy|user|end|free|inf.*|nan.*|e\d*)$/i;

export function writeLp(problem: Problem, warn: Warn): Iterable<string> {
  return lines(new LinearProgram(problem, (name) => NAME.test(name) && !RESERVED.test(name), warn));
}

function* lines(program: LinearProgram): Generator<string> {
  const { names, variables, objective } = program;
  const signed = (value: Exact, text: (size: Exact) => string = String): string =>
    `${value < 0 ? "-" : "+"} ${text(absolute(value))}`;
  for (const note of program.notes) yield `\\ ${printable(note)}\n`;

  // Every variable stands in the objective, since some readers refuse one that first appears in a later section.
  yield objective.maximize ? "Maximize\n" : "Minimize\n";
  const costs = variables.map((v) => `${signed(objective.coefficients.get(v) ?? 0, objective.text)} ${names[v]}`);
  if (objective.constant !== 0) costs.push(signed(objective.constant, objective.text));
  yield* wrapped([`${objective.name}:`, ...costs]);

  yield "Subject To\n";
  for (const { name, coefficients, relation, bound, indicator } of program.rows()) {
    const terms = Array.from(coefficients, ([variable, coefficient]) => `${signed(coefficient)} ${names[variable]}`);
    yield* wrapped([
      indicator ? `${name}: ${names[indicator.variable]} = ${indicator.value} ->` : `${name}:`,
      ...(terms.length > 0 ? terms : [`0 ${names[variables[0]]}`]),
      `${symbolOf(relation)} ${bound}`,
    ]);
  }

  const ranged = variables.filter((variable) => program.boundsOf(variable) !== null);
  const binaries = variables.filter((variable) => program.boundsOf(variable) === null);
  const integers = ranged.filter((variable) => !program.isReal(variable));
  if (ranged.length > 0) yield "Bounds\n";
  for (const variable of ranged) {
    const { lower, upper } = program.boundsOf(variable) as Range;
    yield ` ${lower ?? "-inf"} <= ${names[variable]} <= ${upper ?? "+inf"}\n`;
  }
  for (const [heading, list] of [
    ["Generals\n", integers],
    ["Binaries\n", binaries],
  ] as const) {
    if (list.length === 0) continue;
    yield heading;
    yield* wrapped(list.map((variable) => names[variable] as string));
  }
  yield "End\n";
}

function* wrapped(words: readonly string[]): Generator<string> {
  let line = "";
  for (const word of words) {
    if (line !== "" && line.length + word.length >= LINE_LENGTH) {
      yield `${line}\n`;
      line = " ";
    }
    line += ` ${word}`;
  }
  yield `${line}\n`;
}
