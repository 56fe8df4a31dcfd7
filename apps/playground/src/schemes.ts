import type { SolverOptions } from "cutplane";

export interface Scheme {
  readonly name: string;
  readonly options: SolverOptions;
  readonly colour: string;
  readonly isTickedAtFirst?: boolean;
}

export const schemes: readonly Scheme[] = [
  { name: "auto", options: { preset: "auto" }, colour: "#4269d0", isTickedAtFirst: true },
  { name: "roundingsat", options: { preset: "roundingsat" }, colour: "#e08a00", isTickedAtFirst: true },
  { name: "minisat", options: { preset: "minisat" }, colour: "#3ca951", isTickedAtFirst: true },
  { name: "pueblo", options: { preset: "pueblo" }, colour: "#e0503c" },
  { name: "sat4j", options: { preset: "sat4j" }, colour: "#a463f2" },
  { name: "galena", options: { preset: "galena" }, colour: "#2fa8a0" },
  { name: "galena-lpb", options: { preset: "galena", learning: "galena-lpb" }, colour: "#e06fa8" },
  { name: "galena-cnf", options: { preset: "galena", learning: "galena-cnf" }, colour: "#9c6b4e" },
];
