import type { Answer, Run } from "./minizinc-runs.ts";

/** One model, with a run of each solver. */
export interface Heat {
  readonly maximises: boolean;
  /** As a manifest writes it. */
  readonly expected: string;
  readonly runs: readonly Run[];
}

export function tableRow(cells: readonly (string | number)[]): string {
  return `| ${cells.map((cell) => `${cell}`.replaceAll("|", "\\|")).join(" | ")} |`;
}

export function tableHead(names: readonly string[]): string {
  return `${tableRow(names)}\n${tableRow(names.map(() => "---"))}`;
}

export function cellsOf(heat: Heat): string[] {
  return heat.runs.map((run) => {
    const value = run.value === null ? "" : ` ${run.value}`;
    return `${isContradicted(run, heat) ? "CONTRADICTED: " : ""}${run.status}${value}, ${run.seconds.toFixed(1)} s`;
  });
}

/** Solutions are taken on trust, and outrank a claim that there is none or no better one. */
export function isContradicted(run: Run, heat: Heat): boolean {
  const listed = listedAnswer(heat.expected);
  const hasSolution = ({ status, value }: Answer): boolean => status === "solved" || value !== null;
  if (run.status === "unsatisfiable") return [listed, ...heat.runs].some(hasSolution);
  if (listed.status === "unsatisfiable") return hasSolution(run);
  if (listed.status === "optimal" && beats(run, listed, heat)) return true;
  return run.status === "optimal" && [listed, ...heat.runs].some((other) => beats(other, run, heat));
}

export function summaryOf(solvers: readonly string[], heats: readonly Heat[], limit: number): string {
  const rows = solvers.map((solver, at) => {
    const sound = heats.filter((heat) => !isContradicted(heat.runs[at], heat));
    const closed = sound
      .map(({ runs }) => runs[at])
      .filter(({ status, seconds }) => status !== "open" && status !== "error" && seconds <= limit);
    const total = closed.reduce((sum, { seconds }) => sum + seconds, 2 * limit * (heats.length - closed.length));
    const best = sound.filter(
      (heat) => heat.runs[at].value !== null && !heat.runs.some((other) => beats(other, heat.runs[at], heat)),
    );
    return tableRow([
      solver,
      closed.length,
      (total / heats.length).toFixed(2),
      best.length,
      heats.length - sound.length,
    ]);
  });
  const head = ["Solver", `Closed of ${heats.length}`, "PAR-2 (s)", "Best value, ties included", "Contradicted"];
  return [tableHead(head), ...rows].join("\n");
}

function beats(one: Answer, other: Answer, { maximises }: Heat): boolean {
  if (one.value === null || other.value === null) return false;
  return maximises ? one.value > other.value : one.value < other.value;
}

function listedAnswer(expected: string): Answer {
  const statuses: Record<string, Answer["status"]> = { SAT: "solved", UNSAT: "unsatisfiable", OPT: "optimal" };
  const [kind, value] = expected.split(":");
  return { status: statuses[kind] ?? "open", value: value === undefined ? null : Number(value) };
}
