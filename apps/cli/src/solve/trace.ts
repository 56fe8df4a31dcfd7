import { NONE } from "@cutplane/core";
import type { Encoding } from "@cutplane/formats";
import { type ConflictEvent, constraintText, type TraceEvent, Tracer } from "cutplane/internal";
import type { Attached } from "./attached.ts";
import type { Job } from "./job.ts";
import type { Report } from "./report.ts";

const SHOWN_AT_ROOT = 20;

type NameOf = (literal: number) => string;

/** Prints the first conflicts for a person: the trail, each step of the analysis, and what was learned. */
export function openTrace({ flags }: Job, report: Report): Attached {
  const options = { limit: flags.trace as number, mostAtRoot: SHOWN_AT_ROOT };
  return {
    overrides: { threads: 1 },
    start: () => (encoding) => new Tracer(options, (event) => report.comment(eventText(event, namesIn(encoding)))),
  };
}

function eventText(event: TraceEvent, nameOf: NameOf): string {
  switch (event.kind) {
    case "conflict":
      return conflictLines(event, nameOf).join("\n");
    case "reason":
      return `  resolve on ${nameOf(event.pivot)}, forced by ${constraintText(event.reason, nameOf)}`;
    case "rule":
      return `${event.pivot === NONE ? "  " : "    "}${event.name}: ${constraintText(event.result, nameOf)}`;
    case "learned":
      return `  learned, back at level ${event.level}: ${constraintText(event.lesson, nameOf)}`;
  }
}

function conflictLines({ number, trail, rootSize, violated, slack }: ConflictEvent, nameOf: NameOf): string[] {
  const levels: string[][] = Array.from({ length: (trail.at(-1)?.level ?? 0) + 1 }, () => []);
  for (const { literal, level } of trail) levels[level].push(nameOf(literal));
  const [root, ...decided] = levels;
  const hidden = rootSize > root.length ? ` and ${rootSize - root.length} more` : "";
  return [
    `conflict ${number}`,
    ...(rootSize === 0 ? [] : [`  level 0: ${root.join(" ")}${hidden}`]),
    ...decided.map(
      ([decision, ...forced], at) =>
        `  level ${at + 1}: decide ${decision}${forced.length > 0 ? `, forcing ${forced.join(" ")}` : ""}`,
    ),
    `  violated: ${constraintText(violated, nameOf)}, slack ${slack}`,
    ...(decided.length === 0 ? ["  no decision is left to undo"] : []),
  ];
}

/** The solver's own variables, such as the counters of core-guided search, are numbered like the encoding's helpers. */
function namesIn(encoding: Encoding): NameOf {
  return (literal) =>
    literal >> 1 < encoding.variableCount ? encoding.literalName(literal) : `${literal & 1 ? "~" : ""}_${literal >> 1}`;
}
