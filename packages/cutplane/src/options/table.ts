/**
 * The options that belong to no part. Types, flags, help, validation and docs/options.md derive from these rows and
 * from the parts' (see row.ts); `pnpm update-docs` rewrites the page. The parts supply the empty lists of choices.
 *
 * A default is the plain engine's value: `auto` is that preset's.
 * Write plain literals only, since the types are read off them.
 */
export const optionTable = {
  preset: {
    group: "Strategy",
    type: "choice",
    choices: ["auto", "minisat", "pueblo", "galena", "sat4j", "roundingsat"],
    default: null,
    description: "A set of option values, which explicit options override. auto applies unless learning is given.",
  },
  learning: {
    group: "Strategy",
    type: "choice",
    choices: ["auto", "clause", "pueblo", "galena-cnf", "galena-card", "galena-lpb", "sat4j", "division"],
    default: "division",
    auto: "auto",
    description: "What is learned from a conflict. Without a preset, it runs on the plain engine.",
  },
  propagation: {
    group: "Strategy",
    type: "choice",
    choices: ["counter", "watched", "hybrid"],
    default: "counter",
    description: "How general pseudo-Boolean constraints are propagated.",
  },
  optimize: {
    group: "Strategy",
    type: "choice",
    choices: [],
    default: "linear",
    description: "How the objective is searched.",
  },
  integers: {
    group: "Strategy",
    type: "choice",
    choices: ["auto", "lazy", "order", "binary"],
    default: "binary",
    auto: "auto",
    description:
      "How the search sees an integer: by bounds with literals made on demand, by a literal for each bound, or by bits.",
  },
  disguisedIntegers: {
    group: "Strategy",
    type: "choice",
    choices: ["off", "auto", "on"],
    default: "auto",
    description:
      "Turn the reals into integers if each can be shown to need only multiples of a unit. auto leaves flows and huge ranges real.",
  },
  integerSearch: {
    group: "Strategy",
    type: "switch",
    default: true,
    description:
      "With reals: beside the tree, search the integers by conflicts, and learn rows over them from the LP of each solution.",
  },
  branching: {
    group: "Heuristics",
    type: "choice",
    choices: [],
    default: "activity",
    description: "Which literal is decided next. Plug-ins add choices.",
  },
  restarts: {
    group: "Strategy",
    type: "choice",
    choices: ["luby", "geometric", "glucose", "random", "none"],
    default: "luby",
    description: "When the search restarts. random also moves a few random variables to the front.",
  },
  bigint: {
    group: "Strategy",
    type: "choice",
    choices: ["native", "jsbi"],
    default: "native",
    description: "The big-integer arithmetic. Both give the same search.",
  },
  kernels: {
    group: "Strategy",
    type: "choice",
    choices: ["off", "auto", "on"],
    default: "auto",
    description:
      "Run the loops over clauses in WebAssembly, with the same search. auto waits until it pays, and is off with a plug-in.",
  },

  cleanup: {
    group: "Heuristics",
    type: "choice",
    choices: ["quality", "activity", "pueblo", "none"],
    default: "quality",
    description:
      "Which learned constraints are deleted: those that span most levels, the least active, as Pueblo does, or none.",
  },
  clauseTiers: {
    group: "Heuristics",
    type: "switch",
    default: false,
    auto: true,
    description:
      "With learning auto, on clauses alone: clean-up by quality keeps middling clauses while they are in use.",
  },
  shrinking: {
    group: "Heuristics",
    type: "switch",
    default: false,
    auto: true,
    description:
      "With learning auto, on clauses alone: replace the literals that a learned clause has at one level by a single one.",
  },
  rephasing: {
    group: "Heuristics",
    type: "switch",
    default: false,
    auto: true,
    description: "With learning auto, on clauses alone: reset the phases now and then, at times by a random walk.",
  },
  eagerRestarts: {
    group: "Heuristics",
    type: "switch",
    default: false,
    auto: true,
    description:
      "With learning auto, on clauses alone: let the search with quick restarts restart after 5 conflicts, not 50.",
  },
  firstAttempt: {
    group: "Heuristics",
    type: "switch",
    default: false,
    auto: true,
    description:
      "In the library's solve and solveSync, with the search as in auto: try a short branch and bound on a small model first.",
  },
  variableDecay: {
    group: "Heuristics",
    type: "number",
    min: 0.5,
    max: 1,
    default: 0.95,
    description: "What is left of a variable's activity after each conflict.",
  },
  phaseSaving: {
    group: "Heuristics",
    type: "switch",
    default: true,
    description: "Decide each variable as it was last assigned.",
  },
  objectivePhases: {
    group: "Heuristics",
    type: "switch",
    default: true,
    description: "Start each variable of the objective at its cheap value.",
  },
  solutionPhases: {
    group: "Heuristics",
    type: "switch",
    default: true,
    description: "While improving a solution, decide each variable as in the best one.",
  },

  watchThreshold: {
    group: "Propagation",
    type: "number",
    min: 0,
    max: 1,
    default: 0.1,
    description: "Hybrid propagation watches a constraint that needs less than this share of its literals watched.",
  },
  lazyLoads: {
    group: "Propagation",
    type: "switch",
    default: true,
    description: "Read a constraint only when it may propagate or needs new watches.",
  },
  eagerCollection: {
    group: "Propagation",
    type: "switch",
    default: true,
    description: "Collect garbage at every clean-up, not only once it fills half of the store.",
  },
  twoPointerDeletion: {
    group: "Propagation",
    type: "switch",
    default: true,
    description: "Delete a watch of a general constraint by moving the later ones up, not the last one in.",
  },
  circularSearch: {
    group: "Propagation",
    type: "switch",
    default: true,
    description: "Resume each search for a general constraint's watches where the last one ended.",
  },
  unassignedBound: {
    group: "Propagation",
    type: "switch",
    default: true,
    description: "Compare slacks with a bound on the largest unassigned coefficient, not with the largest of all.",
  },
  wholeSlack: {
    group: "Propagation",
    type: "switch",
    default: false,
    description: "Counters take in the whole assignment before they look at any constraint.",
  },
  watchByActivity: {
    group: "Propagation",
    type: "switch",
    default: false,
    description: "Hybrid propagation weighs each literal by how often it has become false.",
  },

  timeLimit: {
    group: "Run",
    type: "number",
    min: 0,
    unit: "seconds",
    default: null,
    description: "Stop after this time, with the best solution so far.",
  },
  conflictLimit: {
    group: "Run",
    type: "integer",
    min: 0,
    default: null,
    description: "Stop after this many conflicts, with the best solution so far.",
  },
  relativeGap: {
    group: "Run",
    type: "number",
    min: 0,
    max: 1,
    unit: "share",
    default: null,
    description: "Stop once the bound is within this share of the best value. 0.01 is one per cent.",
  },
  absoluteGap: {
    group: "Run",
    type: "number",
    min: 0,
    unit: "amount",
    default: null,
    description: "Stop once the bound is within this much of the best value, in the objective's units.",
  },
  seed: {
    group: "Run",
    type: "integer",
    min: 0,
    max: 4294967295,
    default: 0,
    description: "The seed of every random choice. One thread repeats its search exactly.",
  },
  threads: {
    group: "Run",
    type: "integer",
    min: 1,
    max: 256,
    default: 1,
    description: "The number of threads to search on.",
  },
  checked: {
    group: "Run",
    type: "switch",
    default: false,
    description: "Compare every propagation with a naive oracle. Very slow; for testing engines.",
  },
} as const;
