import { max, mean } from "simple-statistics";
import { numberOf, TOLERANCE } from "../decimal.ts";
import type { Solution } from "../store/record.ts";
import type { Comparison, InstanceRow } from "./comparison.ts";
import type { JudgedRun } from "./verdicts.ts";

/** The optimisation instances for which some run found a solution. */
export function optimizationRows({ rows }: Comparison): InstanceRow[] {
  return rows.filter((row) => row.cells.flat().some((run) => historyOf(run).length > 0));
}

/** A configuration's mean quality at each of the times: 1 at the best known value, and 0 without a solution. */
export function qualityCurve(rows: readonly InstanceRow[], column: number, times: readonly number[]): number[] {
  const curves = rows.flatMap((row) => {
    const best = bestKnown(row);
    return row.cells[column].map((run) => {
      const history = historyOf(run);
      return times.map((time) => quality(history.findLast(({ seconds }) => seconds <= time)?.value, best));
    });
  });
  return times.map((_, index) => mean(curves.map((curve) => curve[index])));
}

/** One less the primal gap. */
function quality(text: string | undefined, best: number): number {
  const value = text === undefined ? Number.NaN : numberOf(text);
  if (value === best) return 1;
  return value * best > 0 ? 1 - Math.abs(value - best) / Math.max(Math.abs(value), Math.abs(best)) || 0 : 0;
}

/** A wrong run gets no credit. The last value is the checked one, which a solver may have rounded or not announced. */
function historyOf({ verdict, solutions, objective, model, seconds, limits }: JudgedRun): readonly Solution[] {
  if (verdict === "wrong") return [];
  if (model !== "valid" || objective === null) return solutions;
  const last = solutions.at(-1);
  const announced =
    last !== undefined &&
    Math.abs(numberOf(last.value) - numberOf(objective)) <= TOLERANCE * Math.abs(numberOf(objective));
  if (announced) return [...solutions.slice(0, -1), { seconds: last.seconds, value: objective }];
  return [...solutions, { seconds: Math.min(seconds, limits.seconds), value: objective }];
}

function bestKnown({ instance, cells }: InstanceRow): number {
  const runs = cells.flat();
  const sign = runs.some(({ sense }) => sense === "max") ? 1 : -1;
  const values = [
    ...instance.expected.split(":").slice(1),
    ...runs.flatMap((run) => historyOf(run).at(-1)?.value ?? []),
  ];
  return sign * max(values.map((value) => sign * numberOf(value)));
}
