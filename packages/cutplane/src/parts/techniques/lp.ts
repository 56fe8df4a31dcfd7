import type { Technique } from "@cutplane/core";
import { LpSearch } from "@cutplane/lp";
import { clauseFraction, isPlainSat, MOSTLY_CLAUSES } from "../features.ts";
import type { TechniquePart } from "../kinds.ts";

/** With `auto`, the other techniques first get this much work, and more for each word of the constraints. */
const HEAD_START = 4_000_000;
const HEAD_START_PER_WORD = 30;
/** The relaxation copies what presolve leaves, so the others get this much more for each word of that beyond so many. */
const WAIT_PER_LARGE_WORD = 100;
const LARGE_STORE = 1_500_000;
/** A variable takes about as much of its memory as so many words. */
const WORDS_PER_VARIABLE = 10;
/** With `auto` and no objective: the relaxation of clauses is weak, so it gets this part of its share among them. */
const WEIGHT_AMONG_CLAUSES = 0.3;

export const lpOptions = {
  lp: {
    group: "Strategy",
    type: "choice",
    choices: ["off", "auto", "on"],
    default: "off",
    auto: "auto",
    description: "Bounds from the linear relaxation. auto backs off where they do not pay.",
    firedBy: ["work.lp", "work.neighbourhoods", "programs", "reals"],
  },
  lpCuts: {
    group: "Heuristics",
    type: "switch",
    default: true,
    description: "With lp: tighten the relaxation with cuts.",
    mattersOnlyIf: ["work.lp", "work.branchAndCut", "reals"],
  },
  lpTree: {
    group: "Heuristics",
    type: "switch",
    default: true,
    description: "With lp: search a branch-and-bound tree with an LP at every node.",
    mattersOnlyIf: ["work.lp", "work.branchAndCut", "work.neighbourhoods"],
  },
  lpSifting: {
    group: "Heuristics",
    type: "switch",
    default: true,
    description: "With lp: pivot on a working set of the columns, where they far outnumber the rows.",
    mattersOnlyIf: ["work.lp"],
  },
  lpLearning: {
    group: "Heuristics",
    type: "switch",
    default: true,
    description: "With lp: give the learner conflicts and reasons from the relaxation.",
    mattersOnlyIf: ["work.lp"],
  },
} as const;

/** Nothing is built until its first turn comes. */
export const lp: TechniquePart<"lp", typeof lpOptions> = {
  kind: "technique",
  name: "lp",
  description: lpOptions.lp.description,
  options: lpOptions,
  counters: { "lp.cuts": "Cuts added.", "lp.nodes": "Nodes of the tree.", "lp.prunedNodes": "Nodes cut off." },
  keeps: "all-solutions",
  writesProof: true,
  givesWayTo: "branchAndCut",
  order: 30,
  create({ incumbent, options, backEnd, seesAllConstraints }) {
    const { statistics, store } = incumbent.engine;
    const isEager = options.lp === "on";
    if (!isEager && isPlainSat(incumbent)) return null;
    const startsAt = statistics.work + HEAD_START + HEAD_START_PER_WORD * store.end;
    const firstWords = store.end;
    const isDue = (): boolean => {
      const words = Math.min(firstWords, store.end - store.garbageWords) + WORDS_PER_VARIABLE * incumbent.variableCount;
      return isEager || statistics.work >= startsAt + WAIT_PER_LARGE_WORD * Math.max(0, words - LARGE_STORE);
    };
    let search: LpSearch | undefined;
    let weight = 1;
    const technique: Technique = {
      run(work: number): boolean {
        if (search === undefined && !isEager && incumbent.objective === null) {
          // Presolve may have left only clauses, or little else.
          const clausal = clauseFraction(incumbent.engine);
          if (clausal === 1) return false;
          if (clausal > MOSTLY_CLAUSES) weight = WEIGHT_AMONG_CLAUSES;
        }
        search ??= new LpSearch(incumbent, {
          backEnd,
          isEager,
          cuts: options.lpCuts,
          tree: options.lpTree && seesAllConstraints,
          sifting: options.lpSifting,
          learning: options.lpLearning,
        });
        return search.run(work);
      },
      dispose: () => search?.dispose(),
    };
    return { name: "lp", technique, share: () => weight * (search?.share() ?? (isDue() ? 1 : 0)) };
  },
};
