/** Translators for the logs of floating-point solvers, which know nothing of the competition protocol. */
import { isClose, isDecimal } from "../decimal.ts";

/** Both solvers take a value of this size for infinite. */
const INFINITE = 1e20;

/** The groups are a variable's name and its value. */
export const scipValue: RegExp = /^(\S+)\s+(\S+)\s+\(obj:/;
export const highsValue: RegExp = /^(\S+) (\S+)$/;

/** SCIP prints a table, its status, its number of solutions, and then the variables that are not zero. */
export function scipTranslator(): (line: string) => string | null {
  let status = "";
  let header: string[] = [];
  let section: "search" | "summary" | "model" | "rest" = "search";
  return (line) => {
    if (section === "search") {
      status = /^SCIP Status\s*:.*\[(.*)\]/.exec(line)?.[1] ?? "";
      if (status !== "") section = "summary";
      const cells = line.split("|").map((cell) => cell.trim());
      if (cells.includes("primalbound")) header = cells;
      const found = /^feasible solution found .* objective value (\S+)/.exec(line)?.[1];
      return progressLines(found ?? cells[header.indexOf("primalbound")], cells[header.indexOf("dualbound")]);
    }
    if (section === "summary" && line.startsWith("no solution available")) {
      section = "rest";
      return status === "infeasible" ? "s UNSATISFIABLE" : "s UNKNOWN";
    }
    if (section === "summary" && line.startsWith("objective value:")) {
      section = "model";
      return status === "optimal solution found" ? "s OPTIMUM FOUND" : "s SATISFIABLE";
    }
    if (section === "summary") return progressLines(undefined, /^Dual Bound\s*: (\S+)/.exec(line)?.[1]);
    if (section !== "model") return null;
    const modelLine = roundedLine(scipValue, line);
    if (modelLine === null) section = "rest";
    return modelLine ?? "v";
  };
}

/** HiGHS prints a table and a report. Its solution file follows, with the status and every column. */
export function highsTranslator(): (line: string) => string | null {
  const report = new Map<string, string>();
  let status = "";
  let previous = "";
  let columnsLeft = 0;
  const translate = (line: string): string | null => {
    if (columnsLeft > 0) {
      columnsLeft--;
      return roundedLine(highsValue, line);
    }
    if (previous === "Model status") status = line;
    if (previous === "# Primal solution values") return highsAnswer(status, line === "Feasible", report);
    // The dual values have a heading of the same name.
    if (previous.startsWith("Objective ")) columnsLeft = Number(/^# Columns (\d+)$/.exec(line)?.[1] ?? 0);
    const [, name, value] = /^ {2}(Primal|Dual) bound +(\S+)$/.exec(line) ?? [];
    if (name !== undefined) report.set(name, value);
    if (name === "Dual") return progressLines(report.get("Primal"), value);
    const [, bound, best] = /^ [A-Za-z ] +\S+ +\S+ +\S+ +[\d.]+% +(\S+) +(\S+) /.exec(line) ?? [];
    return progressLines(best, bound);
  };
  return (line) => {
    const translated = translate(line);
    previous = line;
    return translated;
  };
}

/** By default HiGHS calls a solution optimal within a gap of 0.01%, which is no proof. */
function highsAnswer(status: string, isFeasible: boolean, report: ReadonlyMap<string, string>): string {
  if (!isFeasible) return status === "Infeasible" ? "s UNSATISFIABLE" : "s UNKNOWN";
  const isClosed = isClose(report.get("Primal") ?? "0", report.get("Dual") ?? "0");
  return status === "Optimal" && isClosed ? "s OPTIMUM FOUND" : "s SATISFIABLE";
}

function progressLines(best: string | undefined, bound: string | undefined): string {
  const lineOf = (prefix: string, text = ""): string[] =>
    isDecimal(text) && Math.abs(Number(text)) < INFINITE ? [`${prefix} ${Number(text)}`] : [];
  return [...lineOf("o", best), ...lineOf("c bound", bound)].join("\n");
}

function roundedLine(pattern: RegExp, line: string): string | null {
  const [, name, value] = pattern.exec(line) ?? [];
  return name === undefined ? null : `v ${Number(value) > 0.5 ? "" : "-"}${name}`;
}
