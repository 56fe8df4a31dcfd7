import { expect, test } from "vitest";
import { Model, solveSync } from "../src/index.ts";
import { circuitCnf } from "./support/cnf.ts";
import { checkDrat } from "./support/drat.ts";
import { CAKE_PB, cakeVerdict, textSink } from "./support/proofs.ts";

const RUNS = 6 * Number(process.env.FUZZ ?? 1);
/** The steps of the reductions end at the only `delc`. */
const NO_OTHER_DELETIONS = { dominatedColumns: false, symmetry: false };

const numbersIn = (line: string) =>
  Array.from(line.matchAll(/(~?)x(\d+)/g), ([, sign, name]) => (sign ? -name : +name));

test.each([{}, { variableElimination: false }])(
  "a 3.0 proof of CNF covers the reductions, with %j",
  (options) => {
    const reduced = new Set<string>();
    for (let seed = 0; seed < RUNS; seed++) {
      const [cnf, formula, proof] = [circuitCnf(seed), textSink(), textSink()];
      const target = { version: "3.0", write: proof.write, writeFormula: formula.write } as const;
      const { status } = solveSync(Model.parse(cnf), { ...options, ...NO_OTHER_DELETIONS, proof: target });
      if (CAKE_PB) expect(cakeVerdict(formula.text(), proof.text()), cnf).toBe(`s VERIFIED ${status.toUpperCase()}`);
      const [opening, search] = proof.text().split("\ndelc");
      if (search === undefined) continue;
      reduced.add(status);
      const lemmas = (opening.match(/^rup .*/gm) ?? []).map((line) => `${[...numbersIn(line), 0].join(" ")}\n`);
      expect(() => checkDrat(cnf, lemmas.join(""))).not.toThrow();
      if (status !== "satisfiable") continue;
      const model = numbersIn(search.split("conclusion SAT")[1]);
      for (const clause of cnf.trim().split("\n").slice(1)) {
        expect(
          clause.split(" ").some((literal) => model.includes(Number(literal))),
          clause,
        ).toBe(true);
      }
    }
    expect([...reduced].sort()).toEqual(["satisfiable", "unsatisfiable"]);
  },
  600_000,
);
