import { Inequality } from "./constraints/inequality.ts";
import type { Engine, Observer } from "./engine.ts";
import { FALSE, TRUE, UNASSIGNED } from "./literal.ts";

/**
 * Checked mode. Compares every fixpoint, reason and conflict with a naive evaluation in big integers, and every implied
 * constraint with a known solution. Throws at the first step that is wrong.
 */
export class Checker implements Observer {
  private engine: Engine | undefined;
  private known: Uint8Array | undefined;
  private readonly constraint: Inequality = new Inequality();
  /** The reasons of the first so many trail literals have been checked. */
  private checked = 0;

  /** `knownSolution`, best an optimal one, is used until a constraint that is not implied rules it out. */
  constructor(knownSolution?: Uint8Array) {
    this.known = knownSolution;
  }

  start(engine: Engine): void {
    this.engine = engine;
  }

  stated(_id: number, inequality: Inequality): void {
    const { known } = this;
    if (known === undefined) return;
    // The solution says nothing about variables that were added later.
    if (inequality.literals.subarray(0, inequality.size).some((literal) => literal >> 1 >= known.length)) return;
    if (inequality.isSatisfiedBy(known)) return;
    if (inequality.basis === "propagation" || (inequality.basis === "derivation" && !citesProof(inequality))) {
      throw new Error(`unsound: ${inequality} excludes a known solution`);
    }
    this.known = undefined;
  }

  fixpoint(): void {
    const { store, trail } = this.checkReasons();
    for (const ref of store.list()) {
      const constraint = store.read(ref, this.constraint);
      const slack = this.slackBefore(trail.size);
      if (slack < 0n) throw new Error(`missed conflict: ${constraint}`);
      for (let at = 0; at < constraint.size; at++) {
        const isOpen = trail.value[constraint.literals[at]] === UNASSIGNED;
        if (isOpen && constraint.bigCoefficient(at) > slack) throw new Error(`missed propagation: ${constraint}`);
      }
    }
  }

  conflict(ref: number): void {
    const { store, trail } = this.checkReasons();
    store.read(ref, this.constraint);
    if (this.slackBefore(trail.size) >= 0n) throw new Error(`false conflict: ${this.constraint}`);
  }

  backjumped(): void {
    this.checked = Math.min(this.checked, (this.engine as Engine).trail.size);
  }

  retracted(): void {
    this.backjumped();
  }

  private checkReasons(): Engine {
    const engine = this.engine as Engine;
    const { store, trail } = engine;
    for (; this.checked < trail.size; this.checked++) {
      const literal = trail.literals[this.checked];
      const reason = trail.reason[literal >> 1];
      if (reason < 0) continue;
      const constraint = store.read(reason, this.constraint);
      const at = constraint.literals.subarray(0, constraint.size).indexOf(literal);
      if (at < 0 || trail.value[literal] !== TRUE || constraint.bigCoefficient(at) <= this.slackBefore(this.checked)) {
        throw new Error(`false reason: ${constraint} does not force literal ${literal}`);
      }
    }
    return engine;
  }

  private slackBefore(position: number): bigint {
    const { trail } = this.engine as Engine;
    const { constraint } = this;
    let slack = -constraint.bigDegree();
    for (let at = 0; at < constraint.size; at++) {
      const literal = constraint.literals[at];
      if (trail.value[literal] !== FALSE || trail.position[literal >> 1] >= position)
        slack += constraint.bigCoefficient(at);
    }
    return slack;
  }
}

/** Whether it restates a constraint that only a proof holds, which may have come by redundancy. */
function citesProof({ derivation }: Inequality): boolean {
  return derivation !== null && derivation.length > 0 && derivation.operand(0) < 0;
}
