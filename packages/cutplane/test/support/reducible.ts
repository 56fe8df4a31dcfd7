// Seeded texts with general rows and costs, on which the reductions have work to do.
import { Random } from "@cutplane/core";
import { circuitCnf } from "./cnf.ts";
import { range } from "./structured.ts";

const literalText = (literal: number) => `${literal < 0 ? "~" : ""}x${Math.abs(literal)}`;

/** A circuit with more ties and units, and a few rows and costs over a third of its variables. */
export function reducibleText(seed: number, format: "opb" | "wbo" | "wcnf"): string {
  const random = new Random(seed);
  const [header, ...lines] = circuitCnf(seed).trim().split("\n");
  const circuit = lines.map((line) => line.split(" ").slice(0, -1).map(Number));
  const clauses = circuit.filter((clause) => clause.length < 3 || random.below(4) > 0);
  const signed = (variable: number) => (random.below(2) ? variable : -variable);
  const pool = range(12).map(() => Math.abs(circuit[random.below(circuit.length)][0]));
  const any = () => signed(pool[random.below(pool.length)]);
  const firstNew = Number(header.split(" ")[2]) + 1;
  for (const variable of range(24).map((at) => firstNew + at)) {
    const other = any();
    if (random.below(3) <= seed % 2) clauses.push([signed(variable)]);
    else clauses.push([variable, -other], [-variable, other]);
    pool.push(variable);
  }
  const clauseText = (clause: number[]) => `${clause.join(" ")} 0\n`;
  if (format === "wcnf") {
    const soft = range(10).map(() => `${1 + random.below(5)} ${clauseText(range(1 + random.below(3)).map(any))}`);
    return [...clauses.map((clause) => `h ${clauseText(clause)}`), ...soft].join("");
  }
  const scale = seed % 7 === 0 ? "00000000000000000000" : "";
  const atom = () => range(seed % 5 === 0 ? 1 + random.below(2) : 1).map(() => literalText(any()));
  const sum = (size: number) => range(size).map(() => `${signed(1 + random.below(4))}${scale} ${atom().join(" ")}`);
  const row = () =>
    `${sum(4 + random.below(6)).join(" ")} ${random.below(16) ? `>= -${2 + random.below(6)}${scale}` : "= 0"} ;\n`;
  const hard = [
    ...clauses.map((clause) => `${clause.map((literal) => `+1 ${literalText(literal)}`).join(" ")} >= 1 ;\n`),
    ...range(4).map(row),
  ].join("");
  if (format === "opb") return `${seed % 6 === 5 ? "" : `min: ${sum(8).join(" ")} ;\n`}${hard}`;
  return `soft: ${seed % 2 ? 9 : ""} ;\n${hard}${range(4)
    .map((at) => `[${at + 2}] ${row()}`)
    .join("")}`;
}
