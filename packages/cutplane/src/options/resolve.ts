import { autoValues, presets } from "./presets.ts";
import {
  type Config,
  type OptionName,
  type OptionRow,
  type Options,
  optionNames,
  optionRows,
  type PluginRows,
} from "./row.ts";

/** An option that does not exist, or a value that it does not take. */
export class OptionError extends Error {
  override readonly name: string = "OptionError";
}

/** Validates the options, and lays them over their preset and the table's defaults. Idempotent. */
export function resolveOptions(options: Options = {}, extra: PluginRows = {}): Config {
  const given = checkOptions(options, extra);
  const preset = options.preset ?? (options.learning === undefined ? "auto" : null);
  const base = Object.keys(extra).length === 0 ? builtInValues(preset) : valuesOf(preset, extra);
  return given.length === 0 ? base : { ...base, ...Object.fromEntries(given), preset };
}

/** Returns those that are set. */
export function checkOptions(options: Options, extra: PluginRows = {}): [string, unknown][] {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(optionRows, name) && !Object.hasOwn(extra, name))
      throw new OptionError(`unknown option "${name}"`);
    const row = rowOf(name as OptionName, extra);
    if (!accepts(row, value)) throw new OptionError(`${name} must be ${expectation(row)}, not ${show(value)}`);
  }
  return given;
}

/** Working these out takes longer than solving a small model. */
const valuesByPreset = new Map<Config["preset"], Config>();

function builtInValues(preset: Config["preset"]): Config {
  const values = valuesByPreset.get(preset) ?? Object.freeze(valuesOf(preset, {}));
  valuesByPreset.set(preset, values);
  return values;
}

function valuesOf(preset: Config["preset"], extra: PluginRows): Config {
  const defaults = Object.fromEntries(optionNames(extra).map((name) => [name, rowOf(name, extra).default]));
  const ofPreset = { ...(preset && presets[preset].values), ...(preset === "auto" && autoValues(extra)) };
  return { ...defaults, ...ofPreset, preset } as Config;
}

export function rowOf(name: OptionName, extra: PluginRows = {}): OptionRow {
  return extra[name] ?? optionRows[name];
}

export function accepts(row: OptionRow, value: unknown): boolean {
  if (value === null) return row.default === null;
  if (row.type === "choice") return typeof value === "string" && row.choices.includes(value);
  if (row.type === "switch") return typeof value === "boolean";
  if (typeof value !== "number" || (row.type === "integer" && !Number.isSafeInteger(value))) return false;
  return value >= row.min && value <= (row.max ?? Number.POSITIVE_INFINITY);
}

/** What the option takes, to follow "must be". */
export function expectation(row: OptionRow): string {
  if (row.type === "choice") return `one of ${row.choices.join(", ")}`;
  if (row.type === "switch") return "true or false";
  const kind = row.type === "integer" ? "an integer" : "a number";
  return row.max === undefined ? `${kind} of at least ${row.min}` : `${kind} from ${row.min} to ${row.max}`;
}

function show(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}
