import { byId, element, swatch } from "./dom.ts";
import { Editor } from "./editor.ts";
import { showError, showResults } from "./results.ts";
import { Run } from "./run.ts";
import { schemes } from "./schemes.ts";

const REDRAW_MILLISECONDS = 100;

const editor = new Editor();
const ticks = schemes.map(({ name, colour, isTickedAtFirst = false }) => {
  const tick = Object.assign(element("input"), { type: "checkbox", checked: isTickedAtFirst, name });
  byId("schemes").append(element("label", tick, swatch(colour), name));
  return tick;
});
let runs: Run[] = [];
let isRedrawDue = false;

byId("form").onsubmit = (event): void => {
  event.preventDefault();
  const chosen = schemes.filter((_, at) => ticks[at].checked);
  const timeLimit = byId<HTMLInputElement>("seconds").valueAsNumber;
  runs = chosen.map((scheme) => new Run(scheme, editor.file, timeLimit, redrawSoon));
  redraw();
  if (chosen.length === 0) showError("Tick at least one scheme.");
};

byId("stop").onclick = (): void => {
  for (const run of runs) run.stop();
};

function redrawSoon(): void {
  if (!isRedrawDue) setTimeout(redraw, REDRAW_MILLISECONDS);
  isRedrawDue = true;
}

function redraw(): void {
  isRedrawDue = false;
  const isRunning = runs.some((run) => run.status === "running");
  byId<HTMLButtonElement>("solve").disabled = isRunning;
  byId<HTMLButtonElement>("stop").disabled = !isRunning;
  showResults(runs);
  if (!isRunning) editor.selectLine(runs[0]?.failure?.line ?? 0);
}
