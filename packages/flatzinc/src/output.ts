import type { MixedAssignment } from "@cutplane/problem";
import { type Argument, add, multiply, narrow, type Rational } from "@cutplane/problem/internal";
import type { Builder } from "./builder.ts";
import { floatText } from "./floats.ts";
import type { Ranges } from "./ranges.ts";
import { FloatVariable, isSet, isTerm, type Output, type Value } from "./syntax.ts";

/** Makes the function that writes a solution as FlatZinc's output, a line for each name. */
export function solutionWriter(outputs: readonly Output[], builder: Builder): (assignment: MixedAssignment) => string {
  const lines = outputs.map(({ name, base, dimensions, values }) => ({
    before: `${name} = ${dimensions ? `array${dimensions.length}d(${dimensions.map(setText).join(", ")}, [` : ""}`,
    entries: values.map((value) => entryOf(value, builder)),
    after: dimensions ? "]);\n" : ";\n",
    base,
  }));
  return (assignment) =>
    lines
      .map(({ before, entries, after, base }) => {
        const texts = entries.map((entry) => {
          if (typeof entry === "string") return entry;
          const value = valueAt(entry, assignment);
          return base === "float" ? floatText(value) : String(base === "bool" ? value === 1 : value);
        });
        return before + texts.join(", ") + after;
      })
      .join("");
}

/** The variables of the Problem that the output shows. */
export function shownVariables(outputs: readonly Output[], builder: Builder): number[] {
  const entries = outputs.flatMap(({ values }) => values.map((value) => entryOf(value, builder)));
  const variables = entries.map((entry) => (typeof entry === "string" ? -1 : entry.variable));
  return [...new Set(variables)].filter((variable) => variable >= 0);
}

function entryOf(value: Value, builder: Builder): Argument | string {
  if (!isTerm(value) && !(value instanceof FloatVariable)) return fixedText(value);
  const entry = builder.float(value);
  return "variable" in entry ? entry : floatText(entry);
}

/** A real has neither a sign nor an offset. */
function valueAt({ variable, sign, offset }: Argument, assignment: MixedAssignment): Rational {
  if (variable < 0) return offset;
  const value = assignment[variable];
  return typeof value === "object" ? value : add(multiply(sign, narrow(value)), offset);
}

function fixedText(value: Value): string {
  return isSet(value) ? setText(value.ranges) : typeof value === "object" && "text" in value ? value.text : "";
}

function setText(ranges: Ranges): string {
  if (ranges.length <= 1) return ranges[0]?.join("..") ?? "1..0";
  return `{${ranges.flatMap(([low, high]) => Array.from({ length: high - low + 1 }, (_, at) => low + at)).join(",")}}`;
}
