import { type Engine, type Incumbent, literalOf } from "@cutplane/core";
import { Derivation, type Handle, type ProofSteps } from "@cutplane/core/internal";
import type { Formula, RootRows, Steps } from "@cutplane/passes";
import { handleOfRow } from "@cutplane/passes/internal";
import type { Subsolver } from "./subproblem.ts";
import { type CostLimit, SubproblemProof } from "./subproblem-proof.ts";

/** The work of refuting a better solution of one component, which goes without the techniques that may have found it. */
const REFUTING_WORK = 20_000_000;
const SLICE = 200_000;

export interface Component {
  readonly variables: number[];
  readonly rows: number[];
}

/**
 * Justifies fixing components. Each is solved a second time, from its optimum, which proves that its costs are no lower.
 * The optima are then the witness of a redundancy step. None of this counts as work, so the search stays as it is.
 */
export class ComponentsProof {
  private readonly steps: ProofSteps;
  private readonly formula: Formula;
  private readonly rows: RootRows;
  private readonly subsolver: Subsolver;
  /** For the components that await fixing: that their costs are at least those of their optima. */
  private bounds: Handle[] = [];

  constructor(steps: ProofSteps, formula: Formula, rows: RootRows, subsolver: Subsolver) {
    this.steps = steps;
    this.formula = formula;
    this.rows = rows;
    this.subsolver = subsolver;
  }

  /** A bound on the whole objective ties the components together, and the checker would ask for it under the witness. */
  get isPossible(): boolean {
    const { best, lower, objective } = this.formula.incumbent;
    return best === null && lower === objective?.offset;
  }

  /** Proves that the component has no solution better than `best`. Returns false if that takes too long. */
  *bound(component: Component, best: Uint8Array | null, load: (engine: Engine) => Steps<Incumbent>): Steps<boolean> {
    const { steps, formula, subsolver } = this;
    const { variables } = component;
    const chosen = variables.map((variable, local) => literalOf(variable, best?.[local] === 0));
    const { literals, costs, most } = this.limitAt(chosen);
    const total = costs.reduce((sum, cost) => sum + cost, 0n);
    const proof = new SubproblemProof(steps, variables, { literals, costs, most: best === null ? total : most });
    for (const row of component.rows) proof.premises.push(handleOfRow(steps, formula.engine, this.rows, row));
    const incumbent = yield* load(subsolver.createEngine(proof));
    const technique = subsolver.createTechnique(incumbent);
    if (best !== null) incumbent.offer(best);
    while (!incumbent.isClosed && incumbent.engine.statistics.work < REFUTING_WORK) {
      technique.run(SLICE);
      yield;
    }
    if (incumbent.isClosed) this.bounds.push(proof.conclude());
    proof.dispose();
    for (const handle of proof.premises) steps.delete(handle);
    return incumbent.isClosed;
  }

  /**
   * Makes these literals, the optima of the components bounded since the last call, follow by propagation. Returns false
   * if the checker holds a constraint that does not follow under them.
   */
  fix(optima: readonly number[]): boolean {
    const { steps, bounds } = this;
    this.bounds = [];
    const witness = new Map(optima.map((literal) => [literal >> 1, (literal & 1) === 0]));
    const goals = this.isPossible ? steps.goalsByPropagation(witness) : null;
    if (goals !== null) {
      steps.red({ literals: optima, degree: optima.length }, witness, (subproof) => {
        for (const goal of goals) subproof.goal(goal);
        subproof.goal("objective", (negation) => {
          const derivation = new Derivation();
          derivation.restart(negation);
          for (const bound of bounds) derivation.addConstraint(bound, 1);
          return steps.pol(derivation);
        });
      });
    }
    for (const handle of bounds) steps.delete(handle);
    return goals !== null;
  }

  /** The variables of these literals cost less than they do when the literals are true. */
  private limitAt(chosen: readonly number[]): CostLimit {
    const { costs } = this.formula;
    const literals = chosen.flatMap((literal) => [literal, literal ^ 1]).filter((literal) => costs[literal] > 0n);
    const most = chosen.reduce((sum, literal) => sum + costs[literal], -1n);
    return { literals, costs: literals.map((literal) => costs[literal]), most };
  }
}
