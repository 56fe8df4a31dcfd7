import type { Assignment } from "@cutplane/problem";
import { add, multiply, narrow } from "@cutplane/problem/internal";
import type { Builder } from "./builder.ts";
import type { Ranges } from "./ranges.ts";
import { isSet, isTerm, type Output, type Value } from "./syntax.ts";

/** Makes the function that writes a solution as FlatZinc's output, a line for each name. */
export function solutionWriter(outputs: readonly Output[], builder: Builder): (assignment: Assignment) => string {
  const lines = outputs.map(({ name, isBoolean, dimensions, values }) => ({
    before: `${name} = ${dimensions ? `array${dimensions.length}d(${dimensions.map(setText).join(", ")}, [` : ""}`,
    entries: values.map((value) => (isTerm(value) ? builder.argument(value) : fixedText(value))),
    after: dimensions ? "]);\n" : ";\n",
    isBoolean,
  }));
  return (assignment) =>
    lines
      .map(({ before, entries, after, isBoolean }) => {
        const texts = entries.map((entry) => {
          if (typeof entry === "string") return entry;
          const { variable, sign, offset } = entry;
          const value = variable < 0 ? offset : add(multiply(sign, narrow(assignment[variable])), offset);
          return String(isBoolean ? value === 1 : value);
        });
        return before + texts.join(", ") + after;
      })
      .join("");
}

/** The variables of the Problem that the output shows. */
export function shownVariables(outputs: readonly Output[], builder: Builder): number[] {
  const variables = outputs.flatMap(({ values }) =>
    values.filter(isTerm).map((term) => builder.argument(term).variable),
  );
  return [...new Set(variables)].filter((variable) => variable >= 0);
}

function fixedText(value: Value): string {
  return isSet(value) ? setText(value.ranges) : typeof value === "object" && "text" in value ? value.text : "";
}

function setText(ranges: Ranges): string {
  if (ranges.length <= 1) return ranges[0]?.join("..") ?? "1..0";
  return `{${ranges.flatMap(([low, high]) => Array.from({ length: high - low + 1 }, (_, at) => low + at)).join(",")}}`;
}
