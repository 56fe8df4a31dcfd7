import type { Switch } from "../cutplane-command.ts";
import { UsageError } from "../errors.ts";
import { optionLabel } from "../option-text.ts";
import type { Configuration } from "../plan/configurations.ts";
import { hashOf } from "../plan/identity.ts";
import { type Run, runOf } from "../plan/runs.ts";
import type { RunRecord } from "../store/record.ts";
import { mayMatter } from "./firing.ts";

/** Decides from each base run which flipped runs follow it. */
export class AblationPlan {
  readonly #configurations: Map<string, Configuration>;
  readonly #names: readonly string[] | null;

  /** A switch is named as its flag or as in the library. */
  constructor(configurations: readonly Configuration[], wanted: true | readonly string[]) {
    this.#configurations = new Map(configurations.map((configuration) => [configuration.name, configuration]));
    this.#names = wanted === true ? null : wanted.map(optionLabel);
    const known = new Set(configurations.flatMap(({ switches = [] }) => switches.map(({ name }) => optionLabel(name))));
    if (known.size === 0) throw new UsageError("an ablation needs a configuration of Cutplane");
    if (this.#names?.length === 0) throw new UsageError("an ablation needs at least one switch");
    const unknown = this.#names?.find((name) => !known.has(name));
    if (unknown !== undefined) throw new UsageError(`"${unknown}" is not a switch; use ${[...known].join(", ")}`);
  }

  /** A base run, with what becomes of each switch. Those of an earlier ablation stay. */
  asBase(record: RunRecord): RunRecord {
    const fates = this.#switchesOf(record).map((each) => [each.name, mayMatter(each, record) ? "run" : "skipped"]);
    return fates.length === 0 ? record : { ...record, ablation: { ...record.ablation, ...Object.fromEntries(fates) } };
  }

  /** The flipped runs that may differ from the base run, whose result is `record`. */
  flipsOf({ path, facts }: Run, record: RunRecord): Run[] {
    const base = this.#configurations.get(facts.configuration) as Configuration;
    return this.#switchesOf(record)
      .filter((each) => mayMatter(each, record))
      .map((each) => {
        const run = runOf({ path, facts: facts.instance }, flipped(base, each), facts.seed);
        const flips = { switch: each.name, base: facts.key };
        return { ...run, facts: { ...run.facts, key: hashOf([run.facts.key, facts.key]), flips } };
      });
  }

  /** A flipped run, with whether its switch fired. */
  asFlipped(record: RunRecord, base: RunRecord): RunRecord {
    const own = this.#switchesOf(base).find(({ name }) => name === record.flips?.switch);
    return own ? { ...record, fired: mayMatter({ ...own, isOn: true }, own.isOn ? base : record) } : record;
  }

  #switchesOf({ configuration }: RunRecord): Switch[] {
    const { switches = [] } = this.#configurations.get(configuration) ?? {};
    return switches.filter(({ name }) => this.#names?.includes(optionLabel(name)) ?? true);
  }
}

/** The later of two flags stands. */
function flipped(base: Configuration, { name, isOn, flipped: value, flags }: Switch): Configuration {
  return {
    ...base,
    name: `${base.name} ${isOn ? "without" : "with"} ${optionLabel(name)}`,
    options: { ...base.options, [name]: value },
    launch: { ...base.launch, program: [...base.launch.program, ...flags] },
  };
}
