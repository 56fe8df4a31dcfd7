// The notes of a log of version 2 give the run's results in the file's own terms, so that a replay needs to know nothing of
// how the problem was reduced, encoded or numbered. Each is one JSON object, with numbers as strings, each a decimal or a fraction:
//
//   {"objective": "7.5" or null, "changes": [[name, value], …]}   a solution, by where it differs from the last, or from zeros
//   {"bound": "6"}

import { combineObservers, type Observer } from "@cutplane/core";
import type { MixedAssignment, Problem } from "@cutplane/problem";
import {
  type Fraction,
  fractionText,
  narrowFraction,
  parseFraction,
  printable,
  type Rational,
} from "@cutplane/problem/internal";
import { LogError, Recorder, type Replayer, type Verdict } from "@cutplane/replay";
import type { Translation } from "../run/answer.ts";

type Note = { objective: string | null; changes: [string, string][] } | { bound: string };

/** A recorded run's results so far, in the file's terms. They are the log's word. */
export interface Results {
  best(): { readonly assignment: MixedAssignment; readonly objective: string | null } | null;
  bound(): string | null;
}

/** Records a run on `problem` as a log of version 2. */
export class Recording {
  readonly observer: Observer;
  private readonly recorder: Recorder;
  private readonly problem: Problem;
  private readonly translation: Translation;
  private last: MixedAssignment = [];

  constructor(problem: Problem, translation: Translation, onFrame: (frame: Uint8Array) => void) {
    this.problem = problem;
    this.translation = translation;
    this.recorder = new Recorder(onFrame, 2);
    const noter: Observer = {
      solution: (values, value) => this.noteSolution(values, value),
      lowerBound: (value) => this.noteBound(value),
    };
    this.observer = combineObservers([noter, this.recorder]) as Observer;
  }

  finish(verdict: Verdict): void {
    if (verdict.bound !== null) this.noteBound(verdict.bound);
    this.recorder.finish(verdict);
  }

  private noteSolution(values: Uint8Array, value: bigint | null): void {
    const { problem, translation, last } = this;
    const assignment = Array.from(translation.decode(values));
    const changes: [string, string][] = [];
    for (const [variable, now] of assignment.entries()) {
      if (now !== (last[variable] ?? 0) && !problem.isGap(variable))
        changes.push([problem.variableName(variable), fractionText(now)]);
    }
    this.last = assignment;
    this.note({ objective: value === null ? null : translation.objectiveText(value), changes });
  }

  private noteBound(value: bigint): void {
    this.note({ bound: this.translation.objectiveText(value) });
  }

  private note(note: Note): void {
    this.recorder.note(JSON.stringify(note));
  }
}

/** Follows the notes that a replay meets. */
export function followNotes(problem: Problem, replayer: Replayer, onBetter: (objective: string) => void): Results {
  const assignment = new Array<Rational>(problem.variableCount).fill(0);
  let best: ReturnType<Results["best"]> = null;
  let bound: string | null = null;
  replayer.onNote = (text) => {
    const note = parseNote(text);
    if ("bound" in note) {
      bound = note.bound;
      return;
    }
    for (const [name, value] of note.changes) {
      const variable = problem.findVariable(name);
      if (variable < 0)
        throw new LogError(`the log does not fit the instance, which has no variable ${printable(name)}`);
      assignment[variable] = narrowFraction(parseFraction(value) as Fraction);
    }
    best = { assignment, objective: note.objective };
    if (note.objective !== null) onBetter(note.objective);
  };
  return { best: () => best, bound: () => bound };
}

function parseNote(text: string): Note {
  const isNumber = (value: unknown): boolean => typeof value === "string" && parseFraction(value) !== null;
  const isChange = ([name, value]: unknown[]): boolean => typeof name === "string" && isNumber(value);
  try {
    const note = JSON.parse(text);
    const isValid =
      "bound" in note
        ? isNumber(note.bound)
        : (note.objective === null || isNumber(note.objective)) && note.changes.every(isChange);
    if (isValid) return note;
  } catch {
    // Reported below, like a field of the wrong type.
  }
  throw new LogError("the log is damaged");
}
