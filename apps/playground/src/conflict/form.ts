import { byId, element } from "../dom.ts";
import { examples } from "./examples.ts";
import type { Setting } from "./link.ts";
import { schemeNames } from "./schemes.ts";

/** The example, the constraints, the decisions and the schemes. */
export class Form {
  private readonly menu = byId<HTMLSelectElement>("example");
  private readonly text = byId<HTMLTextAreaElement>("text");
  private readonly decisions = byId<HTMLInputElement>("decisions");
  private readonly ticks = schemeNames.map((value) => Object.assign(element("input"), { type: "checkbox", value }));

  constructor(onChange: (setting: Setting) => void) {
    const { menu, ticks } = this;
    menu.append(...examples.map(({ title }) => new Option(title)), new Option("Your own"));
    menu.options[examples.length].disabled = true;
    byId("schemes").append(...ticks.map((tick) => element("label", tick, tick.value)));
    byId("form").onchange = ({ target }): void =>
      onChange(target === menu ? examples[menu.selectedIndex] : this.setting);
    byId("form").onsubmit = (event): void => {
      event.preventDefault();
      onChange(this.setting);
    };
  }

  show({ text, decisions, schemes }: Setting): void {
    const { menu } = this;
    this.text.value = text;
    this.decisions.value = decisions;
    for (const tick of this.ticks) tick.checked = schemes.includes(tick.value);
    // Examples may share a conflict, and differ in their schemes.
    const alike = examples.filter((example) => example.text === text && example.decisions === decisions);
    const example =
      alike.find((one) => String(one.schemes) === String(schemes)) ??
      alike.find((one) => one === examples[menu.selectedIndex]) ??
      alike.at(0);
    menu.selectedIndex = example ? examples.indexOf(example) : examples.length;
    byId("about").textContent = example?.about ?? "";
  }

  private get setting(): Setting {
    const schemes = this.ticks.filter((tick) => tick.checked).map((tick) => tick.value);
    return { text: this.text.value, decisions: this.decisions.value, schemes };
  }
}
