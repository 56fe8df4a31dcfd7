import { removeDominatedRows } from "@cutplane/presolve";
import type { PassPart } from "../kinds.ts";

export const dominatedRows: PassPart<"dominatedRows"> = {
  kind: "pass",
  name: "dominatedRows",
  description: "Delete duplicate rows, and rows that a single other one implies.",
  auto: true,
  counters: { dominatedRows: "Rows deleted." },
  firedBy: ["dominatedRows"],
  keeps: "all-solutions",
  writesProof: true,
  writesDrat: true,
  order: 20,
  create: (formula) => ({ presolve: () => removeDominatedRows(formula) }),
};
