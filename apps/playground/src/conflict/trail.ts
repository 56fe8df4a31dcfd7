import { NONE } from "cutplane/core";
import type { Study } from "cutplane/internal";
import { element, styled } from "../dom.ts";

/** One item for each level. The literal at `current` is marked, and those after it are shown as undone. */
export function trailView({ trail, nameOf, labelOf }: Study, current: number = trail.length): HTMLElement[] {
  const levels = new Map<number, HTMLElement>();
  for (const [at, { literal, level, reason }] of trail.entries()) {
    const cause = level === 0 ? [] : [" ", element("small", reason === NONE ? "decided" : `by (${labelOf(reason)})`)];
    const chip = styled(
      "span",
      at > current ? "literal undone" : "literal",
      element("code", nameOf(literal)),
      ...cause,
    );
    if (at === current) chip.ariaCurrent = "step";
    const item = levels.get(level) ?? styled("li", "level", element("b", `Level ${level}`));
    item.append(" ", chip);
    levels.set(level, item);
  }
  return [...levels.values()];
}
