/** The report's tables as plain text cells. The terminal, Markdown and HTML each lay them out in their own way. */

import { max } from "simple-statistics";
import { valueLabel } from "../option-text.ts";
import { bestCell, type Cell, type Comparison, groupBy, type InstanceRow, meanPar2, solved } from "./comparison.ts";
import { type Difference, differencesOf, type Estimate, scoreOf } from "./statistics.ts";
import type { Finding, Verdict } from "./verdicts.ts";

export const virtualBest = "virtual best";

export interface Field {
  readonly text: string;
  /** Present in numeric columns. */
  readonly order?: number;
  readonly tone?: "best" | "weak" | "bad";
  readonly detail?: string;
}

export interface Table {
  readonly header: readonly string[];
  readonly rows: readonly (readonly Field[])[];
}

const failureVerdicts: readonly Verdict[] = ["wrong", "unchecked", "crash", "hang", "memory"];

export function scope({ rows, incompleteCount, runs }: Comparison): string {
  const distinct = (values: readonly unknown[]): string => [...new Set(values)].join(" or ");
  const seeds = distinct(rows[0]?.cells.map((cell) => cell.length) ?? [0]);
  const memory = distinct(runs.flatMap(({ limits }) => limits.megabytes ?? []));
  const limits = `${distinct(runs.map((run) => run.limits.seconds))} s${memory && ` and ${memory} MB`} per run`;
  const recorded = distinct(runs.flatMap(({ replays }) => replays ?? []));
  const replays =
    recorded && ` Each run replays the search of "${recorded}", and counts as solved if it reaches its end.`;
  const leftOut = incompleteCount > 0 ? ` Left out for missing runs: ${counted(incompleteCount, "instance")}.` : "";
  return `${counted(rows.length, "instance")}, ${counted(seeds, "seed")}, ${limits}.${replays}${leftOut}`;
}

export function summaryTable(comparison: Comparison): Table {
  const { configurations, rows } = comparison;
  const columns = configurations.map((_, column) => rows.map(({ cells }) => cells[column]));
  const failures = failureVerdicts.filter((kind) => kind === "wrong" || countOf(columns.flat(), kind) > 0);
  const withSpread = hasSeeds(comparison);
  const spread = withSpread ? ["by seed"] : [];
  const worst = max(columns.map((cells) => scoreOf(cells).par2.high));
  const scoreFields = (cells: readonly Cell[]): Field[] => {
    const score = scoreOf(cells);
    const fields = [estimateFields(score.solved, amount), estimateFields(score.par2, (value) => seconds(value, worst))];
    return fields.flatMap(([mean, range]) => (withSpread ? [mean, range] : [mean]));
  };
  const lines = columns.map((cells, column): Field[] => {
    const peak = max(cells.flat().map((run) => run.peakMegabytes ?? 0));
    return [
      { text: configurations[column] },
      ...scoreFields(cells),
      ...failures.map((kind) => failureField(countOf(cells, kind))),
      { text: peak > 0 ? peak.toFixed(0) : "-", order: peak },
    ];
  });
  if (configurations.length > 1) {
    const blanks = Array(failures.length + 1).fill({ text: "", order: 0 });
    lines.push([{ text: virtualBest }, ...scoreFields(rows.map(bestCell)), ...blanks]);
  }
  return {
    header: ["configuration", "solved", ...spread, "PAR-2 (s)", ...spread, ...failures, "peak MB"],
    rows: lines,
  };
}

export function hasSeeds({ rows }: Comparison): boolean {
  return rows.some(({ cells }) => cells.some((cell) => cell.length > 1));
}

export function differenceTable({ configurations, rows }: Comparison): Table {
  const line = (difference: Difference): Field[] => [
    { text: configurations[difference.first] },
    { text: configurations[difference.second] },
    { text: withInterval(difference.solved, amount), order: difference.solved.value },
    { text: withInterval(difference.par2, seconds), order: difference.par2.value },
    conclusion(difference, configurations),
  ];
  return {
    header: ["A", "B", "solved, A - B", "PAR-2, A - B", "conclusion"],
    rows: configurations.length > 1 ? differencesOf(rows).map(line) : [],
  };
}

function conclusion({ first, second, par2, hasEnoughRuns }: Difference, names: readonly string[]): Field {
  if (!hasEnoughRuns) return { text: "within noise (too few runs)", tone: "weak" };
  if (par2.low <= 0 && par2.high >= 0) return { text: "within noise", tone: "weak" };
  return { text: `${names[par2.high < 0 ? first : second]} is better`, tone: "best" };
}

