import type { Section } from "./summary.ts";
import type { Table } from "./tables.ts";

const mostTerminalRows = 30;

export function terminalText(sections: readonly Section[]): string {
  return sections
    .map(({ title, note, table, isWhole }) => {
      const rows = isWhole ? table.rows : table.rows.slice(0, mostTerminalRows);
      const lines = aligned({ ...table, rows }, printable);
      const more = table.rows.length - rows.length;
      const body = lines.map((cells) => `  ${cells.join("   ")}`.trimEnd());
      const rest = more > 0 ? [`  and ${more} more in the report`] : [];
      return [`${title}. ${printable(note)}`, "", ...body, ...rest, ""].join("\n");
    })
    .join("\n");
}

export function markdownText(sections: readonly Section[]): string {
  return sections
    .map(({ title, note, table }) => {
      const [header, ...rows] = aligned(table, withoutMarkup);
      const rule = header.map((cell, column) => "-".repeat(cell.length - 1) + (isNumeric(table, column) ? ":" : "-"));
      const lines = rows.length > 0 ? [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`) : [];
      return [`### ${title}`, "", withoutMarkup(note), "", ...lines, ""].join("\n");
    })
    .join("\n");
}

export function isNumeric(table: Table, column: number): boolean {
  return table.rows[0]?.[column].order !== undefined;
}

function aligned(table: Table, quote: (text: string) => string): string[][] {
  const lines = [table.header, ...table.rows.map((row) => row.map(({ text }) => text))].map((line) => line.map(quote));
  const widths = table.header.map((_, column) => lines.reduce((most, line) => Math.max(most, line[column].length), 3));
  return lines.map((line) =>
    line.map((cell, column) =>
      isNumeric(table, column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]),
    ),
  );
}

function withoutMarkup(text: string): string {
  return printable(text).replace(/[\\`*_<>|&~$]|\](?=[(:[])/g, "\\$&");
}

/** A file name or a solver's message must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "\uFFFD");
}
