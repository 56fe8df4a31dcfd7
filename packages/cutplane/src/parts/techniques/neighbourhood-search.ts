import { type Incumbent, type Objective, Search, type Technique } from "@cutplane/core";
import { ClauseLearner } from "@cutplane/learn-clause";
import { NeighbourhoodSearch } from "@cutplane/local-search";
import { SubprogramSearch, type SubprogramSolver } from "@cutplane/local-search/internal";
import { LpSearch } from "@cutplane/lp";
import { BranchAndCut } from "@cutplane/mip/internal";
import { CoreGuidedSearch, LinearSearch } from "@cutplane/optimize";
import type { HostedProgram, PartContext, TechniquePart, Turn } from "../kinds.ts";
import { rewarded, seeking } from "../rewarded.ts";
import { graceFor, graceOver, sharedRows } from "./improving.ts";

/** As much as a complete search while it gains. It proves nothing, so little once it has stalled. */
const SHARES = { most: 1, least: 0.1 };
/** A relaxation may say nothing of use about a global constraint, and then it never gains. */
const SHARES_BY_RELAXATION = { most: 1, least: 0.02 };
/** What it keeps in a long run. */
const LASTING_SHARE = 0.35;
/** Over integers there are more kinds of neighbourhood to try before it is judged. */
const INTEGER_GRACE = 3;
/** Not 0, so that each subproblem's engine breaks ties in its own way. */
const SUBPROBLEM_SEED = 1;

export const neighbourhoodSearch: TechniquePart<"neighbourhoodSearch"> = {
  kind: "technique",
  name: "neighbourhoodSearch",
  description: "Improve the best solution by optimising a part of its variables at a time.",
  auto: true,
  counters: { neighbourhoods: "Subproblems searched.", neighbourhoodSolutions: "Solutions found." },
  needs: ["all-constraints"],
  firedBy: ["work.neighbourhoods", "work.globalNeighbourhoods"],
  keeps: "all-solutions",
  writesProof: true,
  writesDrat: true,
  readsProgram: true,
  order: 20,
  waits: true,
  create(context) {
    const { incumbent } = context;
    if (incumbent.objective === null) return null;
    const hosted = context.prefersProgram ? context.program() : null;
    if (hosted === null && !context.seesAllConstraints) return null;
    const turn = hosted === null ? overBits(context, incumbent.objective) : overColumns(context, hosted);
    return turn && { ...turn, share: () => (incumbent.best === null ? 0 : turn.share()) };
  },
};

function overColumns(
  { incumbent, searchByEngine, isPlanned }: PartContext,
  { program, host }: HostedProgram,
): Turn | null {
  const byTree: SubprogramSolver = (inner, innerHost) => new BranchAndCut(inner, innerHost, { isNested: true });
  if (program.globals !== undefined) {
    // A smaller program keeps only their relaxations, which only a tree makes good use of.
    if (!isPlanned("branchAndCut")) return null;
    const appetite = { ...SHARES_BY_RELAXATION, grace: graceOver(program) / 2 };
    return rewarded("neighbourhoods", new SubprogramSearch(program, host, [byTree]), incumbent, appetite);
  }
  const solvers = isPlanned("branchAndCut") ? [byTree, searchByEngine] : [searchByEngine];
  const technique = new SubprogramSearch(program, host, solvers);
  return rewarded("neighbourhoods", technique, incumbent, { ...SHARES, grace: INTEGER_GRACE * graceOver(program) });
}

function overBits(context: PartContext, objective: Objective): Turn | null {
  const { incumbent, createEngine } = context;
  const rows = sharedRows(incumbent);
  if (rows === null) return null;
  const [createOptimiser, ...otherOptimisers] = subproblemOptimisers(context);
  const technique = new NeighbourhoodSearch(incumbent, objective, rows, {
    createEngine,
    createOptimiser,
    otherOptimisers,
  });
  return seeking("neighbourhoods", technique, incumbent, { ...SHARES, lasting: LASTING_SHARE, grace: graceFor(rows) });
}

/** The run's own kinds of search. */
function subproblemOptimisers({
  createSearch,
  isPlanned,
  backEnd,
  options,
}: PartContext): ((inner: Incumbent) => Technique)[] {
  const searchOn = ({ engine }: Incumbent): Search => createSearch(engine, SUBPROBLEM_SEED);
  const optimisers: ((inner: Incumbent) => Technique)[] = [
    (inner) => new LinearSearch(inner, searchOn(inner)),
    (inner) => new CoreGuidedSearch(inner, inner.objective as Objective, searchOn(inner)),
  ];
  if (isPlanned("lp") && options.lpTree)
    optimisers.push((inner) => new LpSearch(inner, { backEnd, cuts: false, learning: false }));
  if (options.learning === "auto")
    optimisers.push(
      (inner) => new LinearSearch(inner, new Search(inner.engine, { learner: new ClauseLearner(inner.engine) })),
    );
  return optimisers;
}
