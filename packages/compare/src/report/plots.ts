import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { min } from "simple-statistics";
import { bestCell, type Cell, type Comparison, groupBy, meanPar2, solved } from "./comparison.ts";
import { virtualBest } from "./tables.ts";

/** Okabe and Ito's colours, which colour-blind readers tell apart. Symbols do the same in grey print. */
export const colours: readonly string[] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const symbols = ["circle", "square", "triangle", "diamond", "star", "cross", "wye", "hexagon"] as const;
const fontSize = 13;

export type Point = [x: number, y: number];

export interface Series {
  readonly name: string;
  readonly colour: string;
  /** Null draws a dashed line without symbols. */
  readonly symbol: (typeof symbols)[number] | null;
  readonly points: Point[];
}

/** How many instances each configuration solves within a given time, as the mean over seeds and faintly for each. */
export function cactusPlot(comparison: Comparison): string {
  const { configurations, rows } = comparison;
  const times = timeAxis(comparison);
  const curve = (cells: readonly Cell[]): Point[] => cactusPoints(cells, times.domain[0]);
  const columns = configurations.map((_, column) => rows.map(({ cells }) => cells[column]));
  const series = configurations.map((name, column) => seriesOf(name, column, curve(columns[column])));
  const seedLines = columns.flatMap((cells, column) => {
    const bySeed = [...groupBy(cells.flat(), (run) => run.seed).values()];
    const style = { stroke: series[column].colour, strokeOpacity: 0.25, strokeWidth: 1 };
    return bySeed.length > 1 ? bySeed.map((runs) => Plot.line(curve(runs.map((run) => [run])), style)) : [];
  });
  if (configurations.length > 1) {
    series.push({ name: virtualBest, colour: "#666666", symbol: null, points: curve(rows.map(bestCell)) });
  }
  const reach = ({ points }: Series): number => points.at(-1)?.[0] ?? 0;
  const most = Math.max(1, ...series.map(reach));
  series.sort((a, b) => reach(b) - reach(a) || Number(b.symbol === null) - Number(a.symbol === null));
  return linePlot("Cactus plot", series, seedLines, {
    x: {
      label: `instances solved, of ${rows.length}`,
      domain: [0, most * 1.03],
      ticks: Math.min(Math.ceil(most), 8),
      tickFormat: "d",
    },
    y: times,
  });
}

/** Each instance's PAR-2 under one configuration against the other. Unsolved ones lie beyond the dashed limit. */
export function scatterPlot(comparison: Comparison, first: number, second: number): string {
  const { configurations, rows, seconds } = comparison;
  const times = timeAxis(comparison);
  const domain = [times.domain[0], 3 * seconds];
  const axis = (column: number): Plot.ScaleOptions => ({ ...times, domain, label: `${configurations[column]} (s)` });
  const limit = { stroke: "#666666", strokeDasharray: "4 3" };
  return render(`${configurations[first]} against ${configurations[second]}`, {
    width: 330,
    height: 320,
    marginRight: 14,
    x: axis(first),
    y: axis(second),
    marks: [
      Plot.line(domain, { x: Plot.identity, y: Plot.identity, stroke: "#999999", strokeWidth: 1 }),
      Plot.ruleX([seconds], limit),
      Plot.ruleY([seconds], limit),
      Plot.dot([...rows], {
        x: ({ cells }) => Math.max(meanPar2(cells[first]), domain[0]),
        y: ({ cells }) => Math.max(meanPar2(cells[second]), domain[0]),
        title: ({ instance }) => instance.name,
        r: 3.5,
        fill: colours[0],
        fillOpacity: 0.35,
        stroke: colours[0],
        strokeWidth: 1,
      }),
    ],
  });
}

/** Each solved run adds its share of an instance. */
function cactusPoints(cells: readonly Cell[], earliest: number): Point[] {
  const steps = cells.flatMap((cell) => cell.filter(solved).map((run) => [run.seconds, 1 / cell.length]));
  let count = 0;
  return steps
    .sort(([a], [b]) => a - b)
    .map(([seconds, share]) => {
      count += share;
      return [count, Math.max(seconds, earliest)];
    });
}

export function colourOf(column: number): string {
  return colours[column % colours.length];
}

export function seriesOf(name: string, column: number, points: Point[]): Series {
  return { name, points, colour: colourOf(column), symbol: symbols[column % symbols.length] };
}

export function timeAxis({ runs, seconds }: Comparison): Plot.ScaleOptions & { domain: Point } {
  const events = runs.flatMap((run) => [solved(run) ? run.seconds : seconds, run.solutions[0]?.seconds ?? seconds]);
  const earliest = 0.7 * Math.min(seconds / 10, Math.max(min(events), 0.001));
  const steps = seconds / earliest < 100 ? [1, 2, 5] : [1];
  const decades = Array.from({ length: 12 }, (_, power) => 10 ** (power - 4));
  const ticks = decades.flatMap((decade) => steps.map((step) => step * decade));
  return {
    type: "log",
    label: "time (s)",
    domain: [earliest, seconds],
    ticks: ticks.filter((tick) => tick >= earliest && tick <= seconds),
    tickFormat: (tick: number) => String(Number(tick.toPrecision(1))),
  };
}

/** The legend is drawn with marks in the right margin, so that the plot is one SVG. */
export function linePlot(
  title: string,
  series: readonly Series[],
  underlay: Plot.Markish[],
  axes: Plot.PlotOptions,
): string {
  const legendWidth = 58 + 0.58 * fontSize * Math.max(...series.map(({ name }) => name.length));
  const marks = series.flatMap(({ name, colour, symbol, points }, place) => {
    const stroke = { stroke: colour, strokeWidth: 1.6, ...(symbol === null && { strokeDasharray: "5 3" }) };
    const dot = { symbol: symbol ?? undefined, fill: colour, r: 3 };
    const legend = { frameAnchor: "top-right", dy: 10 + 20 * place } as const;
    const stride = Math.ceil(points.length / 24);
    const marked = points.filter((_, index) => (points.length - 1 - index) % stride === 0);
    return [
      Plot.line(points, stroke),
      Plot.vector([0], { ...legend, ...stroke, dx: 27, length: 26, rotate: 90, r: 0, shape: "spike" }),
      Plot.text([name], { ...legend, dx: 46, textAnchor: "start", lineAnchor: "middle" }),
      ...(symbol === null ? [] : [Plot.dot(marked, dot), Plot.dot([[]], { ...dot, ...legend, dx: 27 })]),
    ];
  });
  const size = { width: Math.round(560 + legendWidth), height: Math.max(400, 20 * series.length + 60) };
  return render(title, { ...axes, ...size, marginRight: legendWidth, marks: [...underlay, ...marks] });
}

/** A stand-alone SVG, white behind so that it reads on a dark page too. */
export function render(title: string, { x, y, marks = [], ...options }: Plot.PlotOptions): string {
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  const axis = { labelAnchor: "center", labelArrow: "none", grid: true } as const;
  const svg = Plot.plot({
    document,
    marginLeft: 60,
    marginBottom: 44,
    marginTop: 12,
    x: { ...axis, ...x },
    y: { ...axis, ...y },
    marks: [Plot.frame({ strokeWidth: 0.8 }), ...marks],
    ...options,
  });
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    "font-family": "Helvetica, Arial, sans-serif",
    "font-size": String(fontSize),
    color: "#000000",
    style: "background: #ffffff",
    role: "img",
    "aria-label": title.replace(/[<&]/g, " "),
  };
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, value);
  return svg.outerHTML;
}
