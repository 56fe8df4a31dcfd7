import { OptionError } from "./resolve.ts";
import type { Config, OptionName, Options } from "./row.ts";

/**
 * The options that a proof cannot follow, each with the one value that it can. They include all that remove solutions,
 * so a solution of the input, such as local search finds, satisfies everything that the checker holds.
 */
const REQUIRED_BY_PROOFS: Options = {
  threads: 1,
  dominatedColumns: false,
  components: false,
  symmetry: false,
  knapsack: false,
  parity: false,
  packingSearch: false,
};

/**
 * What must change in `config` for a proof to be written. Refuses what the user has chosen in `given`, and overrides
 * what only a preset has. `spell` writes an option as the user would.
 */
export function certifiableOptions(
  config: Config,
  given: object,
  spell: (name: OptionName, value: unknown) => string,
  required: Options = REQUIRED_BY_PROOFS,
): Partial<Config> {
  const changes = (Object.entries(required) as [OptionName, unknown][]).filter(([name, to]) => config[name] !== to);
  for (const [name] of changes) {
    if (Reflect.get(given, name) !== undefined)
      throw new OptionError(`${spell(name, config[name])} cannot be certified by a proof`);
  }
  return Object.fromEntries(changes);
}
