import type { Part } from "../parts/kinds.ts";
import type * as list from "../parts/list.ts";
import { builtInParts, CHOSEN_BY } from "../parts/registry.ts";
import type { OptionDeclaration, OptionDeclarations, OptionValues } from "./declaration.ts";
import { optionTable } from "./table.ts";

/** An option, under its heading. */
export type OptionRow = OptionDeclaration & { readonly group: string };

type BuiltIn = (typeof list)[keyof typeof list];

type OwnValues<Own> = Own extends OptionDeclarations
  ? string extends keyof Own
    ? unknown
    : OptionValues<Own>
  : unknown;

type SwitchOf<Name extends string, Own> = Name extends keyof OwnValues<Own>
  ? unknown
  : { readonly [_ in Name]: boolean };

/** A union of functions, since inferring their parameter gives the intersection of what the parts add. */
type Takers<P> = P extends { kind: infer Kind; name: infer Name extends string; options?: infer Own }
  ? (values: OwnValues<Own> & (Kind extends "optimizer" | "branching" ? unknown : SwitchOf<Name, Own>)) => void
  : never;

type Values = Omit<OptionValues<typeof optionTable>, "optimize" | "branching"> & {
  readonly optimize: Extract<BuiltIn, { kind: "optimizer" }>["name"];
  readonly branching: Extract<BuiltIn, { kind: "branching" }>["name"];
} & (Takers<BuiltIn> extends (values: infer All) => void ? All : never);

export type OptionName = keyof Values;

/** Every option with its resolved value. */
export type Config = { readonly [Name in OptionName]: Values[Name] };

/** Solver options, as listed in docs/options.md. */
export type Options = { readonly [Name in OptionName]?: Config[Name] | undefined };

/** The rows that parts add to `base`, and those of it that they give more choices. */
export function rowsOfParts(
  parts: readonly Part[],
  base: Readonly<Record<string, OptionRow>>,
  group: string,
): Record<string, OptionRow> {
  const rows: Record<string, OptionRow> = {};
  for (const { kind, name, description, auto, firedBy, mattersOnlyIf, options = {} } of parts) {
    const chooser = CHOSEN_BY[kind];
    if (chooser === undefined)
      rows[name] = {
        group,
        type: "switch",
        default: false,
        description,
        firedBy,
        mattersOnlyIf,
        ...(auto && { auto }),
      };
    else
      rows[chooser] = {
        ...withChoices(rows[chooser] ?? base[chooser], [name]),
        ...(auto && { auto: name }),
      } as OptionRow;
    for (const [option, declaration] of Object.entries(options)) rows[option] = { group, ...declaration };
  }
  return rows;
}

export function withChoices(row: OptionRow, choices: readonly string[]): OptionRow {
  return row.type === "choice" ? { ...row, choices: [...new Set([...row.choices, ...choices])] } : row;
}

const HEADINGS = ["Strategy", "Heuristics", "Propagation", "Techniques", "Run"];

export const optionRows: Readonly<Record<OptionName, OptionRow>> = Object.fromEntries(
  Object.entries<OptionRow>({ ...optionTable, ...rowsOfParts(builtInParts, optionTable, "Techniques") }).sort(
    ([, a], [, b]) => HEADINGS.indexOf(a.group) - HEADINGS.indexOf(b.group),
  ),
) as Record<OptionName, OptionRow>;

/** The rows that plug-ins add or give more choices, by name. */
export type PluginRows = Readonly<Record<string, OptionRow>>;

export function optionNames(extra: PluginRows = {}): OptionName[] {
  return Object.keys({ ...optionRows, ...extra }) as OptionName[];
}
