import { Derivation } from "@cutplane/core/internal";
import { Held, imageOf } from "./hints/held.ts";
import type { Version3 } from "./version-3.ts";

/** Which of the formula's variables the engine has, and the literals that have replaced others. */
interface Survivors {
  readonly variableCount: number;
  readonly origins: Int32Array;
  readonly equals: ReadonlyMap<number, number>;
}

interface Offer {
  readonly source: Held;
  readonly image: Held;
  /** With the same key. */
  readonly next: Offer | undefined;
}

/**
 * What rows become without the variables that have gone. Each term that goes is cancelled by a unit or an implication:
 * a general row does not follow from its source by propagation, and a clause is spared the search.
 */
export class RowImages {
  private readonly lines: Version3;
  private readonly units: ReadonlyMap<number, number>;
  private readonly images: Map<number, number | boolean> = new Map();
  private readonly deriveClause: (clause: Held) => Held;
  /** By literal: the clause that it implies its image. */
  private readonly implications: Map<number, number> = new Map();
  /** By the key of the image. */
  private readonly offers: Map<number, Offer> = new Map();
  private readonly derivation: Derivation = new Derivation();

  /** `units` has the number of a unit clause for each literal that propagation fixes. */
  constructor(
    lines: Version3,
    { variableCount, origins, equals }: Survivors,
    units: ReadonlyMap<number, number>,
    deriveClause: (clause: Held) => Held,
  ) {
    this.lines = lines;
    this.units = units;
    this.deriveClause = deriveClause;
    const stays = new Uint8Array(variableCount);
    for (const variable of origins) stays[variable] = 1;
    for (let variable = 0; variable < variableCount; variable++) {
      const literal = equals.get(variable) ?? 2 * variable;
      const value = stays[literal >> 1] === 1 ? undefined : this.fixedValue(variable);
      if (value !== undefined || literal >> 1 !== variable) this.images.set(variable, value ?? literal);
    }
  }

  /** Makes the image of a constraint available to `derive`, which then needs just one line for it. */
  offer(source: Held): void {
    const image = source.under(this.images);
    if ((image.wide?.degree ?? image.degree) <= 0) return;
    const key = keyOf(image);
    this.offers.set(key, { source, image, next: this.offers.get(key) });
    if (image === source) return;
    for (const literal of source.literals) {
      const equal = this.imageOf(literal);
      if (typeof equal !== "number" || this.implications.has(literal)) continue;
      this.implications.set(literal, this.deriveClause(new Held([literal ^ 1, equal], null, 1)).number);
    }
  }

  /** Returns whether the row is one of the images, and has been derived. */
  derive(row: Held): boolean {
    let offer = this.offers.get(keyOf(row));
    while (offer !== undefined && !offer.image.equals(row)) offer = offer.next;
    if (offer === undefined) return false;
    const { source } = offer;
    const { derivation, lines } = this;
    derivation.restart(~source.number);
    for (let at = 0; at < source.literals.length && offer.image !== source; at++) {
      const literal = source.literals[at];
      const image = this.imageOf(literal);
      if (image === true) derivation.weaken(literal);
      else if (image !== undefined) {
        const canceller = image === false ? this.units.get(literal ^ 1) : this.implications.get(literal);
        derivation.addConstraint(~(canceller as number), source.coefficient(at));
      }
    }
    lines.pol(derivation);
    return true;
  }

  private fixedValue(variable: number): boolean | undefined {
    return this.units.has(2 * variable) ? true : this.units.has(2 * variable + 1) ? false : undefined;
  }

  private imageOf(literal: number): number | boolean | undefined {
    return this.images.has(literal >> 1) ? imageOf(literal, this.images) : undefined;
  }
}

/** A small integer that does not depend on the order of the terms. */
function keyOf(held: Held): number {
  let sum = Number(held.wide?.degree ?? held.degree) | 0;
  for (let at = 0; at < held.literals.length; at++) {
    const term = Math.imul(held.literals[at] + 1, 0x9e3779b1) ^ Number(held.coefficient(at));
    sum = (sum + Math.imul(term ^ (term >>> 15), 0x85ebca6b)) | 0;
  }
  return sum >> 2;
}
