// Over reals, a row that excludes its bound leaves an open set, which may have no best point. So a comparison of reals
// can be enforced in one direction only, and a condition is usable where no such comparison is pushed the other way.

import type { Relation } from "@cutplane/problem";

/** The name of a real that would need such a row to make a condition true, and to make it false. Null for none. */
export interface Obstacles {
  readonly toTrue: string | null;
  readonly toFalse: string | null;
}

/** What a linear form is made of. */
export interface Part {
  /** Set if its value need not be whole: the name of a real variable that it depends on. */
  readonly real: string | null;
  readonly obstacles: Obstacles;
}

type Terms = ReadonlyMap<Part, bigint>;

export const NO_OBSTACLES: Obstacles = { toTrue: null, toFalse: null };

export const OPPOSITE: Readonly<Record<Relation, Relation>> = {
  "=": "!=",
  "!=": "=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
  "<": ">=",
};

export function includesBound(relation: Relation): boolean {
  return relation !== "!=" && relation.includes("=");
}

export function realIn(terms: Terms): string | null {
  for (const { real } of terms.keys()) if (real !== null) return real;
  return null;
}

export function ofNegation(obstacles: Obstacles): Obstacles {
  return made(obstacles.toFalse, obstacles.toTrue);
}

export function ofConjunction(operands: readonly Part[]): Obstacles {
  let { toTrue, toFalse } = NO_OBSTACLES;
  for (const { obstacles } of operands) {
    toTrue ??= obstacles.toTrue;
    toFalse ??= obstacles.toFalse;
  }
  return made(toTrue, toFalse);
}

export function ofComparison(terms: Terms, relation: Relation): Obstacles {
  for (const { real, obstacles } of terms.keys()) {
    if (real === null && obstacles === NO_OBSTACLES) continue;
    return made(toRow(terms, relation), toRow(terms, OPPOSITE[relation]));
  }
  return NO_OBSTACLES;
}

/** What is in the way of pushing a sum up (`>=`), down (`<=`) or both ways, among the conditions that it counts. */
export function toPushing(terms: Terms, relation: Relation): string | null {
  const [isRaised, isLowered] = [!relation.includes("<"), !relation.includes(">")];
  for (const [{ obstacles }, weight] of terms) {
    const [up, down] = weight > 0n ? [obstacles.toTrue, obstacles.toFalse] : [obstacles.toFalse, obstacles.toTrue];
    const obstacle = (isRaised ? up : null) ?? (isLowered ? down : null);
    if (obstacle !== null) return obstacle;
  }
  return null;
}

/** Throws unless the obstacle is null. `user` is the subject of the message. */
export function refuse(obstacle: string | null, user: string): void {
  if (obstacle === null) return;
  throw new RangeError(
    `${user} needs a strict or negated comparison of the real variable "${obstacle}": ` +
      "only atMost, atLeast and equals can be enforced on reals, as in flag.implies(x.atMost(3))",
  );
}

/** For a user that reads a condition's truth, and so needs it both ways. */
export function refuseEither({ obstacles }: Part, user: string): void {
  refuse(obstacles.toTrue ?? obstacles.toFalse, user);
}

function toRow(terms: Terms, relation: Relation): string | null {
  return (includesBound(relation) ? null : realIn(terms)) ?? toPushing(terms, relation);
}

function made(toTrue: string | null, toFalse: string | null): Obstacles {
  return toTrue === null && toFalse === null ? NO_OBSTACLES : { toTrue, toFalse };
}
