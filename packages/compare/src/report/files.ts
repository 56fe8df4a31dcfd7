import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "../store/atomic.ts";
import type { Comparison } from "./comparison.ts";
import { csvText } from "./csv.ts";
import { htmlText } from "./html.ts";
import { cactusPlot } from "./plots.ts";
import { gapPlot } from "./quality-plots.ts";
import type { Section } from "./summary.ts";
import { markdownText } from "./text.ts";

export function writeReportFiles(comparison: Comparison, summary: Section[], folder: string): void {
  const plots = { cactus: cactusPlot(comparison), gap: gapPlot(comparison) };
  const files = {
    "report.html": htmlText(comparison, summary, plots),
    "results.csv": csvText(comparison.runs),
    "summary.md": markdownText(summary),
    "cactus.svg": `${plots.cactus}\n`,
    "gap.svg": `${plots.gap}\n`,
  };
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeAtomically(join(folder, name), text);
}
