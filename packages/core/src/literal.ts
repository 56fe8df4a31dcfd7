// A literal is 2·variable, plus one when negated. Variables count from 0, and `literal ^ 1` is the opposite.

/** No literal, or no constraint. */
export const NONE = -1;

/** The entries of `Trail.value`. */
export const TRUE = 1;
export const FALSE = -1;
export const UNASSIGNED = 0;

export function literalOf(variable: number, negated: boolean = false): number {
  return 2 * variable + (negated ? 1 : 0);
}

/** Whether `literal` is true in an assignment of one byte per variable. */
export function holdsIn(values: Uint8Array, literal: number): boolean {
  return values[literal >> 1] !== (literal & 1);
}
