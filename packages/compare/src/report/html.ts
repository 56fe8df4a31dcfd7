import { sum } from "simple-statistics";
import { ablationPlots } from "../ablation/plot.ts";
import { numberOf } from "../decimal.ts";
import { historyOf, primalIntegral } from "./anytime.ts";
import { type Comparison, pairsBelow } from "./comparison.ts";
import { script, style } from "./page.ts";
import { colourOf, scatterPlot, timeAxis } from "./plots.ts";
import { type OptimizationRow, optimizationRows } from "./quality.ts";
import { instancePlot, narrowGapPlot } from "./quality-plots.ts";
import { scoreOf } from "./statistics.ts";
import type { Section } from "./summary.ts";
import { counted, type Field, familyTable, instanceTable, setupTable, type Table } from "./tables.ts";
import { isNumeric } from "./text.ts";

const mostConfigurationsForAllPairs = 5;
const mostInstancePlots = 60;
const longestValue = 24;

/** The plots that are also saved as files. */
export interface SavedPlots {
  readonly cactus: string;
  readonly gap: string;
}

/** One page that needs no other file. Every text from a user or a solver passes through `escaped`. */
export function htmlText(comparison: Comparison, summary: readonly Section[], plots: SavedPlots): string {
  const body = [
    ...summary.map(tableSection),
    ...plotSections(comparison, plots),
    ...instanceSections(comparison),
    ...details(comparison).map(tableSection),
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>Cutplane comparison</title>
<style>${style}</style>
</head>
<body>
<h1>Cutplane comparison</h1>
${body.join("\n")}
<script>${script}</script>
</body>
</html>
`;
}

function plotSections(comparison: Comparison, { cactus, gap }: SavedPlots): string[] {
  const scatters = scatterPairs(comparison).map(([first, second]) => scatterPlot(comparison, first, second));
  const count = optimizationRows(comparison).length;
  const gapNote = `The mean over ${counted(count, "optimisation instance")}. Lower and further left is better.`;
  const gaps = [
    `<div class="wide">${gap}</div>`,
    `<div class="narrow">${legendOf(comparison)}${narrowGapPlot(comparison)}</div>`,
  ];
  const figures: [title: string, note: string, plots: string[]][] = [
    ["Switches", "With 95% confidence intervals. Right of the dashed line, a switch helps.", ablationPlots(comparison)],
    ["Cactus plot", "Lower and further right is better. With several seeds, faint lines are single seeds.", [cactus]],
    ["Pairs", "PAR-2 on each instance. Points beyond the dashed time limit are unsolved; hover for names.", scatters],
    ["Solution quality over time", gapNote, count > 0 ? gaps : []],
  ];
  return figures
    .filter(([, , plots]) => plots.length > 0)
    .map(([title, note, plots]) => section(title, note, `<div class="plots">${plots.join("")}</div>`));
}

/** A plot for each instance on which some run found a solution, the slowest to improve first. */
function instanceSections(comparison: Comparison): string[] {
  const rows = optimizationRows(comparison)
    .filter(({ cells }) => cells.flat().some((run) => historyOf(run).length > 0))
    .map((row) => ({ row, area: sum(row.cells.flat().map((run) => primalIntegral(run, row.best))) }))
    .sort((a, b) => b.area - a.area);
  if (rows.length === 0) return [];
  const axis = timeAxis(comparison);
  const figures = rows
    .slice(0, mostInstancePlots)
    .map(({ row }) => `<figure><figcaption>${captionOf(row)}</figcaption>${instancePlot(row, axis)}</figure>`);
  const note =
    "Solid lines are a run's values, up to a dot where it ended. Dashed lines are its bounds. " +
    "Early steps may lie outside a plot. The largest primal integrals come first" +
    (rows.length > figures.length ? `: ${figures.length} of ${rows.length} instances.` : ".");
  const content = `${legendOf(comparison)}<div class="plots">${figures.join("")}</div>`;
  return [section("Values and bounds", note, content)];
}

function legendOf({ configurations }: Comparison): string {
  const keys = configurations.map(
    (name, column) => `<span style="border-color: ${colourOf(column)}">${escaped(name)}</span>`,
  );
  return `<div class="legend">${keys.join("")}</div>`;
}

function captionOf({ instance, cells, best }: OptimizationRow): string {
  const goal = cells.flat().some(({ sense }) => sense === "max") ? "maximise" : "minimise";
  const value = best.length > longestValue ? `about ${numberOf(best).toPrecision(10)}` : best;
  return `<b>${escaped(instance.name)}</b><br>${goal}; best known ${escaped(value)}`;
}

/** Every pair of a few configurations. Of many, each against the one with the best PAR-2. */
function scatterPairs({ configurations, rows }: Comparison): [number, number][] {
  if (rows.length === 0) return [];
  if (configurations.length <= mostConfigurationsForAllPairs) return pairsBelow(configurations.length);
  const scores = configurations.map((_, column) => scoreOf(rows.map(({ cells }) => cells[column])).par2.value);
  const best = scores.indexOf(Math.min(...scores));
  return [...scores.keys()].filter((column) => column !== best).map((column) => [best, column]);
}

function details(comparison: Comparison): Section[] {
  return [
    { title: "Families", note: "Instances solved, and PAR-2 in parentheses.", table: familyTable(comparison) },
    {
      title: "Instances",
      note: "PAR-2 in seconds, with the seeds that solved it if not all did. Click a heading to sort; hover for each run.",
      table: instanceTable(comparison),
    },
    { title: "Setup", note: "", table: setupTable(comparison) },
  ];
}

function tableSection({ title, note, table, isAlarm }: Section): string {
  return section(title, note, tableHtml(table), isAlarm);
}

function section(title: string, note: string, content: string, isAlarm = false): string {
  const id = title.toLowerCase().replace(/^\d+ /, "").replaceAll(" ", "-");
  const heading = `<h2>${escaped(title)}</h2><p>${escaped(note)}</p>`;
  return `<section id="${id}"${isAlarm ? ' class="alarm"' : ""}>${heading}${content}</section>`;
}

function tableHtml(table: Table): string {
  const header = table.header.map((text, column) => {
    return `<th${isNumeric(table, column) ? ' class="number"' : ""}><button>${escaped(text)}</button></th>`;
  });
  const rows = table.rows.map((row) => `<tr>${row.map(fieldHtml).join("")}</tr>\n`);
  return `<div class="table"><table><thead><tr>${header.join("")}</tr></thead><tbody>\n${rows.join("")}</tbody></table></div>`;
}

function fieldHtml({ text, order, tone, detail }: Field): string {
  const attributes = Object.entries({ "data-order": order, class: tone, title: detail })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  return `<td${attributes.join("")}>${escaped(text)}</td>`;
}

function escaped(text: string): string {
  const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };
  return text.replace(/[&<>"']/g, (character) => entities[character]);
}
