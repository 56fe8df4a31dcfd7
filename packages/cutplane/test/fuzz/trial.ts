import { setImmediate } from "node:timers/promises";
import type { Options } from "../../src/options/row.ts";
import { runWatched } from "./watchdog.ts";

/** One instance under one set of options. Any kind of instance can be fuzzed through a function from seeds to these. */
export interface Trial {
  seed: number;
  title: string;
  options: Options;
  /** The instance, as a file that the command reads. */
  text(): string;
  /** Yields after each slice of work, throws on a wrong answer, and adds the names of the counters that moved. */
  run(counted: Set<string>): Iterator<unknown>;
  /** Whether poor options may leave it unsolved. Otherwise slices without end are a failure too. */
  mayBeHard: boolean;
  /** The slices after which a hard trial is given up, if it needs more than is usual. */
  patience?: number;
}

const MOST_SLICES = 3000;
/** A hard trial is given up early, since its time is better spent on other seeds. */
const MOST_HARD_SLICES = 300;

/** Returns whether it came to an answer. A failure carries all that it takes to repeat it. */
export function runTrial(trial: Trial, counted: Set<string>): boolean {
  try {
    const hasEnded = runWatched(
      trial.run(counted),
      trial.mayBeHard ? (trial.patience ?? MOST_HARD_SLICES) : MOST_SLICES,
    );
    if (!hasEnded && !trial.mayBeHard) throw new Error(`no answer after ${MOST_SLICES} slices`);
    return hasEnded;
  } catch (cause) {
    const heading = `seed ${trial.seed} (${trial.title}): ${cause.message}`;
    throw new Error([heading, `options ${JSON.stringify(trial.options)}`, trial.text()].join("\n"), { cause });
  }
}

/** Runs the trials of consecutive seeds while `goesOn` says so, given how many have run. */
export async function runTrials(trialOf: (seed: number) => Trial, first: number, goesOn: (count: number) => boolean) {
  const counted = new Set<string>();
  const unsolved: number[] = [];
  let count = 0;
  for (; goesOn(count); count++) {
    if (!runTrial(trialOf(first + count), counted)) unsolved.push(first + count);
    // The test runner must hear from its worker.
    await setImmediate();
  }
  return { count, counted, unsolved };
}
