import { ablationSections } from "../ablation/table.ts";
import type { Comparison } from "./comparison.ts";
import { proofNote, proofTable } from "./proofs.ts";
import { optimizationRows, qualityNote, qualityTable } from "./quality.ts";
import { starvedTable } from "./starvation.ts";
import { counted, differenceTable, findingTable, hasSeeds, scope, summaryTable, type Table } from "./tables.ts";

export interface Section {
  readonly title: string;
  readonly note: string;
  readonly table: Table;
  readonly isAlarm?: boolean;
  /** It is shown with all its rows, and also without any. */
  readonly isWhole?: boolean;
}

/** What every form of the report opens with. Contradictions come first. */
export function summarize(comparison: Comparison): Section[] {
  const { contradictions, failures, rows } = comparison;
  const empty: Table = { header: [], rows: [] };
  const spread = hasSeeds(comparison) ? " Solved and PAR-2 are means over seeds." : "";
  const starved = starvedTable(comparison.runs);
  const optimized = optimizationRows(comparison);
  const sections: Section[] = [
    {
      title: counted(contradictions.length, "contradiction"),
      note: "A wrong run is not counted as solved.",
      table: findingTable(contradictions),
      isAlarm: true,
    },
    {
      title: `${counted(starved.rows.length, "run")} short of CPU`,
      note:
        "Much less CPU time than wall time: the machine was overloaded, or the solver was waiting. " +
        "Times and solved counts may mislead; repeat with fewer --jobs or on an idle machine, with another --out.",
      table: starved,
      isAlarm: true,
    },
    { title: "Summary", note: scope(comparison) + spread, table: rows.length > 0 ? summaryTable(comparison) : empty },
    {
      title: "Differences",
      note: "With 95% confidence intervals. A difference is within noise if the interval of PAR-2 holds zero.",
      table: rows.length > 0 ? differenceTable(comparison) : empty,
    },
    { title: "Solution quality", note: qualityNote(optimized), table: qualityTable(comparison, optimized) },
    ...ablationSections(comparison).map((section) => ({ ...section, isWhole: true })),
    { title: "Proofs", note: proofNote(comparison), table: proofTable(comparison) },
    { title: counted(failures.length, "failed run"), note: "Not counted as solved.", table: findingTable(failures) },
  ];
  return sections.filter(({ title, table, isWhole }) => title === "Summary" || isWhole || table.rows.length > 0);
}
