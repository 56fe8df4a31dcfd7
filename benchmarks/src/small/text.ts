/** A coefficient, and a variable that counts from 0. */
export type Term = readonly [coefficient: number, variable: number];
export type Constraint = readonly [terms: readonly Term[], relation: ">=" | "=", degree: number];

export interface Generated {
  /** As a manifest writes it. It comes from the construction or from a calculation here, never from a solver. */
  readonly expected: string;
  readonly text: string;
}

export const range = (length: number): number[] => Array.from({ length }, (_, at) => at);
export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const ones = (variables: readonly number[]): Term[] => variables.map((variable) => [1, variable]);
export const weighted = (weights: readonly number[]): Term[] => weights.map((weight, variable) => [weight, variable]);

export function atMost(terms: readonly Term[], limit: number): Constraint {
  return [terms.map(([coefficient, variable]) => [-coefficient, variable]), ">=", -limit];
}

/** Strict competition OPB, which every peer reads. */
export function opb(constraints: readonly Constraint[], objective?: readonly Term[]): string {
  const spelled = (terms: readonly Term[]): string =>
    terms.map(([coefficient, variable]) => `${coefficient < 0 ? "" : "+"}${coefficient} x${variable + 1}`).join(" ");
  const variables = 1 + Math.max(...constraints.flatMap(([terms]) => terms.map(([, variable]) => variable)));
  return lines([
    `* #variable= ${variables} #constraint= ${constraints.length}`,
    ...(objective ? [`min: ${spelled(objective)} ;`] : []),
    ...constraints.map(([terms, relation, degree]) => `${spelled(terms)} ${relation} ${degree} ;`),
  ]);
}

/** Literals are DIMACS's: they count from 1. */
export function cnf(clauses: readonly (readonly number[])[]): string {
  const variables = Math.max(...clauses.flat().map(Math.abs));
  return lines([`p cnf ${variables} ${clauses.length}`, ...clauses.map((clause) => `${clause.join(" ")} 0`)]);
}

export function lines(texts: readonly string[]): string {
  return `${texts.join("\n")}\n`;
}
