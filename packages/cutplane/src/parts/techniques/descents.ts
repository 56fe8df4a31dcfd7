import { Descents } from "@cutplane/local-search/internal";
import type { TechniquePart } from "../kinds.ts";

/** With `auto`, a smaller store is left to the searches: each of their turns is long enough to cross it. */
const LARGE_STORE = 1_000_000;
/** The others wait for no more than this much work for each word of the constraints, and for each variable. A first solution renews it. */
const WORK_PER_WORD = 4;
const WORK_PER_VARIABLE = 40;

const descentOptions = {
  descents: {
    group: "Heuristics",
    type: "choice",
    choices: ["off", "auto", "on"],
    default: "off",
    auto: "auto",
    description: "Before all else, try each variable as false, or each as true. auto does so on large problems.",
    firedBy: ["work.descents"],
  },
} as const;

export const descents: TechniquePart<"descents", typeof descentOptions> = {
  kind: "technique",
  name: "descents",
  description: descentOptions.descents.description,
  options: descentOptions,
  counters: { descentSolutions: "Solutions found." },
  keeps: "all-solutions",
  writesProof: true,
  writesDrat: true,
  opens: true,
  order: 5,
  create({ incumbent, options, search, seesAllConstraints }) {
    const { statistics, store, variableCount } = incumbent.engine;
    if (!seesAllConstraints || (options.descents === "auto" && store.end < LARGE_STORE)) return null;
    const budget = WORK_PER_WORD * store.end + WORK_PER_VARIABLE * variableCount;
    let endsAt = statistics.work + budget;
    const plain = new Descents(incumbent);
    let isPlain = true;
    // Without an objective, the searches that follow are after the same thing.
    const bySearch = (work: number): boolean => {
      const outcome = incumbent.objective === null || incumbent.best !== null ? null : search.run(work);
      if (outcome === "solution") incumbent.offerTrail();
      return outcome === "paused";
    };
    let isOver = false;
    const technique = {
      run(work: number): boolean {
        const wasUnsolved = incumbent.best === null;
        isPlain &&= plain.run(work);
        if (wasUnsolved && incumbent.best !== null) endsAt = statistics.work + budget;
        isOver = !(isPlain || bySearch(work)) || statistics.work > endsAt;
        return !isOver;
      },
    };
    return { name: "descents", technique, share: () => (isOver ? 0 : 1) };
  },
};
