// What an analysis knows of each variable. All are UNMARKED between analyses.

import { MARKS } from "../src/layout.ts";
import { header } from "./memory.ts";

export const UNMARKED = 0;
/** In the clause, or known to follow from it. */
export const COVERED = 1;
/** Known not to follow from the clause. */
export const POISONED = 2;

export function markOf(variable: i32): i32 {
  return load<u8>(header(MARKS) + variable);
}

export function setMark(variable: i32, mark: i32): void {
  store<u8>(header(MARKS) + variable, mark);
}
