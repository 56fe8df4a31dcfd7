import * as Plot from "@observablehq/plot";
import type { Sample } from "./messages.ts";
import type { Run } from "./run.ts";

/** The logarithmic time axis starts no earlier. */
const EARLIEST = 0.001;

/** Each run's best value and bound over time, or its conflicts if there is no objective. */
export function progressPlot(runs: readonly Run[], width: number): Element {
  const samples = runs.flatMap((run) => run.samples);
  const hasObjective = samples.some(({ objective, bound }) => objective !== null || bound !== null);
  const start = samples.reduce((first, { seconds }) => Math.min(first, Math.max(EARLIEST, seconds)), 0.05);
  const end = samples.reduce((latest, { seconds }) => Math.max(latest, seconds), 0.1);
  const marks = runs.flatMap((run) =>
    hasObjective ? [...trace(run, "objective"), ...trace(run, "bound")] : trace(run, "conflicts"),
  );
  return Plot.plot({
    width,
    height: 330,
    marginLeft: 60,
    marginTop: 30,
    marginBottom: 38,
    style: { fontSize: "12px" },
    x: { type: "log", domain: [start / 1.1, 1.1 * end], label: "Seconds", tickFormat: "~g", ticks: 4 },
    y: { grid: true, nice: true, label: hasObjective ? "Best value (solid) and bound (dashed)" : "Conflicts" },
    marks,
  });
}

function trace({ samples, scheme }: Run, figure: Exclude<keyof Sample, "seconds">): Plot.Markish[] {
  const points = samples
    .filter((sample) => sample[figure] !== null)
    .map((sample) => [Math.max(EARLIEST, sample.seconds), Number(sample[figure])]);
  const strokeDasharray = figure === "bound" ? "5 4" : undefined;
  return [
    Plot.line(points, { stroke: scheme.colour, strokeWidth: 2, curve: "step-after", strokeDasharray }),
    Plot.dot(points.slice(-1), { stroke: scheme.colour, fill: figure === "bound" ? "none" : scheme.colour }),
  ];
}