export function familyTable({ configurations, rows }: Comparison): Table {
  const line = ([family, members]: [string, InstanceRow[]]): Field[] => {
    const scores = configurations.map((_, column) => scoreOf(members.map(({ cells }) => cells[column])));
    const fields = scores.map((score): Field => {
      const text = `${amount(score.solved.value)} (${seconds(score.par2.value)})`;
      return { text, order: score.par2.value, ...(score.solved.value === 0 && { tone: "weak" }) };
    });
    return [{ text: family }, { text: String(members.length), order: members.length }, ...markBest(fields)];
  };
  return {
    header: ["family", "instances", ...configurations],
    rows: [...groupBy(rows, ({ instance }) => instance.family)].map(line),
  };
}

export function instanceTable({ configurations, rows }: Comparison): Table {
  const line = ({ instance, cells }: InstanceRow): Field[] => [
    { text: instance.name },
    { text: instance.expected },
    ...markBest(cells.map(cellField)),
  ];
  return { header: ["instance", "expected", ...configurations], rows: rows.map(line) };
}

function cellField(cell: Cell): Field {
  const count = cell.filter(solved).length;
  const failure = failureVerdicts.find((kind) => countOf([cell], kind) > 0);
  const order = meanPar2(cell);
  const detail = cell
    .map((run) => `seed ${run.seed}: ${run.verdict}, ${run.objective ?? run.status}, ${seconds(run.seconds)} s`)
    .join("\n");
  if (failure !== undefined) return { text: failure, order, detail, tone: "bad" };
  if (count === 0) return { text: "open", order, detail, tone: "weak" };
  return { text: seconds(order) + (count < cell.length ? ` (${count}/${cell.length})` : ""), order, detail };
}

export function findingTable(findings: readonly Finding[]): Table {
  const rows = findings.map(({ instance, source, text }) => [{ text: instance }, { text: source }, { text }]);
  return { header: ["instance", "by", "what"], rows };
}

export function setupTable({ runs }: Comparison): Table {
  const columns = runs.filter((run) => !run.flips);
  const groups = [...groupBy(columns, (run) => run.configuration).values()];
  const options = groups.flatMap(([run]) => (run.options === null ? [] : [run.options]));
  const varies = (name: string): boolean => name !== "seed" && options.some((each) => each[name] !== options[0][name]);
  const rows = groups.map((group) => {
    const [{ configuration, solver, options: own }] = group;
    const shown = Object.entries(own ?? {}).filter(([name]) => name === "preset" || varies(name));
    const chosen = shown.filter(([, value]) => value !== null).map(settingText);
    const settings = [...(chosen.length > 0 ? chosen : ["-"]), ...(solver.plugins ?? [])];
    const machines = new Set(group.map(({ machine }) => `${machine.cpu}, ${machine.system}`));
    return [
      { text: configuration },
      {
        text: (solver.command ?? settings).map((word) => (word.includes(" ") ? `'${word}'` : word)).join(" "),
        ...(own && {
          detail: Object.entries(own)
            .filter(([, value]) => value !== null)
            .map(settingText)
            .join(" "),
        }),
      },
      { text: `${solver.version ?? ""} (${solver.identity.slice(0, 8)})`.trim() },
      { text: [...machines].join("; ") },
    ];
  });
  return { header: ["configuration", "command, or options that differ", "version (hash)", "machine"], rows };
}

function settingText([name, value]: [string, unknown]): string {
  return `${name}=${typeof value === "boolean" ? valueLabel(value) : value}`;
}

export function counted(count: number | string, noun: string): string {
  return `${count} ${noun}${String(count) === "1" ? "" : "s"}`;
}

export function markBest(fields: readonly Field[], bestOf: (...orders: number[]) => number = Math.min): Field[] {
  const best = bestOf(...fields.flatMap(({ order }) => order ?? []));
  return fields.map((field) => (fields.length > 1 && field.order === best ? { tone: "best", ...field } : field));
}

function failureField(count: number): Field {
  return { text: String(count), order: count, ...(count > 0 && { tone: "bad" }) };
}

function countOf(cells: readonly Cell[], kind: Verdict): number {
  return cells.flat().filter(({ verdict }) => verdict === kind).length;
}

function amount(value: number): string {
  return String(Number(value.toFixed(1)));
}

/** Figures that stand together take their precision from one `scale`. */
function seconds(value: number, scale: number = value): string {
  return value.toFixed(Math.abs(scale) < 0.5 ? 3 : 2);
}

function estimateFields({ value, low, high }: Estimate, show: (value: number) => string): [mean: Field, range: Field] {
  const [mean, from, to] = [value, low, high].map((each) => show(each));
  return [
    { text: mean, order: value },
    { text: from === to ? from : `${from} to ${to}`, order: high - low, tone: "weak" },
  ];
}

function withInterval({ value, low, high }: Estimate, show: (value: number, scale: number) => string): string {
  const texts = [value, low, high].map((each) => show(each, Math.max(-low, high)));
  const [gap, from, to] = texts.map((text) => (Number(text) > 0 ? `+${text}` : text));
  return `${gap} [${from}, ${to}]`;
}
