import type { ExtraChoices } from "cutplane/internal";
import type { OptionLists } from "./experiment.ts";

/**
 * The choices that the plug-ins may add. Plug-ins run only inside the timed process, so every name that was asked for
 * is let through, and the run itself refuses one that nothing defines.
 */
export function pluginChoices(plugins: readonly string[], lists: OptionLists): ExtraChoices {
  if (plugins.length === 0) return {};
  const open = Object.entries(lists).filter(([name]) => name !== "preset");
  return Object.fromEntries(open.map(([name, values]) => [name, values.filter((value) => typeof value === "string")]));
}
