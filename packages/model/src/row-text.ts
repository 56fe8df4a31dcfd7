import type { Problem, Term } from "@cutplane/problem";
import type { Argument, Global } from "@cutplane/problem/internal";

const MOST_TERMS = 12;

/** A row as people write it, such as `3 x - ~y >= 2`. A long one is cut short. */
export function rowText(problem: Problem, row: number): string {
  const global = problem.store.globals.get(row);
  if (global !== undefined) return globalText(problem, global);
  const { terms, relation, bound, condition, modulus } = problem.row(row);
  const shown = terms.slice(0, MOST_TERMS).map((term) => termText(problem, term));
  if (terms.length > MOST_TERMS) shown.push(`+ ... (${terms.length} terms)`);
  const left = shown.join(" ").replace(/^\+ /, "").replace(/^- /, "-") || "0";
  const right = modulus === undefined ? bound : `${bound} (mod ${modulus})`;
  return `${condition === undefined ? "" : `if ${literalText(problem, condition)} then `}${left} ${relation} ${right}`;
}

function globalText(problem: Problem, { kind, lists }: Global): string {
  const texts = lists.map((list) => {
    const shown = list.slice(0, MOST_TERMS).map((argument) => argumentText(problem, argument));
    if (list.length > MOST_TERMS) shown.push(`... (${list.length} in all)`);
    return lists.length === 1 ? shown.join(", ") : `[${shown.join(", ")}]`;
  });
  return `${kind.name}(${texts.join(", ")})`;
}

function argumentText(problem: Problem, { variable, sign, offset }: Argument): string {
  if (variable < 0) return String(offset);
  const shift = offset === 0 ? "" : ` ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`;
  return `${sign < 0 ? "-" : ""}${literalText(problem, 2 * variable)}${shift}`;
}

function termText(problem: Problem, { coefficient, literals }: Term): string {
  const size = String(coefficient).replace("-", "");
  const factors = literals.map((literal) => literalText(problem, literal)).join(" ");
  return `${coefficient < 0 ? "-" : "+"} ${size === "1" ? "" : `${size} `}${factors}`;
}

/** DIMACS names are bare numbers, which would read as coefficients. */
function literalText(problem: Problem, literal: number): string {
  return (literal & 1 ? "~" : "") + problem.variableName(literal >> 1).replace(/^(?=\d+$)/, "x");
}
