import type { Separator, Workspace } from "../contracts.ts";
import type { Task } from "../work-slice.ts";
import { CliqueSeparator } from "./cliques.ts";
import { CutSetSeparator } from "./cut-sets.ts";
import { Cutter } from "./cutter.ts";
import { DicutSeparator } from "./dicuts.ts";
import { separateGomory } from "./gomory.ts";
import { PathSeparator } from "./paths.ts";
import { separateImpliedBounds, separateSingleRows } from "./single-rows.ts";
import { separateZeroHalf } from "./zero-half.ts";

/** A separator that keeps failing sits out ever more calls, up to this many. */
const LONGEST_REST = 32;
/** A call fails if it finds no cut, or takes more than this for each. */
const WORK_PER_CUT = 500_000;

type Round = (cutter: Cutter) => Task;

/** Builds a separator's own state at its first round. */
function keeping(Kind: new (cutter: Cutter) => { separate(): Task }): Round {
  let state: { separate(): Task } | null = null;
  return (cutter) => {
    state ??= new Kind(cutter);
    return state.separate();
  };
}

function separatorOf(cutter: Cutter, name: string, run: Round, effort: number): Separator {
  let failures = 0;
  let rest = 0;
  return {
    name,
    *separate(cuts) {
      if (rest-- > 0) return;
      const { budget } = cutter.workspace;
      const [before, start] = [cuts.length, budget.used];
      cutter.begin(cuts, effort);
      yield* run(cutter);
      failures = WORK_PER_CUT * (cuts.length - before) > budget.used - start ? 0 : failures + 1;
      rest = Math.min(LONGEST_REST, Math.floor(2 ** (failures - 2)));
    },
  };
}

/** The separators of a tree, in the order in which they run. */
export function createSeparators(workspace: Workspace): Separator[] {
  const cutter = new Cutter(workspace);
  return [
    separatorOf(cutter, "implied bound", separateImpliedBounds, 1),
    separatorOf(cutter, "clique", keeping(CliqueSeparator), 0.5),
    separatorOf(cutter, "single row", separateSingleRows, 1),
    separatorOf(cutter, "path", keeping(PathSeparator), 0.7),
    separatorOf(cutter, "cut set", keeping(CutSetSeparator), 0.7),
    ...(cutter.hasReals ? [separatorOf(cutter, "dicut", keeping(DicutSeparator), 1)] : []),
    separatorOf(cutter, "zero-half", separateZeroHalf, 0.5),
    separatorOf(cutter, "Gomory", separateGomory, 1),
  ];
}
