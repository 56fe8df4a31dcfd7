import { byId } from "../dom.ts";
import { type Analysis, analyse } from "./analysis.ts";
import { examples } from "./examples.ts";
import { Form } from "./form.ts";
import { fragmentOf, type Setting, viewOf } from "./link.ts";
import { stageTitle, stageView } from "./stages.ts";
import { trailView } from "./trail.ts";

const slider = byId<HTMLInputElement>("step");
const form = new Form((setting) => {
  open(setting, 1);
  history.replaceState(null, "", fragmentOf({ ...setting, step }));
});
let analysis: Analysis | null = null;
let step = 1;

byId("back").onclick = (): void => go(step - 1);
byId("next").onclick = (): void => go(step + 1);
slider.oninput = (): void => go(slider.valueAsNumber);
byId("copy").onclick = copyLink;
window.onhashchange = openLink;
document.onkeydown = (event): void => {
  const target = { ArrowLeft: step - 1, ArrowRight: step + 1, Home: 1, End: analysis?.moments.length }[event.key];
  const isTaken = (event.target as Element).matches("textarea, select, input:not([type=checkbox])");
  const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  if (target === undefined || isTaken || isModified || !analysis?.moments.length) return;
  event.preventDefault();
  go(target);
};
openLink();

function openLink(): void {
  try {
    const view = location.hash === "" ? { ...examples[0], step: 1 } : viewOf(location.hash);
    open(view, view.step);
    if (step > 1) reveal();
  } catch (error) {
    open(examples[0], 1);
    say("error", `${(error as Error).message} The first example is shown instead.`);
  }
}

function open(setting: Setting, wanted: number): void {
  form.show(setting);
  try {
    analysis = analyse(setting);
    const last = Math.max(1, analysis.moments.length);
    step = Math.min(wanted, last);
    say("error", wanted > last ? `The link asks for step ${wanted}, but the last is ${last}.` : "");
  } catch (error) {
    analysis = null;
    step = 1;
    say("error", (error as Error).message);
  }
  say("notice", analysis?.notice ?? "");
  draw();
}

function go(target: number): void {
  if (analysis === null || target < 1 || target > analysis.moments.length) return;
  step = target;
  draw();
  reveal();
  history.replaceState(null, "", fragmentOf({ ...analysis.setting, step }));
}

function draw(): void {
  const moment = analysis?.moments[step - 1];
  byId("bar").hidden = analysis === null;
  byId("controls").hidden = byId("legend").hidden = moment === undefined;
  if (analysis === null || moment === undefined) {
    byId("trail").replaceChildren(...(analysis ? trailView(analysis.columns[0].study) : []));
    byId("stages").replaceChildren();
    return;
  }
  const { columns, stages, moments } = analysis;
  const { study } = columns[0];
  const stage = stages[moment.stage];
  byId("trail").replaceChildren(...trailView(study, stage.kind === "resolve" ? stage.position : undefined));
  byId("stages").replaceChildren(
    ...stages.slice(0, moment.stage).map((past) => stageView(past, columns)),
    stageView(stage, columns, moment.entry),
  );
  slider.max = String(moments.length);
  slider.value = String(step);
  slider.ariaValueText = `${step}: ${stageTitle(stage, study)}`;
  byId("count").textContent = `${step} of ${moments.length}`;
  // A disabled button would lose the keyboard's focus.
  byId("back").ariaDisabled = String(step === 1);
  byId("next").ariaDisabled = String(step === moments.length);
  byId("copy").textContent = "Copy link";
}

/** Scrolls the controls to the top, where they stick, and the current steps into view below them. */
function reveal(): void {
  const chip = byId("trail").querySelector<HTMLElement>("[aria-current]");
  if (chip !== null) byId("trail").scrollTop = chip.offsetTop - chip.offsetHeight;
  const { top } = byId("stages").getBoundingClientRect();
  const { bottom } = byId("legend").getBoundingClientRect();
  const below = top - byId("bar").offsetHeight;
  // A narrow page shows one stage only, and it is read from its top.
  const isAlone = byId("stages").querySelector<HTMLElement>(".past")?.offsetParent == null;
  scrollBy(0, isAlone ? below : Math.max(below, bottom - innerHeight));
}

function say(id: "error" | "notice", message: string): void {
  byId(id).hidden = message === "";
  byId(id).textContent = message;
}

async function copyLink(): Promise<void> {
  if (analysis !== null) history.replaceState(null, "", fragmentOf({ ...analysis.setting, step }));
  try {
    await navigator.clipboard.writeText(location.href);
    byId("copy").textContent = "Copied";
  } catch {
    byId("copy").textContent = "See the address bar";
  }
}
