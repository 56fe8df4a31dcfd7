// FUZZ multiplies the number of trials, and FUZZ_SEED is the first seed.
import { Random } from "@cutplane/core";
import { parseProblem } from "@cutplane/formats";
import { expect, test } from "vitest";
import { allDifferent, Model, not, solveSync } from "../src/index.ts";
import { resolveOptions } from "../src/options/resolve.ts";
import { load } from "../src/run/load.ts";
import { Solver } from "../src/solver/solver.ts";
import { Budget } from "../src/tasks/budget.ts";
import { checkProof } from "./support/proof-checker.ts";
import { CAKE_PB, cakeVerdict, KERNEL, textSink } from "./support/proofs.ts";

const EFFORT = Number(process.env.FUZZ ?? 1);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 0);

/** An LP file with sums, differences, big Ms and conditions. Most rows hold at a planted point. */
function randomProgram(random: Random): string {
  const pick = <T>(...choices: T[]): T => choices[random.below(choices.length)];
  const columns = (prefix: string, count: number, bounds: () => number[]) =>
    Array.from({ length: count }, (_, at) => {
      const [lower, range] = bounds();
      return { name: `${prefix}${at}`, lower, upper: lower + range, value: lower + random.below(range + 1) };
    });
  const integers = columns("n", 2 + random.below(6), () => [random.below(9) - 5, pick(0, 2, 3, 7, 12, 20, 45, 300)]);
  const booleans = columns("b", 2 + random.below(6), () => [0, 1]);
  const all = [...integers, ...booleans];
  const text = (terms) => terms.map(([weight, { name }]) => `${weight < 0 ? "" : "+"}${weight} ${name}`).join(" ");
  const someTerms = (count: number) =>
    Array.from({ length: count }, () => [pick(1, -1, 2, -3, 4, -6, 15), pick(...all)]);
  const rows = Array.from({ length: 3 + random.below(14) }, (_, at) => {
    const weight = pick(1, 1, 2, 6);
    const difference = [weight, -weight].map((each) => [each, pick(...integers)]);
    const bigM = [pick(3, -8, 60, -600), pick(...booleans)];
    const terms = pick(difference, [...difference, bigM], someTerms(1), someTerms(3), someTerms(6));
    const condition = random.below(3) === 0 ? `${pick(...booleans).name} = ${random.below(2)} -> ` : "";
    const sum = terms.reduce((total, [each, { value }]) => total + each * value, 0);
    if (random.below(10) === 0) return `r${at}: ${condition}${text(terms)} = ${sum}`;
    return `r${at}: ${condition}${text(terms)} >= ${sum - random.below(8) + (condition ? 8 : pick(0, 0, 0, 3))}`;
  });
  return [
    `Minimize\n${text(pick([[pick(1, -3), integers[0]]], someTerms(4), someTerms(10)))}\nSubject To`,
    ...rows,
    "Bounds",
    ...integers.map(({ name, lower, upper }) => `${lower} <= ${name} <= ${upper}`),
    `General\n${integers.map(({ name }) => name).join(" ")}\nBinary\n${booleans.map(({ name }) => name).join(" ")}\nEnd\n`,
  ].join("\n");
}

/** Tasks with orders, whose arcs form cycles, and a disequality and a global constraint. */
function randomSchedule(random: Random): Model {
  const model = new Model();
  const horizon = 12 + random.below(30);
  const starts = Array.from({ length: 3 + random.below(3) }, (_, at) => model.int(`s${at}`, 0, horizon));
  const sizes = starts.map(() => 1 + random.below(7));
  const end = model.int("end", 0, horizon);
  starts.forEach((start, at) => {
    model.require(end.minus(start).atLeast(sizes[at]));
    for (let other = 0; other < at; other++) {
      const isFirst = model.bool(`o${at}_${other}`);
      model.require(isFirst.implies(starts[other].minus(start).atLeast(sizes[at])));
      model.require(not(isFirst).implies(start.minus(starts[other]).atLeast(sizes[other])));
    }
  });
  model.require(starts[0].plus(starts[1]).notEquals(random.below(9)));
  if (random.below(3) === 0) model.require(allDifferent([starts[0], starts[1].plus(sizes[0]), starts[2]]));
  if (random.below(4) > 0)
    model.minimize(random.below(2) === 0 ? end : starts.reduce((sum, each) => sum.plus(each), end));
  return model;
}

test("under a proof, auto keeps the integers of a schedule whole, and those of a sum in bits", () => {
  const encodingOf = (row: string) => {
    const text = `Minimize\nx + y\nSubject To\n${row}\nBounds\nx <= 90\ny <= 90\nGeneral\nx y\nEnd\n`;
    const config = resolveOptions({});
    const solver = new Solver(config, KERNEL);
    for (const _ of load(parseProblem(text, { format: "lp" }), solver, new Budget(config)));
    return solver.wholeProblem().encoding;
  };
  expect(["x - y >= 7", "3 x + 5 y >= 7"].map(encodingOf)).toEqual(["lazy", "binary"]);
});

const SETTINGS = [
  {},
  { preset: "roundingsat" },
  { preset: "roundingsat", optimize: "core" },
  { preset: "roundingsat", optimize: "binary" },
  { preset: "roundingsat", optimize: "core", learning: "clause" },
];

test.each([
  ["programs", 20, (random: Random) => Model.parse(randomProgram(random), { format: "lp" })],
  ["schedules", 5, randomSchedule],
])(
  "a 3.0 proof follows whole integers in %s",
  (_, count, generate) => {
    let definitions = 0;
    for (let seed = FIRST_SEED; seed < FIRST_SEED + count * EFFORT; seed++) {
      const [model, formula, proof] = [generate(new Random(seed)), textSink(), textSink()];
      const label = `seed ${seed}`;
      const options = {
        ...SETTINGS[seed % SETTINGS.length],
        integers: seed % 7 === 0 ? "order" : "lazy",
        checked: true,
      };
      const target = { version: "3.0", write: proof.write, writeFormula: formula.write } as const;
      let result: ReturnType<typeof solveSync> | undefined;
      expect(() => {
        result = solveSync(model, { ...options, proof: target });
      }, label).not.toThrow();
      const { status, objective } = solveSync(model, { preset: "roundingsat" });
      expect([result?.status, result?.objective], label).toEqual([status, objective]);
      if (CAKE_PB) {
        const verdict = cakeVerdict(formula.text(), proof.text());
        expect(verdict, label).toMatch(/^s VERIFIED (BOUNDS (\S+) <= obj <= \2|(UN)?SATISFIABLE)$/);
      }
      expect(checkProof(formula.text(), proof.text()).refuted, label).toBe(status !== "satisfiable");
      definitions += proof.text().match(/^red /gm)?.length ?? 0;
    }
    expect(definitions).toBeGreaterThan(count);
  },
  120_000 * EFFORT,
);
