// A seeded fuzzer. FUZZ_MINUTES sets the length of a long run, and FUZZ_SEED its first seed.
import { expect, test } from "vitest";
import { booleanTrial, DEFAULT_TRIALS, defaultTrial } from "./fuzz/boolean-trials.ts";
import { circuitTrial } from "./fuzz/circuit-trials.ts";
import { largerGlobalTrial, smallGlobalTrial } from "./fuzz/global-trials.ts";
import { largerIntegerTrial, smallIntegerTrial } from "./fuzz/integer-trials.ts";
import { mixedTrial } from "./fuzz/mixed-trials.ts";
import { problemTrial } from "./fuzz/problem-trials.ts";
import { scheduleTrial } from "./fuzz/schedule-trials.ts";
import { maxSatTrial, satTrial, wideTrial } from "./fuzz/shape-trials.ts";
import { runTrial, runTrials } from "./fuzz/trial.ts";
import { unboundedTrial } from "./fuzz/unbounded-trials.ts";
import { runWatched } from "./fuzz/watchdog.ts";

const EFFORT = Number(process.env.FUZZ ?? 1);
const DURATION_MS = 60_000 * Number(process.env.FUZZ_MINUTES ?? 0);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 0);
const QUICK_TRIALS = 200;

/** A long run has these too. Their short runs are in integer-encodings.test.ts, globals.test.ts, variable-elimination.test.ts and reals.test.ts. */
const LONG_KINDS = [
  smallIntegerTrial,
  largerIntegerTrial,
  scheduleTrial,
  circuitTrial,
  smallGlobalTrial,
  largerGlobalTrial,
];
/** With these the number of kinds is a prime, so each meets seeds of every remainder. */
const SHAPE_KINDS = [maxSatTrial, satTrial, mixedTrial, wideTrial];
/** The kinds of instance, which take turns by seed. */
const KINDS = [booleanTrial, problemTrial, unboundedTrial, ...(DURATION_MS > 0 ? [...LONG_KINDS, ...SHAPE_KINDS] : [])];

test(
  "the default agrees with roundingsat while its techniques take turns",
  async () => {
    const { counted } = await runTrials(defaultTrial, 0, (count) => count < DEFAULT_TRIALS * EFFORT);
    const wanted = [
      ...["symmetries", "components", "parities", "dominatedColumns", "atMostOnes", "packingBounds"],
      ...["cores", "localSearchSolutions", "neighbourhoods", "sharedConstraints"],
      ...["lp.cuts", "lp.nodes", "lp.conflicts", "lp.reasons"],
    ];
    expect(wanted.filter((name) => !counted.has(name))).toEqual([]);
  },
  120_000 * EFFORT,
);

test.each([
  [
    "MaxSAT",
    maxSatTrial,
    [
      "descentSolutions",
      "cliqueCores",
      "minimisedLiterals",
      "work.cappedSearch",
      "work.annealing",
      "work.greedySearch",
    ],
  ],
  ["plain SAT", satTrial, ["rephasings", "vivifiedClauses"]],
])("the trials on %s reach the techniques that they are for", (_, trialOf, wanted) => {
  const counted = new Set<string>();
  const missing = () => wanted.filter((name) => !counted.has(name));
  for (let seed = 0; seed < 30 && missing().length > 0; seed++) runTrial(trialOf(seed), counted);
  expect(missing()).toEqual([]);
});

test(
  "fuzzing: any options, and numbers near the limits of words and doubles",
  async () => {
    const end = performance.now() + DURATION_MS;
    const goesOn = (count) => (DURATION_MS > 0 ? performance.now() < end : count < QUICK_TRIALS * EFFORT);
    const { count, unsolved } = await runTrials((seed) => KINDS[seed % KINDS.length](seed), FIRST_SEED, goesOn);
    const summary = `${count} seeds from ${FIRST_SEED}; unsolved: ${unsolved.join(", ") || "none"}`;
    if (DURATION_MS > 0) console.log(summary);
    expect(unsolved.length, summary).toBeLessThanOrEqual(Math.ceil(count / 50));
  },
  DURATION_MS + 120_000 * EFFORT,
);

test("the watchdog ends a slice that does not return", () => {
  function* hanging() {
    yield;
    for (;;);
  }
  expect(() => runWatched(hanging(), 10, 50)).toThrow(/slice \d did not return/);
});

test("a failure tells its seed, options and instance", () => {
  function* run() {
    for (;;) yield;
  }
  const trial = { ...booleanTrial(7), run, mayBeHard: false };
  expect(() => runTrial(trial, new Set())).toThrow(
    /^seed 7 .*no answer.*\noptions \{"preset":"auto".*\n.*\nmin: .*\n.* >= /,
  );
  expect(runTrial({ ...trial, mayBeHard: true }, new Set())).toBe(false);
});
