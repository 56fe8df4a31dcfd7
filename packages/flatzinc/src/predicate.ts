import type { Bounder } from "./bounder.ts";
import type { Builder } from "./builder.ts";
import type { Parameter, Signature } from "./call.ts";
import type { Domains } from "./domains.ts";

/** What a predicate does in each of the three rounds over the constraints, in their order. */
export interface Rounds<Types extends readonly unknown[]> {
  /** Narrows or merges variables. Returns whether that says all that the constraint does. */
  absorb?(domains: Domains, ...values: Types): boolean;
  /** Gives bounds to variables that lack them. */
  bound?(bounder: Bounder, ...values: Types): void;
  post(builder: Builder, ...values: Types): void;
}

export interface Predicate extends Rounds<unknown[]> {
  readonly parameters: readonly Parameter<unknown>[];
}

/** A name may occur more than once, with different numbers of parameters. */
export type Named = readonly [name: string, predicate: Predicate];

export function predicate<Types extends unknown[]>(
  name: string,
  parameters: Signature<Types>,
  rounds: Rounds<NoInfer<Types>>,
): Named {
  return [name, { parameters, ...(rounds as Rounds<unknown[]>) }];
}
