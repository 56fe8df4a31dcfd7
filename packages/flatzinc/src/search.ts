import type { Advice } from "@cutplane/problem/internal";
import { type Builder, literalOf } from "./builder.ts";
import { isAnnotation, isList, isTerm, type Value } from "./syntax.ts";

const PICKS = new Map<string, Advice["pick"]>([
  ["first_fail", "fewestValues"],
  ["most_constrained", "fewestValues"],
  ["dom_w_deg", "fewestValues"],
  ["anti_first_fail", "mostValues"],
  ["smallest", "lowest"],
  ["largest", "highest"],
]);

const VALUES = new Map<string, Advice["value"]>([
  ["indomain_max", "highest"],
  ["outdomain_min", "highest"],
  ["indomain_middle", "middle"],
  ["indomain_median", "middle"],
  ["indomain_split", "lowerHalf"],
  ["indomain_interval", "lowerHalf"],
  ["indomain_reverse_split", "upperHalf"],
]);

/** The stages of search annotations. An unknown annotation is left out, and an unknown choice becomes the plainest. */
export function adviceOf(value: Value | undefined, builder: Builder): Advice[] {
  if (isList(value)) return value.flatMap((entry) => adviceOf(entry, builder));
  if (!isAnnotation(value)) return [];
  const [terms, pick, choice] = value.values;
  if (value.name === "seq_search") return adviceOf(terms, builder);
  if ((value.name !== "int_search" && value.name !== "bool_search") || !isList(terms)) return [];
  const literals = terms
    .filter(isTerm)
    .map((term) => builder.argument(term))
    .filter(({ variable }) => variable >= 0)
    .map(literalOf);
  if (literals.length === 0) return [];
  return [{ literals, pick: PICKS.get(nameOf(pick)) ?? "first", value: VALUES.get(nameOf(choice)) ?? "lowest" }];
}

function nameOf(value: Value | undefined): string {
  return isAnnotation(value) ? value.name : "";
}
