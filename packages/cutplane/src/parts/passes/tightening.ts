import { tightenCoefficients } from "@cutplane/presolve";
import type { PassPart } from "../kinds.ts";

export const tightening: PassPart<"tightening"> = {
  kind: "pass",
  name: "tightening",
  description: "Divide rows where that loses no solution, and take fixed literals out of them.",
  auto: true,
  counters: { tightenedRows: "Rows replaced by tighter ones." },
  firedBy: ["tightenedRows"],
  keeps: "all-solutions",
  writesProof: true,
  isIdleOnCnf: true,
  order: 70,
  create: (formula) => ({ presolve: () => tightenCoefficients(formula) }),
};
