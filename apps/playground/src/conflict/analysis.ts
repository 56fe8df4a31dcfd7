import { InputError } from "cutplane";
import { type Study, studyConflict } from "cutplane/internal";
import type { Setting } from "./link.ts";
import { plugin } from "./schemes.ts";
import type { Column } from "./stages.ts";
import { type Moment, momentsOf, type Stage, stagesOf } from "./timeline.ts";

/** Earlier steps stay on the page, which would grow too slow. */
const MOST_STEPS = 1000;

export interface Analysis {
  readonly setting: Setting;
  readonly columns: readonly Column[];
  /** Both are empty unless there is a conflict to analyse. */
  readonly stages: readonly Stage[];
  readonly moments: readonly Moment[];
  /** What the user should know about the decisions, if anything. */
  readonly notice: string;
}

/** Throws an error whose message is for the user. */
export function analyse(setting: Setting): Analysis {
  if (setting.schemes.length === 0) throw new Error("Tick at least one scheme.");
  const columns = setting.schemes.map((scheme) => ({ scheme, study: studyUnder(scheme, setting) }));
  const { study } = columns[0];
  const stages = study.outcome === "conflict" ? stagesOf(columns.map((column) => column.study)) : [];
  const moments = momentsOf(stages);
  if (moments.length > MOST_STEPS) {
    throw new Error(`This analysis takes ${moments.length} steps, and the page shows at most ${MOST_STEPS}.`);
  }
  return { setting, columns, stages, moments, notice: noticeOf(study) };
}

function studyUnder(scheme: string, { text, decisions }: Setting): Study {
  try {
    return studyConflict(text, decisions, scheme, plugin);
  } catch (error) {
    throw error instanceof InputError ? error : new Error(`${scheme} could not analyse this. ${error}`);
  }
}

function noticeOf({ outcome, unused, nameOf }: Study): string {
  if (outcome === "refuted") return "The constraints conflict before any decision, so there is nothing to learn.";
  if (outcome === "open") return "These decisions give no conflict. Add a decision, or change a constraint.";
  return unused.length === 0 ? "" : `The conflict comes before deciding ${unused.map(nameOf).join(", ")}.`;
}
