import { type Incumbent, literalOf, TRUE } from "@cutplane/core";
import { Derivation, type Handle, type ProofSteps } from "@cutplane/core/internal";
import type { Steps } from "@cutplane/passes";
import { type ProofRow, startingFrom } from "@cutplane/passes/internal";
import { layersOf, type Outcome, type Requirement, type State } from "./state-graph.ts";

/** A literal of the proof that is true exactly if the decided items give a requirement more than some sum. */
interface Excess {
  readonly literal: number;
  readonly ifTrue: Handle;
  readonly ifFalse: Handle;
}

/** The clause that one of a state's sums is exceeded. */
interface Lemma {
  readonly excesses: readonly Excess[];
  readonly handle: Handle;
}

/**
 * Derives 0 ≥ 1 from rows that no packing meets, by dynamic programming (after Demirović et al. 2024). `items` has the
 * literals that pack them, in the order of deciding. Returns null, and writes nothing, if the proof would be too large.
 */
export function* refutePackings(
  proof: ProofSteps,
  rows: readonly ProofRow[],
  items: readonly number[],
): Steps<Handle | null> {
  const requirements = rows.map((row) => requirementOf(row, items));
  const layers = yield* layersOf(requirements);
  return layers && (yield* new KnapsackProof(proof, rows, requirements, items).refute(layers));
}

/** Gives the proof the demand for a better solution, over the items alone. Null before a solution. */
export function copyBound(proof: ProofSteps, incumbent: Incumbent, items: readonly number[]): ProofRow | null {
  const { trail } = incumbent.engine;
  const bound = incumbent.bound(incumbent.engine.newInequality());
  if (!bound?.derivation) return null;
  const isItem = new Set(items.map((literal) => literal >> 1));
  const row = { literals: [] as number[], coefficients: [] as bigint[], degree: bound.bigDegree() };
  for (const [at, literal] of bound.literals.subarray(0, bound.size).entries()) {
    const coefficient = bound.bigCoefficient(at);
    if (isItem.has(literal >> 1)) {
      row.literals.push(literal);
      row.coefficients.push(coefficient);
    } else {
      const mayHold = trail.value[literal ^ 1] !== TRUE;
      bound.derivation.dropFixed(literal, mayHold, coefficient);
      if (mayHold) row.degree -= coefficient;
    }
  }
  return { ...row, handle: proof.pol(bound.derivation) };
}

function requirementOf(row: ProofRow, items: readonly number[]): Requirement {
  const byLiteral = new Map(row.literals.map((literal, at) => [literal, row.coefficients[at]]));
  return {
    coefficients: items.map((literal) => (byLiteral.get(literal) ?? 0n) - (byLiteral.get(literal ^ 1) ?? 0n)),
    degree: items.reduce((degree, literal) => degree - (byLiteral.get(literal ^ 1) ?? 0n), row.degree),
  };
}

/** Proves each layer's lemmas from those of the next, so the checker holds two layers at a time. */
class KnapsackProof {
  private readonly proof: ProofSteps;
  private readonly rows: readonly ProofRow[];
  private readonly requirements: readonly Requirement[];
  private readonly items: readonly number[];
  private later: Map<State, Lemma> = new Map();

  constructor(
    proof: ProofSteps,
    rows: readonly ProofRow[],
    requirements: readonly Requirement[],
    items: readonly number[],
  ) {
    this.proof = proof;
    this.rows = rows;
    this.requirements = requirements;
    this.items = items;
  }

  *refute(layers: readonly State[][]): Steps<Handle> {
    for (let item = layers.length - 1; item >= 0; item--) {
      const lemmas = new Map<State, Lemma>();
      for (const state of layers[item]) {
        lemmas.set(state, this.prove(state, item));
        yield;
      }
      this.deleteLater();
      this.later = lemmas;
    }
    const [{ excesses, handle }] = this.later.values();
    const refutation = this.proof.rup({ literals: [] }, [...excesses.map(({ ifTrue }) => ifTrue), handle]);
    this.deleteLater();
    return refutation;
  }

  private prove({ sums, outcomes }: State, item: number): Lemma {
    const { proof } = this;
    const excesses = sums.map((sum, row) => this.define(this.requirements[row].coefficients.slice(0, item), sum));
    const literals = excesses.map(({ literal }) => literal);
    const steps: Handle[] = [];
    const ifOut = proof.rup(
      { literals: [...literals, this.items[item]] },
      this.reasonsFor(outcomes[0], excesses, steps),
    );
    const handle = proof.rup({ literals }, [ifOut, ...this.reasonsFor(outcomes[1], excesses, steps)]);
    for (const step of [...steps, ifOut]) proof.delete(step);
    return { excesses, handle };
  }

  /** What propagates to a conflict once the item is decided and no sum is exceeded. New constraints join `steps`. */
  private reasonsFor(outcome: Outcome, excesses: readonly Excess[], steps: Handle[]): Handle[] {
    const write = (derivation: Derivation): Handle => steps[steps.push(this.proof.pol(derivation)) - 1];
    if (Array.isArray(outcome)) {
      const rest = new Derivation();
      rest.restart();
      for (const [row, multiplier] of outcome.entries()) {
        if (multiplier > 0n) rest.add(withoutDecided(this.rows[row].handle, excesses[row]), multiplier);
      }
      return [write(rest)];
    }
    const next = this.later.get(outcome) as Lemma;
    return [...next.excesses.map(({ ifTrue }, row) => write(withoutDecided(ifTrue, excesses[row]))), next.handle];
  }

  private define(coefficients: readonly bigint[], sum: bigint): Excess {
    const variable = this.proof.newVariable();
    const literal = literalOf(variable);
    const decided = this.items.slice(0, coefficients.length);
    // Σ terms ≥ degree, unless the guard is true.
    const unless = (guard: number, terms: readonly bigint[], degree: bigint): Handle => {
      const shortfall = terms.reduce((rest, term) => (term < 0n ? rest - term : rest), degree);
      const claim = { literals: [...decided, guard], coefficients: [...terms, shortfall], degree };
      return this.proof.red(claim, new Map([[variable, guard === literal]]));
    };
    const negated = coefficients.map((coefficient) => -coefficient);
    return { literal, ifTrue: unless(literal ^ 1, coefficients, sum + 1n), ifFalse: unless(literal, negated, -sum) };
  }

  private deleteLater(): void {
    for (const { excesses, handle } of this.later.values()) {
      this.proof.delete(handle);
      for (const { ifTrue, ifFalse } of excesses) {
        this.proof.delete(ifTrue);
        this.proof.delete(ifFalse);
      }
    }
  }
}

/** Cancels the decided items in a constraint, by the sum that they do not exceed. */
function withoutDecided(handle: Handle, { ifFalse }: Excess): Derivation {
  const derivation = startingFrom(handle);
  derivation.addConstraint(ifFalse, 1);
  return derivation;
}
