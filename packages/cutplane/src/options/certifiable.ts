import { makePlan, provingRun } from "../parts/plan.ts";
import { builtInParts } from "../parts/registry.ts";
import { OptionError } from "./resolve.ts";
import { type Config, type OptionName, type Options, optionRows } from "./row.ts";

/** The options that a proof cannot follow, each with the one value that it can. Those that remove solutions come first. */
export function requiredByProofs(version?: unknown): Options {
  const switches = builtInParts.filter(
    ({ kind, name }) => kind !== "reduction" && optionRows[name as OptionName]?.type === "switch",
  );
  const byRemoval = [...switches.filter(({ keeps }) => keeps !== "all-solutions"), ...switches];
  const { leftOut } = makePlan(byRemoval, provingRun(version));
  const switchedOff = Object.fromEntries(leftOut.map(({ part }) => [part, false]));
  return { threads: 1, ...switchedOff, ...(!("symmetry" in switchedOff) && { symmetryRule: "orbits" }) };
}

/**
 * What must change in `config` for a proof to be written. Refuses what the user has chosen in `given`, and overrides
 * what only a preset has. Reductions and the parts of plug-ins are left to the plan.
 * `spell` writes an option as the user would.
 */
export function certifiableOptions(
  config: Config,
  given: object,
  spell: (name: OptionName, value: unknown) => string,
  required: Options = requiredByProofs(),
  version?: unknown,
): Partial<Config> {
  if (version !== "3.0" && (config.integers === "lazy" || config.integers === "order"))
    throw new OptionError(`${spell("integers", config.integers)} cannot be certified by a proof before version 3.0`);
  const relevant = config.symmetry ? required : { ...required, symmetryRule: config.symmetryRule };
  return changesTo(relevant, config, given, (name) => `${spell(name, config[name])} cannot be certified by a proof`);
}

/** The same for a DRAT proof. Unless a part has found cardinalities, the default learns only clauses from clauses. */
export function dratOptions(
  config: Config,
  given: object,
  spell: (name: OptionName, value: unknown) => string,
): Partial<Config> {
  const required: Options = {
    ...requiredByProofs("drat"),
    lp: "off",
    learning: config.learning === "auto" ? "auto" : "clause",
  };
  return changesTo(required, config, given, (name) => `${spell(name, config[name])} cannot be certified in DRAT`);
}

function changesTo(
  required: Options,
  config: Config,
  given: object,
  refusal: (name: OptionName) => string,
): Partial<Config> {
  const changes = (Object.entries(required) as [OptionName, unknown][]).filter(([name, to]) => config[name] !== to);
  for (const [name] of changes) {
    if (Reflect.get(given, name) !== undefined) throw new OptionError(refusal(name));
  }
  return Object.fromEntries(changes);
}
