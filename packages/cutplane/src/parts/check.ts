import type { OptionDeclaration } from "../options/declaration.ts";
import { accepts, OptionError } from "../options/resolve.ts";
import { optionRows } from "../options/row.ts";
import type { Part } from "./kinds.ts";
import { NEEDS } from "./plan.ts";
import { builtInParts, CHOSEN_BY } from "./registry.ts";

/** For each kind: the function that it must have, and whether it may remove solutions. */
const KINDS: Readonly<Record<Part["kind"], { readonly entry: string; readonly mayRemove: boolean }>> = {
  reduction: { entry: "reduce", mayRemove: true },
  pass: { entry: "create", mayRemove: true },
  technique: { entry: "create", mayRemove: false },
  optimizer: { entry: "create", mayRemove: false },
  branching: { entry: "create", mayRemove: false },
};

/** The library's calls take these beside the options, in the same object. */
const ARGUMENTS = "plugins preloaded signal assume start onProgress onSolution count over among proof".split(" ");

/** It must come back unchanged from a flag, where "no-" negates. */
const CAMEL_CASE = /^(?!no[A-Z])[a-z][a-zA-Z0-9]*$/;

/** Throws an `OptionError` unless the parts of plug-ins are well formed, with names of their own. */
export function checkParts(parts: readonly Part[]): void {
  const partNames = new Set(builtInParts.map(({ name }) => name));
  const optionNames = new Set([...Object.keys(optionRows), ...ARGUMENTS]);
  for (const part of parts) {
    if (typeof part?.name !== "string" || !CAMEL_CASE.test(part.name)) {
      throw new OptionError(
        "a plug-in's part must have a name in camel case, such as splitBound, whose first word is not no",
      );
    }
    const fault = partNames.has(part.name) ? "has the name of another part" : faultOf(part);
    if (fault !== null) throw new OptionError(`the part "${part.name}" ${fault}`);
    partNames.add(part.name);
    const own = Object.keys(part.options ?? {});
    for (const name of new Set(CHOSEN_BY[part.kind] ? own : [part.name, ...own])) {
      if (optionNames.has(name) || name in Object.prototype) {
        throw new OptionError(`the part "${part.name}" cannot add the option "${name}": that name is taken`);
      }
      optionNames.add(name);
    }
  }
}

function faultOf(part: Part): string | null {
  const { kind, description, keeps, writesProof, needs = [], options = {} } = part;
  if (!Object.hasOwn(KINDS, kind)) return `must have a kind: one of ${Object.keys(KINDS).join(", ")}`;
  const { entry, mayRemove } = KINDS[kind];
  if (typeof Reflect.get(part, entry) !== "function") return `must have a function ${entry}`;
  if (typeof description !== "string") return "must have a description";
  if (keeps !== "all-solutions" && !(mayRemove && keeps === "an-optimum")) {
    return `must state that it keeps "all-solutions"${mayRemove ? ' or "an-optimum"' : ""}`;
  }
  if (typeof writesProof !== "boolean") return "must state writesProof, as true or false";
  if (kind === "reduction" && writesProof)
    return "must state writesProof as false: a reduction has no proof to write to";
  if (!Array.isArray(needs) || !needs.every((need) => Object.hasOwn(NEEDS, need))) {
    return `must list its needs from ${Object.keys(NEEDS).join(", ")}`;
  }
  if (typeof options !== "object" || options === null) return "must map the names of its options to declarations";
  const counterLists = [part, ...Object.values(options)].flatMap((each) => [
    each?.firedBy ?? [],
    each?.mattersOnlyIf ?? [],
  ]);
  if (!counterLists.every((list) => Array.isArray(list) && list.every((name) => typeof name === "string"))) {
    return "must give firedBy and mattersOnlyIf as lists of counters' names";
  }
  for (const [name, declaration] of Object.entries(options)) {
    const lack = CAMEL_CASE.test(name) ? lackOf(declaration) : "a name in camel case";
    if (lack !== null) return `has an option "${name}" without ${lack}`;
  }
  return null;
}

function lackOf(option: OptionDeclaration): string | null {
  if (!["switch", "choice", "integer", "number"].includes(option?.type))
    return "a type: switch, choice, integer or number";
  if (typeof option.description !== "string") return "a description";
  if (option.type === "choice" && !Array.isArray(option.choices)) return "a list of choices";
  if (option.type !== "choice" && option.type !== "switch" && typeof option.min !== "number") return "a min";
  const row = { group: "", ...option };
  if (!accepts(row, option.default)) return "a valid default";
  return option.auto === undefined || accepts(row, option.auto) ? null : "a valid value for auto";
}
