/** Adapters turn a solver's output into the competition protocol, line by line, outside the solver's process. */
export type AdapterName = "competition" | "cutplane" | "roundingsat" | "scip" | "minisat";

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

const roundingsat: Adapter = {
  ...competition,
  translator: () => (line) => line.replace(/^c BestSoFar: (-?\d+).*/, "o $1").replace(/^s TIMELIMIT/, "s UNKNOWN"),
};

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

const scipValue = /^(\S+)\s+(\S+)\s+\(obj:/;

const scip: Adapter = {
  translator: scipTranslator,
  statistics: {
    nodes: /^Solving Nodes\s*: (\d+)/,
    lpIterations: /^.\s*[\d.]+[smhd]\|[^|]*\|[^|]*\|\s*(\d+) \|/,
  },
  stopSignal: "SIGINT",
  roundsValues: true,
  modelValue: scipValue,
};

/** SCIP prints its status, its number of solutions, and then the variables that are not zero. */
function scipTranslator(): (line: string) => string | null {
  let status = "";
  let primalColumn = -1;
  let section: "search" | "summary" | "model" | "rest" = "search";
  return (line) => {
    if (section === "search") {
      status = /^SCIP Status\s*:.*\[(.*)\]/.exec(line)?.[1] ?? "";
      if (status !== "") section = "summary";
      const cells = line.split("|").map((cell) => cell.trim());
      if (cells.includes("primalbound")) primalColumn = cells.indexOf("primalbound");
      const value = /^feasible solution found .* objective value (\S+)/.exec(line)?.[1] ?? cells[primalColumn];
      return /^-?\d\.\d+e[+-]\d+$/.test(value ?? "") ? `o ${Number(value)}` : null;
    }
    if (section === "summary" && line.startsWith("no solution available")) {
      section = "rest";
      return status === "infeasible" ? "s UNSATISFIABLE" : "s UNKNOWN";
    }
    if (section === "summary" && line.startsWith("objective value:")) {
      section = "model";
      return status === "optimal solution found" ? "s OPTIMUM FOUND" : "s SATISFIABLE";
    }
    if (section !== "model") return null;
    const [, name, value] = scipValue.exec(line) ?? [];
    if (name !== undefined) return `v ${Number(value) > 0.5 ? "" : "-"}${name}`;
    section = "rest";
    return "v";
  };
}

export const adapters: Readonly<Record<AdapterName, Adapter>> = { competition, cutplane, roundingsat, scip, minisat };

/** The adapter that a program's file name suggests. */
export function adapterFor(program: string): AdapterName {
  const names = Object.keys(adapters) as AdapterName[];
  return names.find((name) => program.toLowerCase().startsWith(name)) ?? "competition";
}
