import type { ParseOptions } from "@cutplane/formats";
import { Option } from "commander";

/** The flags that decide what a file means. */
export type ReadFlags = Pick<ParseOptions, "format" | "literalDecimals" | "ignoresSenseComment">;

export function literalDecimalsFlag(): Option {
  return new Option("--literal-decimals", "In LP, MPS and FlatZinc, take 0.333333333333 at its word, and not as 1/3.");
}
