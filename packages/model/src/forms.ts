// Linear forms over atoms of any kind.

import type { Bounds } from "@cutplane/problem/internal";
import { shifted } from "./decimals.ts";
import { type Part, refuseEither } from "./obstacles.ts";
import { fitting, type Range } from "./operations.ts";
import type { Integer } from "./types.ts";

/** Its value is `(Σ terms + constant) / 10^decimals`, and that sum is its value in units. */
export interface Form<Atom> {
  readonly terms: ReadonlyMap<Atom, bigint>;
  readonly constant: bigint;
  readonly decimals: number;
}

/** A condition has neither bound, and is 0 or 1. Only a variable, which has a name, can have an infinite one. */
interface Bounded extends Part {
  readonly name?: string;
  readonly lower?: Integer;
  readonly upper?: Integer;
  /** The bounds of a real, as whole numbers. */
  readonly hull?: Bounds;
}

/** The same value with as few decimals as it needs. */
export function shortest<Atom>(form: Form<Atom>): Form<Atom> {
  if (form.decimals === 0) return form;
  const numbers = [form.constant, ...form.terms.values()];
  let spare = 0;
  for (let unit = 10n; spare < form.decimals && numbers.every((number) => number % unit === 0n); unit *= 10n) spare++;
  const unit = shifted(1n, spare);
  return rescaled(form, form.decimals - spare, (units) => units / unit);
}

/** The same values, all in the same units. */
export function aligned<Atom>(forms: readonly Form<Atom>[]): Form<Atom>[] {
  const decimals = forms.reduce((most, form) => Math.max(most, form.decimals), 0);
  return forms.map((form) => rescaled(form, decimals, (units) => shifted(units, decimals - form.decimals)));
}

/** The units that the form can have. Throws unless a global constraint, named `user`, can take them. */
export function rangeOf({ terms, constant }: Form<Bounded>, user: string): Range {
  let [least, most] = [constant, constant];
  for (const [atom, weight] of terms) {
    const { name, real, lower = 0, upper = 1 } = atom;
    if (real !== null) throw new RangeError(`${user} needs integer variables, and "${real}" is real`);
    refuseEither(atom, user);
    if (lower === -Infinity || upper === Infinity) throw new RangeError(`${user} needs both bounds of "${name}"`);
    least += weight * BigInt(weight < 0n ? upper : lower);
    most += weight * BigInt(weight < 0n ? lower : upper);
  }
  return fitting({ lower: least, upper: most }, user);
}

/** Bounds on the units of any form. They may be infinite. */
export function hullOf({ terms, constant }: Form<Bounded>): Bounds {
  const end = (sign: 1 | -1): Integer => {
    let total = constant;
    for (const [atom, weight] of terms) {
      const { lower = 0, upper = 1 } = atom.hull ?? atom;
      const bound = weight > 0n === sign > 0 ? upper : lower;
      if (bound === Infinity || bound === -Infinity) return sign * Infinity;
      total += weight * BigInt(bound);
    }
    return total;
  };
  return { lower: end(-1), upper: end(1) };
}

export function negated<Atom>({ terms, constant, decimals }: Form<Atom>): Form<Atom> {
  return { terms: new Map(Array.from(terms, ([atom, weight]) => [atom, -weight])), constant: -constant, decimals };
}

/** Returns the form, having made sure that it has no decimals. `role` names it in the error. */
export function whole<Atom>(form: Form<Atom>, role: string): Form<Atom> {
  if (form.decimals === 0) return form;
  throw new RangeError(`${role} must be whole, and this has decimals`);
}

function rescaled<Atom>(form: Form<Atom>, decimals: number, convert: (units: bigint) => bigint): Form<Atom> {
  if (decimals === form.decimals) return form;
  const terms = new Map(Array.from(form.terms, ([atom, weight]) => [atom, convert(weight)]));
  return { terms, constant: convert(form.constant), decimals };
}
