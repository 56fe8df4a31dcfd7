import type { Problem } from "@cutplane/problem";
import { AT_LEAST, AT_MOST, ExactColumn, IntColumn, negate, printable } from "@cutplane/problem/internal";
import { LinearProgram } from "./linear-program.ts";
import type { Warn } from "./source.ts";

const NAME = /^(?![*$'"])[!-~]{1,200}$/;
/** Readers tell these from names by their spelling, and let a vector's name be left out. */
const RESERVED =
  /^(marker|name|objsense?|objname|rows|columns|rhs|ranges|bounds|bnd|endata|sos|indicators|q\w*(section|matrix|obj))$/i;
const NONE = -1;

/** Writes free MPS, which is also fixed MPS as long as names and numbers fit its columns. */
export function writeMps(problem: Problem, warn: Warn): Iterable<string> {
  return lines(new LinearProgram(problem, (name) => NAME.test(name) && !RESERVED.test(name), warn));
}

function line(kind: string, first: string, second = "", value: unknown = ""): string {
  return `${` ${kind.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}`.trimEnd()}\n`;
}

function marker(kind: string): string {
  return `    MARKER    'MARKER'                 '${kind}'\n`;
}

function* lines(program: LinearProgram): Generator<string> {
  const { names, variables, objective } = program;
  for (const note of program.notes) yield `* ${printable(note)}\n`;
  yield `NAME          PROBLEM\n${objective.maximize ? "OBJSENSE\n    MAX\n" : ""}ROWS\n${line("N", objective.name)}`;

  // A linked list of entries for each column.
  const firsts = new Int32Array(names.length).fill(NONE);
  const lasts = new Int32Array(names.length);
  const [nexts, entryRows, values] = [new IntColumn(), new IntColumn(), new ExactColumn()];
  const rowNames: string[] = [];
  const bounds = new ExactColumn();
  const indicators: string[] = [];
  for (const { name, coefficients, relation, bound, indicator } of program.rows()) {
    if (indicator) indicators.push(line("IF", name, names[indicator.variable] as string, indicator.value));
    yield line(relation === AT_LEAST ? "G" : relation === AT_MOST ? "L" : "E", name);
    for (const [variable, coefficient] of coefficients) {
      if (firsts[variable] === NONE) firsts[variable] = nexts.length;
      else nexts.set(lasts[variable], nexts.length);
      lasts[variable] = nexts.length;
      nexts.push(NONE);
      entryRows.push(rowNames.length);
      values.push(coefficient);
    }
    rowNames.push(name);
    bounds.push(bound);
  }

  yield "COLUMNS\n";
  let inIntegers = false;
  for (const variable of variables) {
    if (program.isReal(variable) === inIntegers) {
      inIntegers = !inIntegers;
      yield marker(inIntegers ? "INTORG" : "INTEND");
    }
    const name = names[variable] as string;
    const cost = objective.coefficients.get(variable) ?? 0;
    if (cost !== 0 || firsts[variable] === NONE) yield line("", name, objective.name, objective.text(cost));
    for (let entry = firsts[variable]; entry !== NONE; entry = nexts.get(entry)) {
      yield line("", name, rowNames[entryRows.get(entry)], values.get(entry));
    }
  }
  if (inIntegers) yield marker("INTEND");
  yield "RHS\n";
  if (objective.constant !== 0) yield line("", "RHS", objective.name, objective.text(negate(objective.constant)));
  for (const [row, name] of rowNames.entries()) if (bounds.get(row) !== 0) yield line("", "RHS", name, bounds.get(row));

  yield "BOUNDS\n";
  for (const variable of variables) {
    const name = names[variable] as string;
    const range = program.boundsOf(variable);
    if (range === null) yield line("BV", "BND", name);
    else if (range.lower === null && range.upper === null) yield line("FR", "BND", name);
    else {
      yield range.lower === null ? line("MI", "BND", name) : line("LO", "BND", name, range.lower);
      yield range.upper === null ? line("PL", "BND", name) : line("UP", "BND", name, range.upper);
    }
  }
  if (indicators.length > 0) yield "INDICATORS\n";
  yield* indicators;
  yield "ENDATA\n";
}
