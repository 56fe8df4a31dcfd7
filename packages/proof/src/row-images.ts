import { Inequality } from "@cutplane/core";
import { Derivation, Normaliser } from "@cutplane/core/internal";
import { ABSENT } from "./numbering.ts";
import type { Version3 } from "./version-3.ts";

/** Which of the formula's variables the engine has, and the literals that have replaced others. */
interface Survivors {
  readonly variableCount: number;
  readonly origins: Int32Array;
  readonly equals: ReadonlyMap<number, number>;
}

/** In place of a literal. Negation is `^ 1` for these too. */
const FALSE = -2;
const TRUE = -1;

/**
 * What rows become without the variables that have gone. Each term that goes is cancelled by a unit or an implication:
 * a general row does not follow from its source by propagation, and a clause is spared the search.
 */
export class RowImages {
  private readonly lines: Version3;
  private readonly deriveClause: (literals: number[]) => number;
  /** By literal: itself if it stays. */
  private readonly images: Int32Array;
  /** By literal that goes: the number of the unit that makes it false, or of the clause that it implies its image. */
  private readonly cancellers: Int32Array;
  /** By the key of its image: the number of a constraint. `next` leads from there to the others with that key. */
  private readonly offers: Int32Array;
  private readonly next: Int32Array;
  /** By literal: its term in the row at hand, if the literal there agrees. */
  private readonly termOf: Int32Array;
  private readonly normaliser: Normaliser = new Normaliser();
  private readonly source: Inequality = new Inequality();
  private readonly terms: Inequality = new Inequality();
  private readonly image: Inequality = new Inequality();
  private readonly derivation: Derivation = new Derivation();

  constructor(
    lines: Version3,
    { variableCount, origins, equals }: Survivors,
    deriveClause: (literals: number[]) => number,
  ) {
    this.lines = lines;
    this.deriveClause = deriveClause;
    this.images = new Int32Array(2 * variableCount);
    this.cancellers = new Int32Array(2 * variableCount);
    this.termOf = new Int32Array(2 * variableCount);
    this.next = new Int32Array(lines.numbering.latest + 1);
    this.offers = new Int32Array(2 ** (33 - Math.clz32(this.next.length)));
    this.normaliser.grow(variableCount);
    const stays = new Uint8Array(variableCount);
    for (let at = 0; at < origins.length; at++) stays[origins[at]] = 1;
    for (let variable = 0; variable < variableCount; variable++) {
      const literal = equals.get(variable) ?? 2 * variable;
      const image = (stays[literal >> 1] === 1 ? undefined : this.fixedValue(variable)) ?? literal;
      this.images[2 * variable] = image;
      this.images[2 * variable + 1] = image ^ 1;
    }
  }

  /** Makes the image of a constraint that is older than this object available to `derive`, which needs one line for it. */
  offer(number: number): void {
    const { source, images, cancellers, offers } = this;
    const image = this.imageOf(number);
    if ((image.wide?.degree ?? image.degree) <= 0) return;
    const slot = keyOf(image) & (offers.length - 1);
    this.next[number] = offers[slot];
    offers[slot] = number;
    for (let at = 0; at < source.size && image !== source; at++) {
      const literal = source.literals[at];
      if (images[literal] === literal || images[literal] === TRUE || cancellers[literal] !== ABSENT) continue;
      cancellers[literal] =
        images[literal] === FALSE
          ? this.lines.finder.unitOf(literal ^ 1)
          : this.deriveClause([literal ^ 1, images[literal]]);
    }
  }

  /** Returns whether the row is one of the images, and has been derived. */
  derive(row: Inequality): boolean {
    const { derivation, source, images, offers } = this;
    let number = offers[keyOf(row) & (offers.length - 1)];
    while (number !== ABSENT && !this.areEqual(row, this.imageOf(number))) number = this.next[number];
    if (number === ABSENT) return false;
    derivation.restart(~number);
    for (let at = 0; at < source.size; at++) {
      const literal = source.literals[at];
      if (images[literal] === TRUE) derivation.weaken(literal);
      else if (images[literal] !== literal)
        derivation.addConstraint(~this.cancellers[literal], coefficientOf(source, at));
    }
    this.lines.pol(derivation);
    return true;
  }

  private fixedValue(variable: number): number | undefined {
    const { finder } = this.lines;
    if (finder.unitOf(2 * variable) !== ABSENT) return TRUE;
    return finder.unitOf(2 * variable + 1) === ABSENT ? undefined : FALSE;
  }

  /** Leaves the constraint in `source`, and returns that if all its variables stay. */
  private imageOf(number: number): Inequality {
    const { images } = this;
    const { finder } = this.lines;
    const { size, literals } = finder.read(number, this.source);
    let at = 0;
    while (at < size && images[literals[at]] === literals[at]) at++;
    if (at === size) return this.source;
    const terms = finder.read(number, this.terms);
    const { coefficients, wide } = terms;
    for (; at < size; at++) {
      const image = images[literals[at]];
      if (image >= 0) terms.literals[at] = image;
      else if (wide === null) {
        if (image === TRUE) terms.degree -= coefficients[at];
        coefficients[at] = 0;
      } else {
        if (image === TRUE) wide.degree -= wide.coefficients[at];
        wide.coefficients[at] = 0n;
      }
    }
    const numbers = wide ?? terms;
    const out = this.image.reset("propagation", 0);
    return this.normaliser.normalise(out, terms.literals, numbers.coefficients, size, numbers.degree);
  }

  /** In any order of the terms. */
  private areEqual(row: Inequality, other: Inequality): boolean {
    const { size, literals, wide } = row;
    if (size !== other.size || (wide ?? row).degree !== (other.wide ?? other).degree) return false;
    const { termOf } = this;
    for (let at = 0; at < size; at++) termOf[literals[at]] = at;
    for (let at = 0; at < size; at++) {
      const term = termOf[other.literals[at]];
      if (term >= size || literals[term] !== other.literals[at]) return false;
      if (coefficientOf(row, term) !== coefficientOf(other, at)) return false;
    }
    return true;
  }
}

function coefficientOf({ coefficients, wide }: Inequality, at: number): number | bigint {
  return wide === null ? coefficients[at] : wide.coefficients[at];
}

/** It does not depend on the order of the terms. */
function keyOf({ size, literals, coefficients, degree, wide }: Inequality): number {
  let sum = wide === null ? degree | 0 : 0;
  for (let at = 0; at < size; at++) {
    const term = Math.imul(literals[at] + 1, 0x9e3779b1) ^ (wide === null ? coefficients[at] : 0);
    sum = (sum + Math.imul(term ^ (term >>> 15), 0x85ebca6b)) | 0;
  }
  return sum ^ (sum >>> 16);
}
