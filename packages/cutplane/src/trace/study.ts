// One conflict, set up by hand and analysed by several learners.

import { assignForced, combineObservers, type Engine, NONE, slackBefore, TRUE, UNASSIGNED } from "@cutplane/core";
import { type Encoding, InputError, type Problem, parseProblem } from "@cutplane/formats";
import { resolveOptions } from "../options/resolve.ts";
import type { Options } from "../options/row.ts";
import { optionTable } from "../options/table.ts";
import { optionRowsOf, type Plugin } from "../plugins.ts";
import { Loader } from "../run/load.ts";
import { createEngine } from "../solver/engine.ts";
import { createSearch } from "../solver/searches.ts";
import type { Assigned, LearnedEvent, TraceEvent } from "./events.ts";
import { Tracer, trailOf } from "./tracer.ts";

/** Every step holds whole constraints, and a person is to read them. */
const MOST_VARIABLES = 100;
const MOST_CHARACTERS = 10_000;

export interface Study {
  /** `refuted`: the constraints conflict before any decision. `open`: the decisions give no conflict. */
  readonly outcome: "conflict" | "refuted" | "open";
  readonly trail: readonly Assigned[];
  /** The decisions that were not taken, because the conflict came first. */
  readonly unused: readonly number[];
  readonly lessons: readonly LearnedEvent[];
  nameOf(literal: number): string;
  /** The label of the row behind a constraint's id, or else that row's number. */
  labelOf(id: number): string;
}

/** The choices of `learning` that are one learner each. */
export function learningSchemes(plugin: Plugin = {}): string[] {
  return [...optionTable.learning.choices.filter((name) => name !== "auto"), ...Object.keys(plugin.learning ?? {})];
}

/**
 * Takes `decisions`, such as `x8 ~x6`, in an OPB text, and has one learner analyse the conflict. The trail does not
 * depend on the learner. Throws an `InputError` at a fault in either text.
 */
export function studyConflict(text: string, decisions: string, learning: string, plugin: Plugin = {}): Study {
  const [problem, encoding] = read(text);
  const nameOf = (literal: number): string => encoding.literalName(literal);
  const pending = literalsOf(decisions, encoding);
  const events: TraceEvent[] = [];
  const rows = new Map<number, number>();
  const observer = combineObservers([
    new Tracer({ limit: 1, hasSteps: true }, (event) => events.push(event)),
    { attached: (id, { row }) => rows.set(id, row) },
  ]);
  const config = resolveOptions({ learning } as Options, optionRowsOf(plugin));
  const engine = createEngine(config, { observer, loaded: { plugin } });
  engine.addVariables(encoding.variableCount);
  Array.from(encoding.rows(engine));
  const search = createSearch(engine, config, { plugin });
  search.claim();

  let conflict = propagateInOrder(engine);
  const isRefuted = engine.inconsistent || conflict !== NONE;
  while (!isRefuted && conflict === NONE && pending.length > 0) {
    decide(engine, pending.shift() as number, nameOf);
    conflict = propagateInOrder(engine);
  }
  const trail = trailOf(engine);
  const outcome = isRefuted ? "refuted" : conflict === NONE ? "open" : "conflict";
  if (outcome === "conflict") {
    observer?.conflict?.(conflict);
    search.resolve(conflict);
  }
  const lessons = events.filter((event) => event.kind === "learned");
  return { outcome, trail, unused: pending, lessons, nameOf, labelOf: (id) => labelOf(problem, rows.get(id) ?? NONE) };
}

function read(text: string): [Problem, Encoding] {
  const refuse = (limit: string): never => {
    throw new InputError("constraints", 0, 0, `too large to step through: the limit is ${limit}`);
  };
  if (text.length > MOST_CHARACTERS) refuse(`${MOST_CHARACTERS} characters`);
  const problem = parseProblem(text, { format: "opb", name: "constraints" });
  const encoding = problem.variableCount > MOST_VARIABLES ? null : new Loader(problem).update();
  if (encoding !== null && encoding.variableCount <= MOST_VARIABLES) return [problem, encoding];
  return refuse(`${MOST_VARIABLES} variables`);
}

/** Names are set apart by spaces or commas, and quoted as in OPB if they hold any. */
function literalsOf(decisions: string, encoding: Encoding): number[] {
  const names = Array.from({ length: encoding.variableCount }, (_, variable) => encoding.literalName(2 * variable));
  return Array.from(decisions.matchAll(/(~?)(?:"([^"]*)"|([^\s,]+))/g), ([, sign, quoted, bare]) => {
    const variable = names.indexOf(quoted ?? bare);
    if (variable >= 0) return 2 * variable + sign.length;
    const cause = `no constraint has a variable "${quoted ?? bare}". Write a name to make it true, or ~name for false`;
    throw new InputError("decisions", 0, 0, cause);
  });
}

function decide(engine: Engine, literal: number, nameOf: (literal: number) => string): void {
  const { value, level } = engine.trail;
  if (value[literal] !== UNASSIGNED) {
    const state = `${value[literal] === TRUE} since level ${level[literal >> 1]}`;
    throw new InputError("decisions", 0, 0, `${nameOf(literal)} cannot be decided, as it has been ${state}`);
  }
  engine.decide(literal);
}

/**
 * The first constraint that is violated, or forces anything, always goes next. So the writer of an example chooses its
 * reasons, as a paper's author does, and they stay the same when the engine's propagators change.
 */
function propagateInOrder({ store, trail }: Engine): number {
  const refs = [...store.list()];
  for (let at = 0; at < refs.length; ) {
    const { size } = trail;
    if (slackBefore(store, refs[at], trail, size) < 0) return refs[at];
    assignForced(store, refs[at], trail);
    at = trail.size > size ? 0 : at + 1;
  }
  return NONE;
}

function labelOf(problem: Problem, row: number): string {
  return row === NONE ? "added" : (problem.row(row).label ?? String(row + 1));
}
