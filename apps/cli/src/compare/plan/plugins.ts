import { choicesOf, type ExtraChoices } from "cutplane/internal";

/** The choices that the plug-ins add. Each is loaded alone, since two configurations may try two versions of one. */
export async function pluginChoices(paths: readonly string[]): Promise<ExtraChoices> {
  const all: Record<string, string[]> = {};
  for (const path of paths) {
    const { loadPlugins } = await import("../../plugins.ts");
    for (const [option, names = []] of Object.entries(choicesOf(await loadPlugins([path])))) {
      all[option] = [...(all[option] ?? []), ...names];
    }
  }
  return all;
}
