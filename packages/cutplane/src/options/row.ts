import { optionTable } from "./table.ts";

interface RowBase {
  /** The heading that the option stands under. The short help lists only "Strategy" and "Run". */
  readonly group: string;
  readonly description: string;
}

interface ChoiceRow extends RowBase {
  readonly type: "choice";
  readonly choices: readonly string[];
  readonly default: string | null;
}

/** A Boolean in the library, and `on` or `off` on the command line. */
interface SwitchRow extends RowBase {
  readonly type: "switch";
  readonly default: boolean;
}

interface NumberRow extends RowBase {
  readonly type: "integer" | "number";
  readonly min: number;
  readonly max?: number;
  /** Names the flag's argument in the help. */
  readonly unit?: string;
  readonly default: number | null;
}

/** A row of the option table. An option whose default is null may be left unset. */
export type OptionRow = ChoiceRow | SwitchRow | NumberRow;

type Table = typeof optionTable;

type ValueOf<Row extends OptionRow> =
  | (Row extends ChoiceRow ? Row["choices"][number] : Row extends SwitchRow ? boolean : number)
  | (Row["default"] extends null ? null : never);

export type OptionName = keyof Table;

/** Every option with its resolved value. */
export type Config = { readonly [Name in OptionName]: ValueOf<Table[Name]> };

/** Solver options, as listed in docs/options.md. */
export type Options = { readonly [Name in OptionName]?: Config[Name] | undefined };

export const optionRows: Readonly<Record<OptionName, OptionRow>> = optionTable;

export function optionNames(): OptionName[] {
  return Object.keys(optionTable) as OptionName[];
}
