import type { Assigned, Constraint, Study } from "cutplane/internal";
import { element, styled } from "../dom.ts";

export interface Marks {
  /** The literals that count as assigned. */
  readonly trail: readonly Assigned[];
  /** Differences from this one are highlighted. */
  readonly before?: Constraint | null;
  readonly forced?: readonly number[];
}

export function slackOf({ terms, degree }: Constraint, trail: readonly Assigned[]): bigint {
  let slack = -degree;
  for (const [literal, coefficient] of terms) if (!isFalse(literal, trail)) slack += coefficient;
  return slack;
}

/** The terms stand in the order of their variables, so that they can be followed from step to step. */
export function constraintView(constraint: Constraint, marks: Marks, nameOf: Study["nameOf"]): HTMLElement {
  const { terms, degree } = constraint;
  const { trail, before, forced = [] } = marks;
  const text = (literal: number, size?: bigint): string => (size === 1n ? "" : `${size} `) + nameOf(literal);
  const highlighted = (content: string, old: bigint | undefined, now: bigint): Node | string =>
    before && old !== now ? element("mark", content) : content;
  const view = styled("code", "constraint");
  let sign = "";
  for (const literal of [...new Set([...terms.keys(), ...(before?.terms.keys() ?? [])])].sort((a, b) => a - b)) {
    const [old, now] = [before?.terms.get(literal), terms.get(literal)];
    if (now === undefined) {
      view.append(element("del", text(literal, old)), " ");
      continue;
    }
    const state = isFalse(literal, trail) ? "false" : forced.includes(literal) ? "forced" : "";
    const term = styled("span", `term ${state}`, highlighted(text(literal, now), old, now));
    if (state !== "") term.title = state === "false" ? "false" : "propagated";
    view.append(element("span", sign, term), " ");
    sign = "+ ";
  }
  view.append(element("span", terms.size === 0 ? "0 ≥ " : "≥ ", highlighted(String(degree), before?.degree, degree)));
  return view;
}

function isFalse(literal: number, trail: readonly Assigned[]): boolean {
  return trail.some((assigned) => assigned.literal === (literal ^ 1));
}
