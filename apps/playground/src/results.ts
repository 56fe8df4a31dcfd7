import { byId, element, swatch } from "./dom.ts";
import { progressPlot } from "./plot.ts";
import type { Run } from "./run.ts";

const MOST_SHOWN = 5000;

/** The run whose solution is on the page. */
let shown: Run | undefined;

export function showResults(runs: readonly Run[]): void {
  const failure = runs.find((run) => run.failure !== null)?.failure;
  showError(failure?.message ?? "");
  byId("results").hidden = failure !== undefined && runs.every((run) => run.samples.length === 0);
  byId("plot").replaceChildren(progressPlot(runs, byId("plot").clientWidth || 600));
  byId("runs").replaceChildren(...runs.map(tableRow));
  showSolution(
    runs.filter((run) => run.values !== null).reduce<Run | undefined>((a, b) => (a && !beats(b, a) ? a : b), undefined),
  );
}

export function showError(message: string): void {
  byId("welcome").hidden = true;
  byId("error").hidden = message === "";
  byId("error").textContent = message;
}

function tableRow({ scheme, status, latest }: Run): HTMLElement {
  const figures = [
    latest?.objective,
    latest?.bound,
    latest?.conflicts.toLocaleString("en"),
    latest?.seconds.toFixed(2),
  ];
  const cells = [status, ...figures].map((figure) => element("td", String(figure ?? "–")));
  return element("tr", element("td", swatch(scheme.colour), scheme.name), ...cells);
}

/** A better value lies on the same side of a run's best as its bound does. */
function beats({ status, latest: ours }: Run, { latest: theirs }: Run): boolean {
  if (status === "unbounded") return true;
  if (ours?.objective == null || theirs?.objective == null || theirs.bound === null) return false;
  if (ours.objective === theirs.objective) return status === "optimal" && theirs.bound !== theirs.objective;
  return ours.objective < theirs.objective ? theirs.bound < theirs.objective : theirs.bound > theirs.objective;
}

function showSolution(run: Run | undefined): void {
  byId("answer").hidden = run === undefined;
  if (run === shown) return;
  shown = run;
  if (!run?.values) return;
  const all = Object.entries(run.values);
  const nonZero = all
    .filter(([, value]) => value !== 0)
    .map(([name, value]) => (value === 1 ? name : `${name}=${value}`));
  const value = run.objectiveText == null ? "" : `, with the value ${run.objectiveText}`;
  const steps = Object.entries(run.ray ?? {}).flatMap(([name, step]) => (step === 0 ? [] : `${step} to ${name}`));
  const ray = run.ray ? ` Adding ${steps.slice(0, MOST_SHOWN).join(", ")} improves it without end.` : "";
  byId("about").textContent =
    `Found by ${run.scheme.name}${value}.${ray} These ${nonZero.length} of ${all.length} variables are not 0:`;
  byId("solution").textContent = nonZero.slice(0, MOST_SHOWN).join("  ") + (nonZero.length > MOST_SHOWN ? "  …" : "");

  const link = byId<HTMLAnchorElement>("download");
  const json = JSON.stringify(run.values, (_, entry) => (typeof entry === "bigint" ? String(entry) : entry), 1);
  URL.revokeObjectURL(link.href);
  link.href = URL.createObjectURL(new Blob([json], { type: "application/json" }));
}
