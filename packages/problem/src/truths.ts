import { negate } from "./exact.ts";
import type { Problem, Row, Term } from "./problem.ts";

/** Where definitions go. They hold for some value of the new variables, whatever the others are. */
interface Definer {
  addBoolean(): number;
  define(row: Row): void;
}

/** Shared Booleans of a decomposition: for an integer's having some value, and for conjunctions. */
export class Truths {
  private readonly problem: Problem;
  private readonly definer: Definer;
  /** By integer and value: the Boolean. */
  private readonly values = new Map<number, Map<number, number>>();
  /** By integer: the values whose Booleans are not yet tied to it. */
  private readonly untied = new Map<number, number[]>();
  private readonly conjunctions = new Map<string, number>();

  constructor(problem: Problem, definer: Definer) {
    this.problem = problem;
    this.definer = definer;
  }

  /** The Boolean for integer = value. It has that meaning after the next `tie`. */
  equals(integer: number, value: number): number {
    const known = this.values.get(integer) ?? new Map<number, number>();
    this.values.set(integer, known);
    if (!known.has(value)) {
      known.set(value, this.definer.addBoolean());
      if (!this.untied.get(integer)?.push(value)) this.untied.set(integer, [value]);
    }
    return known.get(value) as number;
  }

  /** A literal that is true exactly when all of these are. */
  all(literals: readonly number[]): number {
    const distinct = [...new Set(literals)].sort((a, b) => a - b);
    if (distinct.length === 1) return distinct[0];
    const key = distinct.join();
    let conjunction = this.conjunctions.get(key);
    if (conjunction === undefined) {
      conjunction = 2 * this.definer.addBoolean();
      this.conjunctions.set(key, conjunction);
      for (const literal of distinct) this.definer.define(clause([conjunction ^ 1, literal]));
      this.definer.define(clause([conjunction, ...distinct.map((literal) => literal ^ 1)]));
    }
    return conjunction;
  }

  /** An integer with Booleans for half of its values gets the rest too, since two rows then tie them all, and tightly. */
  tie(): void {
    for (const [integer, values] of this.untied) {
      const bounds = this.problem.variableBounds(integer);
      const [lower, upper] = [Number(bounds.lower), Number(bounds.upper)];
      if (2 * (this.values.get(integer)?.size ?? 0) > upper - lower) this.tieAll(integer, lower, upper);
      else for (const value of values) this.tieOne(integer, value);
    }
    this.untied.clear();
  }

  private tieAll(integer: number, lower: number, upper: number): void {
    const literals = Array.from({ length: upper - lower + 1 }, (_, at) => 2 * this.equals(integer, lower + at));
    const excess = literals.map((literal, at) => term(negate(at), literal)).slice(1);
    this.definer.define({ ...clause(literals), relation: "=" });
    this.definer.define({ terms: [term(1, 2 * integer), ...excess], relation: "=", bound: lower });
  }

  private tieOne(integer: number, bound: number): void {
    const [terms, condition] = [[term(1, 2 * integer)], 2 * this.equals(integer, bound)];
    this.definer.define({ terms, relation: "=", bound, condition });
    this.definer.define({ terms, relation: "!=", bound, condition: condition ^ 1 });
  }
}

export function clause(literals: readonly number[]): Row {
  return { terms: literals.map((literal) => term(1, literal)), relation: ">=", bound: 1 };
}

function term(coefficient: Term["coefficient"], literal: number): Term {
  return { coefficient, literals: [literal] };
}
