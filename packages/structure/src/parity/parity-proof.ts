import { type Engine, literalOf } from "@cutplane/core";
import { type Claim, Derivation, type Handle, type ProofSteps } from "@cutplane/core/internal";
import type { RootRows, Steps } from "@cutplane/passes";
import { copyRow, startingFrom } from "@cutplane/passes/internal";
import type { Halving, Parity, PeeledEquality, StatedParity } from "./extraction.ts";

/** The two halves of an equation over the integers. Modulo 2 it is a parity. */
type Equation = readonly [atLeast: Derivation, atMost: Derivation];

/**
 * Certifies what follows from parities (Gocht and Nordström 2021). Each becomes an equation over the integers, when it is
 * first needed. Adding those adds the parities, since what should cancel gets an even coefficient.
 */
export class ParityProof {
  private readonly proof: ProofSteps;
  private readonly engine: Engine;
  private readonly rows: RootRows;
  private readonly equations: Map<StatedParity, Equation> = new Map();
  /** An equality after each of its halvings so far. */
  private readonly peelings: Map<readonly Halving[], Equation[]> = new Map();
  private readonly lemmas: Handle[] = [];

  constructor(proof: ProofSteps, engine: Engine, rows: RootRows) {
    this.proof = proof;
    this.engine = engine;
    this.rows = rows;
  }

  /** Derives a clause over the variables of the sum of these parities, which that sum must imply. */
  *clause(summands: readonly StatedParity[], literals: readonly number[]): Steps<Handle> {
    const equations: Equation[] = [];
    for (const parity of summands) equations.push(this.equations.get(parity) ?? (yield* this.writeEquation(parity)));
    const sum: Equation = [sumOf(equations.map(([atLeast]) => atLeast)), sumOf(equations.map(([, atMost]) => atMost))];
    // CakePB raises a negative degree to 0, so it may get more than the clause from an equation without a solution.
    const implying = this.keep(this.proof.pol(clauseOf(sum, literals)));
    yield;
    return this.keep(this.proof.rup({ literals }, [implying]));
  }

  /** Deletes all that it has written, but for the clauses that the engine has taken. */
  close(): void {
    for (const handle of this.lemmas) this.proof.delete(handle);
  }

  private *writeEquation(parity: StatedParity): Steps<Equation> {
    const { source } = parity;
    const equation = "clauses" in source ? this.ofClauses(parity, source.clauses) : this.ofEquality(source);
    this.equations.set(parity, equation);
    yield;
    return equation;
  }

  private ofEquality({ halves: rows, halvings, halvingCount }: PeeledEquality): Equation {
    const stages = this.peelings.get(halvings) ?? [[this.copy(rows[0]), this.copy(rows[1])]];
    this.peelings.set(halvings, stages);
    for (const { substituted, coefficient } of halvings.slice(stages.length - 1, halvingCount)) {
      const equation = stages[stages.length - 1];
      const halves = equation.map(copyOf);
      if (coefficient !== 0n) {
        const [atLeast, atMost] = shortEquation(equation, substituted);
        const factor = coefficient > 0n ? coefficient : -coefficient;
        halves[0].add(coefficient > 0n ? atMost : atLeast, factor);
        halves[1].add(coefficient > 0n ? atLeast : atMost, factor);
      }
      for (const half of halves) half.divide(2);
      stages.push([this.write(halves[0]), this.write(halves[1])]);
    }
    return stages[halvingCount];
  }

