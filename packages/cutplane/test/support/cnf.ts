// Seeded DIMACS texts on which the reductions of clauses have work to do.
import { Random } from "@cutplane/core";
import { range, shuffled } from "./structured.ts";

export function dimacs(variableCount: number, clauses: number[][]): string {
  const lines = clauses.map((clause) => `${[...clause, 0].join(" ")}\n`);
  return `p cnf ${variableCount} ${clauses.length}\n${lines.join("")}`;
}

/** Random clauses over inputs and gates. Some gates come twice, some are copies or constants, and some numbers are unused. */
export function circuitCnf(seed: number): string {
  const random = new Random(seed);
  const variableCount = 70 + random.below(30);
  const unused = shuffled(random, range(variableCount)).map((variable) => variable + 1);
  const known = unused.splice(0, 22);
  const any = () => known[random.below(known.length)] * (random.below(2) ? 1 : -1);
  const clauses: number[][] = [];
  const gates = [
    (x, a, b) => [
      [x, -a, -b],
      [-x, a],
      [-x, b],
    ],
    (x, a, b) => [
      [-x, a, b],
      [-x, -a, -b],
      [x, -a, b],
      [x, a, -b],
    ],
    (x, a, b, c) => [
      [-x, -a, b],
      [-x, a, c],
      [x, -a, -b],
      [x, a, -c],
    ],
    (x, a) => [
      [x, -a],
      [-x, a],
    ],
    (x) => [[x]],
  ];
  while (known.length < 66) {
    const [gate, inputs] = [gates[random.below(gates.length)], range(3).map(any)];
    for (const output of unused.splice(0, 1 + random.below(2))) {
      clauses.push(...gate(output, ...inputs));
      known.push(output);
    }
  }
  clauses.push(...range(60 + random.below(110)).map(() => range(3 + random.below(2)).map(any)));
  return dimacs(variableCount, shuffled(random, clauses));
}

export function pigeonCnf(holes: number): string {
  const sits = (pigeon: number, hole: number) => pigeon * holes + hole + 1;
  const pigeons = range(holes + 1);
  const pairs = pigeons.flatMap((a) => range(a).flatMap((b) => range(holes).map((at) => [-sits(a, at), -sits(b, at)])));
  return dimacs(holes * (holes + 1), [...pigeons.map((a) => range(holes).map((at) => sits(a, at))), ...pairs]);
}
