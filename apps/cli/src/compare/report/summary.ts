import type { Comparison } from "./comparison.ts";
import { proofTable } from "./proofs.ts";
import { counted, differenceTable, findingTable, hasSeeds, scope, summaryTable, type Table } from "./tables.ts";

export interface Section {
  readonly title: string;
  readonly note: string;
  readonly table: Table;
  readonly isAlarm?: boolean;
}

/** What every form of the report opens with. Contradictions come first. */
export function summarize(comparison: Comparison): Section[] {
  const { contradictions, failures, rows } = comparison;
  const empty: Table = { header: [], rows: [] };
  const spread = hasSeeds(comparison) ? " Solved and PAR-2 are means over seeds." : "";
  const sections: Section[] = [
    {
      title: counted(contradictions.length, "contradiction"),
      note: "A wrong run is not counted as solved.",
      table: findingTable(contradictions),
      isAlarm: true,
    },
    { title: "Summary", note: scope(comparison) + spread, table: rows.length > 0 ? summaryTable(comparison) : empty },
    {
      title: "Differences",
      note: "With 95% confidence intervals. A difference is within noise if the interval of PAR-2 holds zero.",
      table: rows.length > 0 ? differenceTable(comparison) : empty,
    },
    { title: "Proofs", note: "Of unsatisfiable and optimal answers.", table: proofTable(comparison) },
    { title: counted(failures.length, "failed run"), note: "Not counted as solved.", table: findingTable(failures) },
  ];
  return sections.filter(({ title, table }) => title === "Summary" || table.rows.length > 0);
}