  /** Writes the number of true variables in binary, and finds its last bit by going through all assignments. */
  private ofClauses({ variables, isOdd }: Parity, clauses: ReadonlyMap<number, number>): Equation {
    const given = (assignment: number): Derivation => {
      const row = clauses.get(assignment) as number;
      const clause = this.copy(row);
      clause.divide(this.rows.bigDegree(row));
      return clause;
    };
    if (variables.length === 2) return isOdd ? [given(0), given(3)] : [given(2), given(1)];
    const { equation, lastBit } = this.countInBinary(variables);
    const wanted = literalOf(lastBit, !isOdd);
    const resolve = (literals: number[], assignment: number): Derivation => {
      const at = literals.length;
      if (at === variables.length)
        return clauses.has(assignment) ? given(assignment) : clauseOf(equation, [...literals, wanted]);
      const resolvent = resolve([...literals, literalOf(variables[at])], assignment);
      resolvent.add(resolve([...literals, literalOf(variables[at], true)], assignment | (1 << at)), 1);
      resolvent.saturate();
      return resolvent;
    };
    const unit = this.write(resolve([], 0));
    const halves = equation.map(copyOf);
    halves[isOdd ? 0 : 1].add(unit, 1);
    halves[isOdd ? 1 : 0].weakenBy(wanted, 1);
    return [this.write(halves[0]), this.write(halves[1])];
  }

  /** Defines the bits from the highest down. After each, the count less the bits lies in 0..(its weight − 1). */
  private countInBinary(variables: readonly number[]): { equation: Equation; lastBit: number } {
    const literals = variables.map((variable) => literalOf(variable));
    const coefficients = variables.map(() => 1);
    let bounds: Handle[] = [];
    let lastBit = 0;
    for (let weight = 1 << (31 - Math.clz32(variables.length)); weight > 0; weight >>= 1) {
      lastBit = this.proof.newVariable();
      literals.push(literalOf(lastBit));
      coefficients.push(-weight);
      const atMost = { literals, coefficients: coefficients.map((coefficient) => -coefficient), degree: 1 - weight };
      bounds = [
        this.define({ literals, coefficients, degree: 0 }, lastBit, false, bounds[0]),
        this.define(atMost, lastBit, true, bounds[1]),
      ];
    }
    return { equation: [startingFrom(bounds[0]), startingFrom(bounds[1])], lastBit };
  }

  /** With this value of the new bit, the claim is the bound before it, or always holds if there is none. */
  private define(claim: Claim, bit: number, value: boolean, before: Handle | undefined): Handle {
    const handle = this.proof.red(claim, new Map([[bit, value]]), (subproof) => {
      if (before === undefined) return;
      subproof.goal("claim", (negation) => this.proof.pol(sumOf([startingFrom(negation), startingFrom(before)])));
    });
    return this.keep(handle);
  }

  private copy(row: number): Derivation {
    return startingFrom(this.keep(copyRow(this.proof, this.engine, this.rows, row).handle));
  }

  private write(derivation: Derivation): Derivation {
    return startingFrom(this.keep(this.proof.pol(derivation)));
  }

  private keep(handle: Handle): Handle {
    this.lemmas.push(handle);
    return handle;
  }
}

/** With the literals added, each half has even coefficients and an odd degree, so halving it gains a half. */
function clauseOf(equation: Equation, literals: readonly number[]): Derivation {
  const halves = equation.map(copyOf);
  for (const half of halves) {
    for (const literal of literals) half.weakenBy(literal ^ 1, 1);
    half.divide(2);
  }
  return sumOf(halves);
}

/** From an equation with this parity: x = 1, x = 0, x + y = 1 or x − y = 0. */
function shortEquation(equation: Equation, { variables: [first, second], isOdd }: Parity): Equation {
  const x = literalOf(first);
  if (second === undefined) {
    const literal = literalOf(first, !isOdd);
    const axiom = new Derivation();
    axiom.restart();
    axiom.weakenBy(literal, 1);
    return isOdd ? [clauseOf(equation, [literal]), axiom] : [axiom, clauseOf(equation, [literal])];
  }
  const y = literalOf(second, !isOdd);
  return [clauseOf(equation, [x, y]), clauseOf(equation, [x ^ 1, y ^ 1])];
}

function copyOf(derivation: Derivation): Derivation {
  const copy = new Derivation();
  copy.copyFrom(derivation);
  return copy;
}

/** Adds by halves, which keeps a checker's partial sums short. */
function sumOf(summands: readonly Derivation[]): Derivation {
  if (summands.length === 1) return copyOf(summands[0]);
  const sum = sumOf(summands.slice(0, summands.length >> 1));
  sum.add(sumOf(summands.slice(summands.length >> 1)), 1);
  return sum;
}
