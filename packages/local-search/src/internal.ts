// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { Annealing } from "./annealing.ts";
export { CappedSearch } from "./capped-search.ts";
export { ClauseWalk } from "./clause-walk.ts";
export { Descents } from "./descents.ts";
export { type BoxHost, type OrderedBox, type OrderedBoxSolver, PropagatedSearch } from "./global/propagated-search.ts";
export { GreedySearch } from "./greedy-search.ts";
export { JumpSearch } from "./integer/jump-search.ts";
export { SubprogramSearch, type SubprogramSolver } from "./integer/subprogram-search.ts";
