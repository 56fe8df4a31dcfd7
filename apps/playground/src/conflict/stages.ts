import type { Constraint, LearnedEvent, Study, TraceStep } from "cutplane/internal";
import { element, styled } from "../dom.ts";
import { constraintView, type Marks, slackOf } from "./constraint.ts";
import type { Cell, Entry, Stage } from "./timeline.ts";

export interface Column {
  readonly scheme: string;
  readonly study: Study;
}

export function stageTitle({ kind, position }: Stage, { trail, nameOf }: Study): string {
  if (kind === "resolve") return `Resolve on ${nameOf(trail[position].literal)}`;
  return { violated: "The conflict", finish: "After the last resolution", learned: "What is learned" }[kind];
}

/** The current stage is shown up to its `entry`. An earlier one, which has none, is shown whole. */
export function stageView(stage: Stage, columns: readonly Column[], entry?: number): HTMLElement {
  const cells = columns.map(({ scheme, study }, at) => {
    const items =
      stage.kind === "learned"
        ? study.lessons.map((lesson, index, all) => lessonItem(lesson, all.length > 1 ? index + 1 : null, study))
        : cellItems(stage, stage.cells[at], study, entry);
    return styled("div", "cell", element("h3", scheme), element("ol", ...items));
  });
  const title = element("h2", stageTitle(stage, columns[0].study));
  return styled(
    "section",
    `${stage.kind} ${entry === undefined ? "past" : "present"}`,
    title,
    styled("div", "cells", ...cells),
  );
}

function cellItems(stage: Stage, cell: Cell, study: Study, current?: number): HTMLElement[] {
  const { entries, soFar } = cell;
  if (entries.length === 0) return [styled("li", "idle", idleText(stage, cell, study))];
  const items = entries
    .slice(0, current === undefined ? undefined : current + 1)
    .map((entry, at) => stepItem(entry, entries[at - 1], study));
  if (current !== undefined && current < entries.length) items[current].ariaCurrent = "step";
  if (soFar === null) return items;
  const trail = study.trail.slice(0, entries[0].step.assigned);
  return [item("so-far", ["The conflict so far"], soFar, { trail }, study), ...items];
}

function idleText({ kind, position }: Stage, { resolvesLater }: Cell, { trail, nameOf }: Study): string {
  if (kind !== "resolve") return "Nothing to do.";
  if (!resolvesLater) return "No further resolution.";
  return `Passes over it: its conflict has no ${nameOf(trail[position].literal ^ 1)}.`;
}

function stepItem({ step, lesson }: Entry, previous: Entry | undefined, study: Study): HTMLElement {
  const { operation, rule, side, before, result, assigned } = step;
  const isNewRule = rule !== undefined && rule !== previous?.step.rule && operation.kind !== "named";
  const title = [
    ...(isNewRule ? [element("em", capitalised(rule))] : []),
    lessonPrefix(lesson) + stepTitle(step, study),
  ];
  return item(side, title, result, { trail: study.trail.slice(0, assigned), before }, study);
}

function stepTitle({ operation, side, rule = "", result }: TraceStep, { nameOf, labelOf }: Study): string {
  switch (operation.kind) {
    case "take":
      return `Take the ${side === "reason" ? side : "violated constraint"} (${labelOf(operation.id)})`;
    case "weaken": {
      const extent = result.terms.has(operation.literal) ? `by ${operation.amount} in` : "out of";
      return `Weaken ${nameOf(operation.literal)} ${extent} the ${side}`;
    }
    case "drop":
      return `Drop ${nameOf(operation.literal)}, which is false at level 0`;
    case "saturate":
      return `Saturate the ${side}`;
    case "multiply":
      return `Multiply the ${side} by ${operation.factor}`;
    case "divide":
      return `Divide the ${side} by ${operation.factor}, rounding up`;
    case "add":
      return `Add ${operation.factor === 1n ? "" : `${operation.factor} × `}the reason to the conflict`;
    case "clause":
      return "Weaken the reason to a clause";
    case "named":
      return capitalised(rule);
  }
}

function lessonItem({ lesson, level }: LearnedEvent, number: number | null, study: Study): HTMLElement {
  const trail = study.trail.filter((assigned) => assigned.level <= level);
  const slack = slackOf(lesson, trail);
  const isOpen = (literal: number): boolean => trail.every((assigned) => assigned.literal >> 1 !== literal >> 1);
  const forced = [...lesson.terms]
    .filter(([literal, coefficient]) => slack >= 0n && coefficient > slack && isOpen(literal))
    .map(([literal]) => literal)
    .sort((a, b) => a - b);
  const effect =
    slack < 0n ? "shows that there is no solution" : `propagates ${forced.map(study.nameOf).join(", ") || "nothing"}`;
  const view = item("lesson", [lessonPrefix(number) + kindOf(lesson)], lesson, { trail, forced }, study);
  view.append(element("p", `Jumps back to level ${level}, and ${effect}.`));
  return view;
}

function lessonPrefix(number: number | null): string {
  return number === null ? "" : `Lesson ${number} · `;
}

function kindOf({ terms, degree }: Constraint): string {
  if (terms.size === 0) return "A contradiction";
  if ([...terms.values()].some((coefficient) => coefficient > 1n)) return "A general constraint";
  return degree === 1n ? "A clause" : "A cardinality constraint";
}

function item(kind: string, title: (Node | string)[], shown: Constraint, marks: Marks, study: Study): HTMLElement {
  const slack = slackOf(shown, marks.trail);
  const level = marks.trail.at(-1)?.level ?? 0;
  const where = level === study.trail.at(-1)?.level ? "" : ` at level ${level}`;
  return styled(
    "li",
    kind,
    styled("span", "title", ...title),
    styled("span", slack < 0n ? "slack negative" : "slack", `slack ${String(slack).replace("-", "−")}${where}`),
    constraintView(shown, marks, study.nameOf),
  );
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
