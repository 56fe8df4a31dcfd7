import * as Plot from "@observablehq/plot";
import { optionLabel } from "../option-text.ts";
import type { Comparison } from "../report/comparison.ts";
import { colours, render } from "../report/plots.ts";
import { fewestPairs } from "../report/statistics.ts";
import { ablationsOf, type Effect } from "./effects.ts";

const rowHeight = 18;

/** How each gain is drawn. At a gain of 0 the switch makes no difference. */
const measures = {
  time: { label: "speed-up", type: "log", place: Math.exp, leastReach: 0.1 },
  quality: { label: "gap saved (%)", type: "linear", place: (share: number) => 100 * share, leastReach: 0.001 },
} as const;

/** For each base configuration, the gains in time and in quality with their intervals. */
export function ablationPlots(comparison: Comparison): string[] {
  return ablationsOf(comparison).flatMap(({ configuration, effects }) => [
    ...intervalPlot(configuration, effects, "time"),
    ...intervalPlot(configuration, effects, "quality"),
  ]);
}

function intervalPlot(configuration: string, effects: readonly Effect[], measure: keyof typeof measures): string[] {
  const { label, type, place, leastReach } = measures[measure];
  const rows = effects
    .flatMap(({ name, [measure]: gain }) => (gain === null ? [] : [{ ...gain, name: optionLabel(name) }]))
    .sort((a, b) => b.value - a.value);
  if (rows.length === 0) return [];
  const colour = ({ low, high, pairs }: (typeof rows)[number]): string =>
    pairs < fewestPairs || (low <= 0 && high >= 0) ? "#777777" : colours[low > 0 ? 0 : 1];
  const ends = [-leastReach, leastReach, ...rows.flatMap(({ low, high }) => [low, high])];
  const domain = [Math.min(...ends), Math.max(...ends)].map((end) => place(1.08 * end));
  const ticks = type === "log" ? ratioTicks(domain) : 6;
  const svg = render(`Ablation of ${configuration}: ${label}`, {
    width: 520,
    height: rowHeight * rows.length + 60,
    marginLeft: 20 + 7 * Math.max(...rows.map(({ name }) => name.length)),
    marginRight: 20,
    x: { label: `${label}, ${configuration}`, type, domain, ticks, tickFormat: "~g" },
    y: { label: null, domain: rows.map(({ name }) => name), tickSize: 0, padding: 0.7 },
    color: { type: "identity" },
    marks: [
      Plot.ruleX([place(0)], { strokeDasharray: "4 3" }),
      Plot.ruleY(rows, {
        y: "name",
        x1: ({ low }) => place(low),
        x2: ({ high }) => place(high),
        stroke: colour,
        strokeWidth: 2,
      }),
      Plot.dot(rows, { y: "name", x: ({ value }) => place(value), fill: colour, r: 3.5 }),
    ],
  });
  return [svg];
}

/** Round ratios that lie well apart, 1 among them. */
function ratioTicks([least, most]: readonly number[]): number[] {
  const spread = most / least;
  const base = spread > 200 ? 10 : 2;
  const powers = Array.from({ length: 15 }, (_, index) => base ** (index - 7));
  const ticks =
    spread > 6 ? powers : [0.2, 0.3, 0.5, 0.7, ...(spread < 2 ? [0.8, 0.9, 1.1, 1.2] : []), 1, 1.5, 2, 3, 5];
  return ticks.filter((tick) => tick >= least && tick <= most);
}
