import { Random } from "@cutplane/core";
import { assignment, coinChange, knapsack, maxCut } from "./calculated.ts";
import { independentSet, marketSplit, threeSat } from "./planted.ts";
import { evenColouring, mutilatedBoard, pigeonhole, subsetCardinality, tseitin } from "./refutable.ts";
import { type Generated, lines } from "./text.ts";

const SEED = 1;

const generators: Record<string, (random: Random) => Generated> = {
  "pigeonhole.opb": () => pigeonhole(14),
  "mutilated-board.opb": () => mutilatedBoard(10),
  "even-colouring.opb": () => evenColouring(4, 9),
  "subset-cardinality.opb": () => subsetCardinality(24),
  "tseitin.cnf": () => tseitin(4, 4),
  "three-sat.cnf": (random) => threeSat(150, 630, random),
  "market-split.opb": (random) => marketSplit(2, 18, random),
  "independent-set.opb": (random) => independentSet(14, 6, 450, random),
  "knapsack.opb": (random) => knapsack(36, random),
  "assignment.opb": (random) => assignment(10, random),
  "max-cut.wcnf": (random) => maxCut(14, 36, random),
  "coin-change.lp": (random) => coinChange(7, 4999, random),
};

/** The text of each file of the small set and of its manifest, by its path in `benchmarks`. */
export function smallSet(): Map<string, string> {
  const files = new Map<string, string>();
  const rows = ["file\texpected\tfamily"];
  for (const [name, generate] of Object.entries(generators)) {
    const { expected, text } = generate(new Random(SEED));
    files.set(`small/${name}`, text);
    rows.push(`small/${name}\t${expected}\t${name.split(".")[0]}`);
  }
  return files.set("small.tsv", lines(rows));
}
