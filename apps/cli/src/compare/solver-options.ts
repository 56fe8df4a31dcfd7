/** The one place where a comparison learns what the solver's options are, those that plug-ins add included. */
import type { OptionValues, ResolvedOptions } from "@cutplane/compare/internal";
import {
  type Options,
  optionRowsOf,
  type PluginRows,
  resolveOptions,
  switchesOf,
  toFlags,
  unionOfRows,
} from "cutplane/internal";

/** The options that the plug-ins add. Each is loaded alone, since two configurations may try two versions of one. */
export async function pluginRows(paths: readonly string[]): Promise<PluginRows> {
  const all: PluginRows[] = [];
  for (const path of paths) {
    const { loadPlugins } = await import("../plugins.ts");
    all.push(optionRowsOf(await loadPlugins([path])));
  }
  return unionOfRows(all);
}

/** Checks each configuration of a matrix, whether flags, an experiment file or a script gave it. */
export async function resolveChoices(
  choices: readonly OptionValues[],
  plugins: readonly string[],
): Promise<ResolvedOptions[]> {
  const extra = await pluginRows(plugins);
  return (choices as Options[]).map((chosen) => {
    const options = resolveOptions(chosen, extra);
    return { options, flags: toFlags(chosen), switches: switchesOf(options, extra) };
  });
}
