import { anytimeScore, bestKnownValues, finalGap, primalIntegral } from "./anytime.ts";
import { proofResult } from "./proofs.ts";
import type { JudgedRun } from "./verdicts.ts";

type Column = readonly [name: string, value: (run: JudgedRun) => unknown];

const columns: readonly Column[] = [
  ["instance", (run) => run.instance.name],
  ["family", (run) => run.instance.family],
  ["configuration", (run) => run.configuration],
  ["seed", (run) => run.seed],
  ["verdict", (run) => run.verdict],
  ["status", (run) => run.status],
  ["objective", (run) => run.objective],
  ["bound", (run) => run.bound],
  ["expected", (run) => run.instance.expected],
  ["seconds", (run) => run.seconds],
  ["cpuSeconds", (run) => run.cpuSeconds],
  ["peakMegabytes", (run) => run.peakMegabytes],
  ["timeLimit", (run) => run.limits.seconds],
  ["ending", (run) => run.ending],
  ["reason", (run) => run.reason],
  ["proof", (run) => run.proof && proofResult(run.proof)],
  ["proofBytes", (run) => run.proof?.bytes],
  ["proofSeconds", (run) => run.proof?.seconds],
  ["sha256", (run) => run.instance.sha256],
  ["key", (run) => run.key],
];

/** One row for each run, and one more column for each counter that some solver printed. */
export function csvText(runs: readonly JudgedRun[]): string {
  const counters = [...new Set(runs.flatMap((run) => Object.keys(run.stats)))];
  const all = [
    ...columns,
    ...qualityColumns(runs),
    ...counters.map((name): Column => [`stats.${name}`, (run) => run.stats[name]]),
  ];
  const lines = [all.map(([name]) => name), ...runs.map((run) => all.map(([, value]) => value(run)))];
  return lines.map((line) => `${line.map(field).join(",")}\r\n`).join("");
}

/** They are empty for an instance that has no best known value. */
function qualityColumns(runs: readonly JudgedRun[]): Column[] {
  const bests = bestKnownValues(runs);
  const measures = { bestKnown: (_: JudgedRun, best: string) => best, gap: finalGap, primalIntegral, anytimeScore };
  return Object.entries(measures).map(([name, measure]) => [
    name,
    (run) => {
      const best = bests.get(run.instance.name);
      return best && measure(run, best);
    },
  ]);
}

/** An apostrophe keeps a spreadsheet from taking text for a formula. */
function field(value: unknown): string {
  const raw = String(value ?? "");
  const text = /^[\s=+\-@]/.test(raw) && !/^-?\d+(\.\d+)?$/.test(raw) ? `'${raw}` : raw;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
