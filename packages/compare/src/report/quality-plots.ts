import * as Plot from "@observablehq/plot";
import { max, median } from "simple-statistics";
import type { Solution } from "../store/record.ts";
import { boundHistoryOf, excessOver, historyOf } from "./anytime.ts";
import type { Comparison } from "./comparison.ts";
import { colourOf, linePlot, type Point, render, type Series, seriesOf, timeAxis } from "./plots.ts";
import { gapCurve, type OptimizationRow, optimizationRows } from "./quality.ts";
import type { JudgedRun } from "./verdicts.ts";

const timeSteps = 120;

const gapTitle = "Gap over time";

/** Logarithmic down to 0.1%, since good solvers differ only near zero. */
const gapAxis: Plot.ScaleOptions = {
  label: "mean gap to the best known value (%)",
  type: "symlog",
  constant: 0.1,
  domain: [-0.015, 120],
  ticks: [0, 0.1, 0.3, 1, 3, 10, 30, 100],
  tickFormat: String,
};

export function gapPlot(comparison: Comparison): string {
  const series = gapSeries(comparison).sort((a, b) => (b.points.at(-1)?.[1] ?? 0) - (a.points.at(-1)?.[1] ?? 0));
  return linePlot(gapTitle, series, [], { x: timeAxis(comparison), y: gapAxis });
}

/** The same for a phone, without the legend. */
export function narrowGapPlot(comparison: Comparison): string {
  const marks = gapSeries(comparison).map(({ points, colour }) => Plot.line(points, { stroke: colour }));
  return render(gapTitle, { width: 340, height: 320, marginRight: 14, x: timeAxis(comparison), y: gapAxis, marks });
}

function gapSeries(comparison: Comparison): Series[] {
  const rows = optimizationRows(comparison);
  const [first, last] = timeAxis(comparison).domain;
  const times = Array.from({ length: timeSteps + 1 }, (_, step) => last * (first / last) ** (1 - step / timeSteps));
  return comparison.configurations.map((name, column) => {
    const gaps = rows.length > 0 ? gapCurve(rows, column, times) : [];
    return seriesOf(
      name,
      column,
      gaps.map((gap, step): Point => [times[step], 100 * gap]),
    );
  });
}

/** Every run's values and, dashed, its bounds, as differences from the best known value. A dot marks where it ended. */
export function instancePlot({ instance, cells, best }: OptimizationRow, axis: ReturnType<typeof timeAxis>): string {
  const linesOf = (history: (run: JudgedRun) => Solution[]) =>
    cells.flatMap((cell, column) =>
      cell.map((run) => ({ stroke: colourOf(column), points: stepsOf(history(run), run, best, axis.domain) })),
    );
  const [values, bounds] = [linesOf(historyOf), linesOf(boundHistoryOf)];
  const style = { curve: "step-after", clip: true, strokeWidth: 1.5, strokeOpacity: 0.85 } as const;
  return render(`Values and bounds on ${instance.name}`, {
    width: 340,
    height: 230,
    marginRight: 14,
    marginLeft: 76,
    x: axis,
    y: {
      label: "difference from the best",
      domain: zoomed([...values, ...bounds].map(({ points }) => points.map(([, y]) => y))),
      ticks: 5,
      tickFormat: tickText,
    },
    marks: [
      Plot.ruleY([0], { stroke: "#999999" }),
      ...bounds.map(({ stroke, points }) => Plot.line(points, { ...style, stroke, strokeDasharray: "4 3" })),
      ...values.map(({ stroke, points }) => Plot.line(points, { ...style, stroke })),
      ...values.map(({ stroke, points }) => Plot.dot(points.slice(-1), { fill: stroke, r: 3 })),
    ],
  });
}

/** Of the steps that fall on the same spot of the time axis, only the last is drawn. */
function stepsOf(history: readonly Solution[], run: JudgedRun, best: string, [first, last]: Point): Point[] {
  const end = history.slice(-1).map(({ value }) => ({ seconds: Math.min(run.seconds, run.limits.seconds), value }));
  const spotOf = (seconds: number): number => Math.round((timeSteps * Math.log(seconds)) / Math.log(last / first));
  const steps = [...history, ...end].map(({ seconds, value }) => ({ seconds: Math.max(seconds, first), value }));
  return steps
    .filter(({ seconds }, index) => index === steps.length - 1 || spotOf(seconds) !== spotOf(steps[index + 1].seconds))
    .map(({ seconds, value }): Point => [seconds, excessOver(value, best)])
    .filter(([, excess]) => Number.isFinite(excess));
}

/** First values are often far off. On each side of zero, the range holds every line's end and half of the steps. */
function zoomed(lines: readonly number[][]): Point {
  const [below, above] = [-1, 1].map((side) => {
    const steps = lines.flatMap((line) => line.map((y) => side * y).filter((y) => y > 0));
    const ends = lines.map((line) => side * (line.at(-1) ?? 0));
    return steps.length === 0 ? 0 : 1.3 * max([median(steps), ...ends]);
  });
  const margin = (below + above) / 12 || 1;
  return [-below - margin, above + margin];
}

function tickText(tick: number): string {
  const size = Math.abs(tick);
  const rounded = Number(tick.toPrecision(3));
  return size >= 1e6 || (size > 0 && size < 0.01) ? rounded.toExponential().replace("+", "") : String(rounded);
}
