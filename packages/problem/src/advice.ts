// A modeller's suggestion of what to branch on. It steers a part of the search, and never changes the solutions.

/** One stage of a search. The next begins when all of its variables are fixed. */
export interface Advice {
  /** 2·variable, plus 1 for its negative, or for the negation of a Boolean. */
  readonly literals: readonly number[];
  /** Which open variable goes next. Ties go to the earlier one. */
  readonly pick: "first" | "fewestValues" | "mostValues" | "lowest" | "highest";
  /** What is tried first for it. */
  readonly value: "lowest" | "highest" | "middle" | "lowerHalf" | "upperHalf";
}

/** The same stages over other numbers. A literal that becomes negative is left out. */
export function renumberAdvice(stages: readonly Advice[], renumber: (literal: number) => number): Advice[] {
  return stages
    .map((stage) => ({ ...stage, literals: stage.literals.map(renumber).filter((literal) => literal >= 0) }))
    .filter(({ literals }) => literals.length > 0);
}
