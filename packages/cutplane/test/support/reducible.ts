// Seeded texts with general rows and costs, on which the reductions have work to do.
import { Random } from "@cutplane/core";
import { Problem } from "@cutplane/problem";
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

/** Linear rows over integers around a planted point. Some have a common divisor, a big M or a parallel row. */
export function reducibleProgram(seed: number): Problem {
  const random = new Random(seed);
  const between = (least: number, most: number) => least + random.below(most - least + 1);
  const problem = new Problem();
  const point = range(between(5, 9)).map((at) => {
    const isBoolean = at > 0 && random.below(3) === 0;
    const value = isBoolean ? random.below(2) : between(-4, 6);
    problem.addVariable(`v${at}`, isBoolean ? 0 : value - between(0, 5), isBoolean ? 1 : value + between(0, 7));
    return value;
  });
  const vector = () => point.map(() => [0, 0, 0, 0, 1, -1, 2, -3, 6, 25, -40][random.below(11)]);
  const termsOf = (values: number[], scale: bigint) =>
    values.flatMap((value, at) => (value ? { coefficient: scale * BigInt(value), literals: [2 * at] } : []));
  let values = vector();
  for (let rows = between(4, 8); rows > 0; rows--) {
    if (rows % 2 === 0) values = vector();
    const scale = [1n, 1n, -1n, 3n, -2n, seed % 5 === 0 ? 1n << 60n : 1n][random.below(6)];
    const relation = ([">=", ">=", ">", "<=", "<=", "<", "="] as const)[random.below(7)];
    const away = relation === "=" ? Number(random.below(8) === 0) : between(0, 9);
    const sum = scale * BigInt(values.reduce((total, value, at) => total + value * point[at], 0));
    problem.addRow({
      terms: termsOf(values, scale),
      relation,
      bound: sum + BigInt(relation[0] === ">" ? -away : away),
    });
  }
  if (seed % 6 < 5) problem.setObjective({ sense: seed % 2 ? "maximize" : "minimize", terms: termsOf(vector(), 1n) });
  return problem;
}
