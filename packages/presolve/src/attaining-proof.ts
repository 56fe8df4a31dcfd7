import type { Objective } from "@cutplane/core";
import { Derivation, type Handle, type ProofSteps } from "@cutplane/core/internal";
import type { Formula, RootRows, Steps } from "@cutplane/passes";
import { handleOfRow } from "@cutplane/passes/internal";
import { SubproblemProof } from "./subproblem-proof.ts";

/** Weights on cardinality rows, such that the weights on a literal's rows add up to no more than its cost. */
export interface Packing {
  readonly rows: RootRows;
  readonly weights: Map<number, bigint>;
  /** By literal: the rest of its cost. */
  readonly left: readonly bigint[];
}

type Weighted = readonly [row: number, weight: bigint];

/** Justifies the rows of a search at a packing's bound, by the limit "the objective is at most that bound". */
export class AttainingProof {
  private readonly steps: ProofSteps;
  private readonly formula: Formula;
  private readonly packing: Packing;
  private readonly rowHandles: Handle[];
  private readonly derivation: Derivation = new Derivation();
  private observer: SubproblemProof | undefined;

  /** Must be made while the rows are stored: later passes may delete them before the search begins. */
  constructor(steps: ProofSteps, formula: Formula, packing: Packing) {
    this.steps = steps;
    this.formula = formula;
    this.packing = packing;
    const { rows } = packing;
    this.rowHandles = Array.from({ length: rows.count }, (_, row) => handleOfRow(steps, formula.engine, rows, row));
  }

  /** For an engine that gets: all of `fixed`, none of `unpaid`, no more than each packed row needs, and the rows. */
  *begin(bound: bigint, fixed: Int32Array, unpaid: readonly number[]): Steps<SubproblemProof> {
    const { steps, formula, derivation } = this;
    const { rows, weights, left } = this.packing;
    const { literals, costs, offset } = formula.incumbent.objective as Objective;
    const limit = { literals: [...literals], costs, most: bound - offset };
    const observer = new SubproblemProof(steps, Array(formula.variableCount).keys(), limit);
    this.observer = observer;
    const packed = [...weights];
    const unpacked = formula.costs.slice();
    for (const [row, weight] of packed) for (const literal of rows.literalsOf(row)) unpacked[literal] -= weight;
    derivation.restart(observer.limit);
    for (const literal of fixed) {
      derivation.dropFixed(literal ^ 1, false, left[literal]);
      unpacked[literal] -= left[literal];
    }
    const ofOpenCosts = steps.pol(derivation);
    // The packed rows use up all that the limit allows, which leaves a constraint without slack.
    const noneUnpaid = observer.guarded({ literals: unpaid.map((literal) => literal ^ 1), degree: unpaid.length });
    const noSlack = this.adding(ofOpenCosts, packed);
    observer.premises.push(steps.rup({ literals: fixed, degree: fixed.length }), steps.rup(noneUnpaid, [noSlack]));
    derivation.restart(ofOpenCosts);
    for (const literal of literals) derivation.weakenBy(literal ^ 1, unpacked[literal]);
    yield* this.split(observer, steps.pol(derivation), packed);
    steps.delete(noSlack);
    steps.delete(ofOpenCosts);
    for (const handle of this.rowHandles) observer.premises.push(handle);
    return observer;
  }

  /** Once the search has ended without a solution: derives that the objective exceeds the bound. */
  conclude(): Derivation {
    this.derivation.restart((this.observer as SubproblemProof).conclude());
    return this.derivation;
  }

  dispose(): void {
    this.observer?.dispose();
    for (const handle of this.observer?.premises ?? this.rowHandles) this.steps.delete(handle);
  }

  /**
   * `atMost` says that the weighted sum of these rows has no surplus. Adding one half of them says the same of the other
   * half, so each row gets its own statement in n log n steps.
   */
  private *split(observer: SubproblemProof, atMost: Handle, packed: readonly Weighted[]): Steps {
    const { steps, derivation } = this;
    const { rows } = this.packing;
    if (packed.length === 1) {
      const [[row, weight]] = packed;
      const literals = rows.literalsOf(row).map((literal) => literal ^ 1);
      derivation.restart(atMost);
      derivation.divide(weight);
      const claim = observer.guarded({ literals, degree: literals.length - rows.degrees[row] });
      observer.premises.push(steps.pol(derivation, claim));
    } else {
      const [first, second] = [packed.slice(0, packed.length >> 1), packed.slice(packed.length >> 1)];
      yield;
      yield* this.split(observer, this.adding(atMost, second), first);
      yield* this.split(observer, this.adding(atMost, first), second);
    }
    steps.delete(atMost);
  }

  private adding(handle: Handle, packed: readonly Weighted[]): Handle {
    this.derivation.restart(handle);
    for (const [row, weight] of packed) this.derivation.addConstraint(this.rowHandles[row], weight);
    return this.steps.pol(this.derivation);
  }
}
