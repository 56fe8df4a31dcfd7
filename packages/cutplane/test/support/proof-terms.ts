// The arithmetic and the parsers of the naive checker.

/** Σ coefficient·variable ≥ degree, with signed coefficients and no negated variable. */
export interface Constraint {
  terms: Map<string, bigint>;
  degree: bigint;
}
export type Assignment = Map<string, bigint>;

export function ensure(condition: unknown, message: string): asserts condition {
  if (!condition) throw new Error(message);
}

const abs = (value: bigint) => (value < 0n ? -value : value);
const sum = (values: Iterable<bigint>) => [...values].reduce((a, b) => a + b, 0n);
const ceilDiv = (a: bigint, b: bigint) => (a > 0n ? (a + b - 1n) / b : a / b);
/** The least that the left side can be. */
const least = ({ terms }: Constraint) => sum([...terms.values()].filter((value) => value < 0n));
/** The degree of the normal form, which has positive coefficients on literals. */
const normalDegree = (constraint: Constraint) => constraint.degree - least(constraint);
export const isContradiction = (c: Constraint) => sum([...c.terms.values()].map(abs)) < normalDegree(c);
export const times = ({ terms, degree }: Constraint, factor: bigint): Constraint => ({
  terms: new Map([...terms].map(([name, value]) => [name, value * factor])),
  degree: degree * factor,
});
export const negation = (constraint: Constraint) => ({ ...times(constraint, -1n), degree: 1n - constraint.degree });

/** Raises a negative degree of the normal form to 0, which loses no solution. */
export const withNaturalDegree = (c: Constraint): Constraint => (normalDegree(c) < 0n ? { ...c, degree: least(c) } : c);

export function plus(a: Constraint, b: Constraint): Constraint {
  const terms = new Map(a.terms);
  for (const [name, value] of b.terms) terms.set(name, (terms.get(name) ?? 0n) + value);
  return { terms: new Map([...terms].filter(([, value]) => value !== 0n)), degree: a.degree + b.degree };
}

/** Changes the coefficients of the normal form, and sets its degree. */
function reshape(constraint: Constraint, change: (size: bigint, name: string) => bigint, degree: bigint): Constraint {
  const changed = [...constraint.terms].map(([name, a]) => [name, (a < 0n ? -1n : 1n) * change(abs(a), name)] as const);
  const terms = new Map(changed.filter(([, value]) => value !== 0n));
  return { terms, degree: degree + least({ terms, degree }) };
}

export function restrict({ terms, degree }: Constraint, assignment: Assignment): Constraint {
  const known = sum([...terms].map(([name, value]) => value * (assignment.get(name) ?? 0n)));
  return { terms: new Map([...terms].filter(([name]) => !assignment.has(name))), degree: degree - known };
}

/** Whether adding literal axioms to `a` gives `b`, or `b` always holds. */
export function implies(a: Constraint, b: Constraint): boolean {
  return normalDegree(b) <= 0n || normalDegree(plus(b, times(a, -1n))) <= 0n;
}

export function parseLiteral(word: string): [string, bigint] {
  ensure(/^~?[xy][1-9]\d*$/.test(word), `${word} is no literal`);
  return word[0] === "~" ? [word.slice(1), 0n] : [word, 1n];
}

/** "The sum of these words is at least 0". */
export function parseSum(words: string[]): Constraint {
  const result = { terms: new Map<string, bigint>(), degree: 0n };
  for (let at = 0; at < words.length; at += 2) {
    const [name, sign] = parseLiteral(words[at + 1]);
    const value = BigInt(words[at]);
    result.terms.set(name, (result.terms.get(name) ?? 0n) + (sign ? value : -value));
    if (!sign) result.degree -= value;
  }
  return plus(result, { terms: new Map(), degree: 0n });
}

/** Returns the constraint, and the words after its semicolon. */
export function parseConstraint(words: string[], relation = ">="): [Constraint, string[]] {
  const at = words.indexOf(relation);
  ensure(at >= 0 && words[at + 2] === ";", "malformed constraint");
  const left = parseSum(words.slice(0, at));
  return [{ terms: left.terms, degree: left.degree + BigInt(words[at + 1]) }, words.slice(at + 3)];
}

/** Extends the assignment by unit propagation. Returns false at a conflict. */
export function propagate(constraints: Constraint[], assignment: Assignment): boolean {
  for (let known = -1; known < assignment.size; ) {
    known = assignment.size;
    if (!constraints.every((constraint) => propagateOnce(constraint, assignment))) return false;
  }
  return true;
}

export function propagateOnce({ terms, degree }: Constraint, assignment: Assignment): boolean {
  let slack = -degree;
  for (const [name, value] of terms) slack += value * (assignment.get(name) ?? (value > 0n ? 1n : 0n));
  if (slack < 0n) return false;
  for (const [name, value] of terms) {
    if (abs(value) > slack && !assignment.has(name)) assignment.set(name, value > 0n ? 1n : 0n);
  }
  return true;
}

export const linesOf = (text: string) => text.split("\n").map((line) => line.replace(";", " ; ").trim().split(/\s+/));
export const isComment = ([first]: string[]) => first === "" || first.startsWith("*");

export function parseFormula(text: string): { rows: Constraint[]; objective: Constraint | null } {
  if (/^p cnf/m.test(text)) {
    const clauses = text.replace(/^[cp].*$/gm, "").match(/(-?[1-9]\d*\s+)*0\b/g) ?? [];
    const termsOf = (clause: string) =>
      [...new Set(clause.split(/\s+/).slice(0, -1))].flatMap((word) => [
        "1",
        word.replace(/^-?/, (s) => (s ? "~x" : "x")),
      ]);
    return { rows: clauses.map((clause) => parseConstraint([...termsOf(clause), ">=", "1", ";"])[0]), objective: null };
  }
  const lines = linesOf(text).filter((words) => !isComment(words));
  const objective = lines[0]?.[0] === "min:" ? parseSum((lines.shift() as string[]).slice(1, -1)) : null;
  const rows = lines.flatMap((words) => {
    const [row] = parseConstraint(words, words.includes("=") ? "=" : ">=");
    return words.includes("=") ? [row, times(row, -1n)] : [row];
  });
  return { rows, objective };
}

export function apply(constraint: Constraint, operator: string, operand: string): Constraint {
  const degree = normalDegree(constraint);
  if (operator === "s")
    return reshape(constraint, (size) => (size < degree ? size : degree > 0n ? degree : 0n), degree);
  if (operator === "w") {
    ensure(parseLiteral(operand)[1] === 1n, "weakening takes a variable");
    const lost = abs(constraint.terms.get(operand) ?? 0n);
    return reshape(constraint, (size, name) => (name === operand ? 0n : size), degree - lost);
  }
  const factor = BigInt(operand);
  ensure(factor > 0n, "a factor must be positive");
  if (operator === "*") return times(constraint, factor);
  return reshape(constraint, (size) => ceilDiv(size, factor), ceilDiv(degree, factor));
}
