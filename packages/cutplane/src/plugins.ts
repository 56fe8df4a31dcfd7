import type { BackEndFactory, LearnerFactory, RestartPolicy } from "@cutplane/core";
import { type ExtraChoices, OptionError } from "./options/resolve.ts";
import { optionTable } from "./options/table.ts";

/** New choices for three of the options, by name. Each function is called anew for each solver or search. */
export interface Plugin {
  readonly learning?: Readonly<Record<string, LearnerFactory>>;
  readonly propagation?: Readonly<Record<string, BackEndFactory>>;
  readonly restarts?: Readonly<Record<string, () => RestartPolicy>>;
}

export type Pluggable = keyof Plugin;

const PLUGGABLE: readonly Pluggable[] = ["learning", "propagation", "restarts"];

/** Checks plug-ins, and makes one of them. */
export function mergePlugins(plugins: readonly Plugin[]): Required<Plugin> {
  const merged = { learning: Object.create(null), propagation: Object.create(null), restarts: Object.create(null) };
  for (const plugin of plugins) {
    const parts = typeof plugin === "object" && plugin !== null ? Object.entries(plugin) : [];
    if (parts.length === 0) throw new OptionError(`a plug-in must be an object with any of ${PLUGGABLE.join(", ")}`);
    for (const [option, choices] of parts) {
      if (!isPluggable(option))
        throw new OptionError(`a plug-in can add to ${PLUGGABLE.join(", ")}, but not "${option}"`);
      if (typeof choices !== "object") throw new OptionError(`a plug-in's ${option} must map names to functions`);
      for (const [name, factory] of Object.entries(choices ?? {})) {
        const isTaken = name in merged[option] || (optionTable[option].choices as readonly string[]).includes(name);
        if (isTaken) throw new OptionError(`the name "${name}" is already a choice of ${option}`);
        if (typeof factory !== "function") throw new OptionError(`the plug-in's ${option} "${name}" is not a function`);
        merged[option][name] = factory;
      }
    }
  }
  return merged;
}

export function choicesOf(plugin: Plugin): ExtraChoices {
  return Object.fromEntries(PLUGGABLE.map((option) => [option, Object.keys(plugin[option] ?? {})]));
}

function isPluggable(option: string): option is Pluggable {
  return PLUGGABLE.includes(option as Pluggable);
}
