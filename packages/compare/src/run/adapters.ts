import { highsTranslator, highsValue, scipTranslator, scipValue } from "./mip-logs.ts";

/** Adapters turn a solver's output into the competition protocol, line by line, outside the solver's process. */
export type AdapterName = "competition" | "cutplane" | "roundingsat" | "exact" | "scip" | "highs" | "minisat";

export interface Adapter {
  /** Makes the translator of one run. It returns the protocol's lines, or null for a line that says nothing. */
  translator(): (line: string) => string | null;
  /** The first group of each pattern is the counter's value. The last match stands. */
  readonly statistics: Readonly<Record<string, RegExp>>;
  /** For a solver that names all its counters in one way: the groups are the name and the value. */
  readonly anyStatistic?: RegExp;
  /** A translated line `c bound VALUE` says that no solution is better. From other solvers it is a comment like any. */
  readonly givesBounds?: boolean;
  readonly stopSignal: NodeJS.Signals;
  /** Announced values are rounded, so that only a model's own value is held against the solver. */
  readonly roundsValues?: boolean;
  /** For a translator that rounds the model to 0 and 1: the groups are a variable's name and its printed value. */
  readonly modelValue?: RegExp;
}

function counter(names: string): RegExp {
  return new RegExp(`^(?:c\\s+)?(?:${names})\\s*[:=]?\\s*(\\d+)(?:\\s|$)`, "i");
}

const competition: Adapter = {
  translator: () => (line) => line,
  statistics: {
    conflicts: counter("conflicts"),
    decisions: counter("decisions|choices"),
    propagations: counter("propagations"),
    restarts: counter("restarts|starts"),
  },
  stopSignal: "SIGTERM",
};

const cutplane: Adapter = {
  ...competition,
  statistics: {},
  anyStatistic: /^c (?!bound )([\w.]+) +(-?[\d.]+)$/,
  givesBounds: true,
};

/** `c bounds BEST >= BOUND`, with a dash for no solution. The bound holds for better solutions, so it may pass the best. */
function fromBoundsLine(line: string): string {
  const [, best, bound] = /^c\s+bounds\s+(-?\d+|-) >=\s+(-?\d+)(?:\s|$)/.exec(line) ?? [];
  if (best === undefined) return line;
  return best === "-" ? `c bound ${bound}` : `o ${best}\nc bound ${BigInt(bound) > BigInt(best) ? best : bound}`;
}

const roundingsat: Adapter = {
  ...competition,
  translator: () => (line) =>
    fromBoundsLine(line)
      .replace(/^c BestSoFar: (-?\d+).*/, "o $1")
      .replace(/^s TIMELIMIT/, "s UNKNOWN"),
  givesBounds: true,
};

const exact: Adapter = { ...competition, translator: exactTranslator, givesBounds: true };

/** In the style that shows bounds, Exact lists the true variables of an OPB file without their `x`. */
function exactTranslator(): (line: string) => string {
  let isOpb = false;
  return (line) => {
    isOpb ||= line.endsWith("expected format is opb");
    return isOpb && line.startsWith("v ") ? line.replace(/ (?=\d)/g, " x") : fromBoundsLine(line);
  };
}

const minisatAnswers = new Map([
  ["SATISFIABLE", "s SATISFIABLE"],
  ["UNSATISFIABLE", "s UNSATISFIABLE"],
  ["INDETERMINATE", "s UNKNOWN"],
]);

/** MiniSat writes its model to a result file. It prints its statistics on SIGINT, but not on SIGTERM. */
const minisat: Adapter = {
  ...competition,
  translator: () => (line) => minisatAnswers.get(line) ?? (/^[-\d ]*\b0$/.test(line) ? `v ${line}` : null),
  stopSignal: "SIGINT",
};

const scip: Adapter = {
  translator: scipTranslator,
  statistics: {
    nodes: /^Solving Nodes\s*: (\d+)/,
    lpIterations: /^.\s*[\d.]+[smhd]\|[^|]*\|[^|]*\|\s*(\d+) \|/,
  },
  givesBounds: true,
  stopSignal: "SIGINT",
  roundsValues: true,
  modelValue: scipValue,
};

/** HiGHS dies of SIGINT and SIGTERM without writing its solution. SIGCONT leaves it to stop at its own time limit. */
const highs: Adapter = {
  translator: highsTranslator,
  statistics: { nodes: /^ {2}Nodes +(\d+)$/, lpIterations: /^ {2}LP iterations +(\d+)/ },
  givesBounds: true,
  stopSignal: "SIGCONT",
  roundsValues: true,
  modelValue: highsValue,
};

export const adapters: Readonly<Record<AdapterName, Adapter>> = {
  competition,
  cutplane,
  roundingsat,
  exact,
  scip,
  highs,
  minisat,
};

/**
 * The adapter that a program's file name suggests. A longer name than `highs` may be a wrapper that prints the
 * competition protocol, of which that adapter would read nothing.
 */
export function adapterFor(program: string): AdapterName {
  const names = Object.keys(adapters) as AdapterName[];
  const file = program.toLowerCase();
  return names.find((name) => (name === "highs" ? file === name : file.startsWith(name))) ?? "competition";
}
