import { INNER } from "../solver/statistics.ts";
import { flagOf, flagText } from "./flags.ts";
import { rowOf } from "./resolve.ts";
import { type Config, type OptionRow, optionNames, type PluginRows } from "./row.ts";

/** A switch as one configuration has it. Counters have the names that `--stats` prints. */
export interface ConfiguredSwitch {
  readonly name: string;
  readonly isOn: boolean;
  /** The opposite value, and the arguments that ask the command for it. */
  readonly flipped: boolean | string;
  readonly flags: readonly string[];
  readonly firedBy: readonly string[] | undefined;
  readonly mattersOnlyIf: readonly string[] | undefined;
}

/** The options of the search that are on or off, or off, auto or on. */
export function switchesOf(config: Config, extra: PluginRows = {}): ConfiguredSwitch[] {
  return optionNames(extra).flatMap((name) => {
    const row = rowOf(name, extra);
    if (!isSwitch(row)) return [];
    const isOn = Boolean(config[name]) && config[name] !== "off";
    const text = flagText(!isOn);
    const flipped = row.type === "switch" ? !isOn : text;
    const applies = Object.entries(row.onlyFor ?? {}).every(([other, values]) =>
      values.includes(Reflect.get(config, other)),
    );
    // The statistics do not show what other threads did.
    const { firedBy, mattersOnlyIf } = config.threads === 1 ? row : ({} as Partial<OptionRow>);
    return {
      name,
      isOn,
      flipped,
      flags: [flagOf(name), text],
      firedBy: firedBy?.flatMap(printedNames),
      mattersOnlyIf: applies ? mattersOnlyIf?.flatMap(printedNames) : [],
    };
  });
}

function isSwitch(row: OptionRow): boolean {
  if (row.group === "Run") return false;
  if (row.type !== "choice") return row.type === "switch";
  return (
    row.choices
      .filter((choice) => choice !== "auto")
      .sort()
      .join() === "off,on"
  );
}

/** One of the engine's own figures, such as `conflicts`, has no prefix. */
function printedNames(counter: string): string[] {
  return [counter, `counters.${counter}`, `counters.${INNER}${counter}`];
}
