import {
  type Derivation,
  type Engine,
  type Inequality,
  NONE,
  type Objective,
  type Observer,
  Step,
} from "@cutplane/core";
import type { ProofSteps } from "@cutplane/core/internal";
import type { Dialect } from "./dialect.ts";
import { KernelSteps } from "./kernel-steps.ts";
import { ABSENT, Numbering } from "./numbering.ts";
import { Output, type ProofSink } from "./output.ts";
import { deriveEngineRows, type ReducedFormula } from "./reduced-formula.ts";
import { Version1 } from "./version-1.ts";
import { Version2 } from "./version-2.ts";
import { Version3 } from "./version-3.ts";

export type ProofVersion = "3.0" | "2.0" | "1.2";

const DIALECTS = { "3.0": Version3, "2.0": Version2, "1.2": Version1 };

export interface ProofOptions {
  /** The formula's number of inequalities. The engine must get them in the same order, over x1 as its variable 0. */
  rowCount: number;
  /** By how much the engine's objective values exceed the formula's. */
  objectiveConstant?: bigint;
  /** 2.0 by default. */
  version?: ProofVersion;
  /** Has the checker compare each derivation with the constraint that the engine holds, so a wrong one fails at once. */
  compareSteps?: boolean;
  /** @internal For 3.0, if the engine gets other rows than the formula's. */
  reduced?: ReducedFormula | undefined;
}

/**
 * Writes a VeriPB proof of one solve. The checker always holds the formula, every constraint that the engine may cite
 * or propagate, and a unit for each root literal that a line may need.
 */
export class ProofWriter implements Observer {
  readonly needsDerivations = true;
  /** @internal */
  readonly steps: ProofSteps | undefined;
  /** @internal */
  readonly preamble: Iterator<void> | undefined;
  /** @internal How long a stopped run may spend on a deferred bound, before it settles for the one before. */
  graceSeconds: number = Number.POSITIVE_INFINITY;
  private readonly output: Output;
  private readonly numbering: Numbering;
  private readonly dialect: Dialect;
  private readonly kernel: Version3 | undefined;
  private readonly objectiveConstant: bigint;
  private readonly compareSteps: boolean;
  private readonly reduced: ReducedFormula | undefined;
  private rowsSeen = 0;
  private isInPreamble: boolean;
  private goal: Objective | undefined;
  /** `improvement` is the number of the constraint that asks for a better solution. */
  private best: { values: Uint8Array; value: bigint | null; improvement: number } | undefined;
  private lower: { value: bigint; number: number } | undefined;
  /** A better lower bound than `lower`. It is derived at the end, if it is still the best. */
  private deferred: { value: bigint; derive: (checkpoint?: () => void) => Derivation } | undefined;
  private refutation: number = ABSENT;

  constructor(sink: ProofSink, options: ProofOptions) {
    this.output = new Output(sink);
    const { rowCount, reduced, version = "2.0" } = options;
    this.output.text(`pseudo-Boolean proof version ${version}\nf ${rowCount}`);
    this.numbering = new Numbering(rowCount);
    this.reduced = reduced;
    this.isInPreamble = reduced !== undefined;
    this.preamble = reduced && this.deriveRows(reduced);
    this.dialect = new DIALECTS[version](this.output, this.numbering);
    this.kernel = this.dialect instanceof Version3 ? this.dialect : undefined;
    this.steps = this.kernel && new KernelSteps(this.kernel);
    this.objectiveConstant = options.objectiveConstant ?? 0n;
    this.compareSteps = options.compareSteps ?? false;
  }

  start(engine: Engine): void {
    this.dialect.start(engine);
  }

  stated(id: number, inequality: Inequality): void {
    if (!this.isOpen) return;
    const number = this.justify(inequality);
    this.numbering.bind(id, number);
    this.dialect.know?.(number, inequality);
  }

  conflict(ref: number): void {
    this.kernel?.guide.noteConflict(ref);
  }

  /** @internal */
  fixpoint(): void {
    this.kernel?.guide.noteConflict(NONE);
  }

  /** @internal */
  collected(): void {
    this.kernel?.guide.noteCollection();
  }

  /** @internal */
  attached(id: number, _inequality: Inequality, learned: boolean): void {
    if (learned) this.kernel?.finder.markLearned(this.numbering.ofId(id));
  }

  removed(id: number): void {
    if (this.isOpen) this.delete(this.numbering.release(id));
  }

  contradiction(id: number): void {
    if (this.isOpen) this.refutation = this.numbering.ofId(id);
  }

  retracted(): void {
    this.output.fail("a proof covers one solve, and cannot follow a retraction");
  }

  objective(objective: Objective): void {
    this.goal = objective;
    this.dialect.objective?.(objective);
  }

  solution(values: Uint8Array, value: bigint | null): void {
    if (this.output.failure !== undefined) return;
    this.best = { values: values.slice(), value, improvement: ABSENT };
    if (value === null) return;
    this.best.improvement = this.dialect.solution(values);
    // The checker counts this constraint as part of the formula.
    this.numbering.makePermanent(this.best.improvement);
  }

  lowerBound(value: bigint, derivation: Derivation | null): void {
    this.deferred = undefined;
    if (!this.isOpen || derivation === null) return;
    const outdated = this.lower?.number ?? ABSENT;
    this.lower = { value, number: this.dialect.pol(derivation) };
    this.delete(outdated);
  }

  lowerBoundDeferred(value: bigint, derive: (checkpoint?: () => void) => Derivation): void {
    this.deferred = { value, derive };
  }

  /**
   * Writes the conclusion: all that has been proved. Throws a `ProofError` if the sink has failed, if a step could not
   * be justified, or if the solve has ended with a definite answer (`isClosed`) that the proof does not reach.
   */
  finish(isClosed: boolean): void {
    this.deriveDeferred(isClosed ? Number.POSITIVE_INFINITY : this.graceSeconds);
    const { output, best, lower } = this;
    if (this.isOpen && best?.value != null && lower !== undefined && lower.value >= best.value) {
      this.refutation = this.dialect.sum(lower.number, best.improvement);
    }
    if (isClosed && this.refutation === ABSENT && best?.value !== null) {
      output.fail("the answer rests on a step that has no derivation");
    }
    const { goal, refutation, objectiveConstant } = this;
    if (best !== undefined && this.reduced !== undefined) best.values = this.reduced.restore(best.values);
    this.dialect.conclude({ isClosed, goal, best, lower, refutation, objectiveConstant });
    output.close();
  }

  /** Whether more steps are of any use. Without an objective, a solution ends the proof: nothing rules it out. */
  private get isOpen(): boolean {
    return (
      !this.isInPreamble && this.refutation === ABSENT && this.best?.value !== null && this.output.failure === undefined
    );
  }

  private *deriveRows(reduced: ReducedFormula): Generator<void, void> {
    const { before, last } = yield* deriveEngineRows(this.output, this.numbering.rowCount, reduced);
    this.rowsSeen = before;
    this.numbering.rowCount = this.numbering.latest = last;
    this.output.renaming = reduced;
    this.isInPreamble = false;
  }

  /** The steps of a derivation that is given up are valid, and stay in the proof. */
  private deriveDeferred(seconds: number): void {
    if (!this.isOpen || this.deferred === undefined) return;
    const deadline = Date.now() + 1000 * seconds;
    const late = new Error("no time is left for the bound");
    const checkpoint = (): void => {
      if (Date.now() >= deadline) throw late;
    };
    try {
      this.lowerBound(this.deferred.value, this.deferred.derive(checkpoint));
    } catch (error) {
      if (error !== late) throw error;
    }
  }

  /** Makes sure that the checker holds the constraint, and returns its number there. */
  private justify(inequality: Inequality): number {
    switch (inequality.basis) {
      case "input":
        return this.nextRow(inequality);
      case "improvement":
        return this.compared(this.best?.improvement ?? ABSENT, inequality);
      case "derivation":
        return this.compared(this.follow(inequality.derivation), inequality);
      case "propagation":
        return this.dialect.rup(inequality);
      case "redundancy":
        return this.dialect.red(inequality);
      case "trust":
        this.output.fail("an assumption or a custom constraint cannot be certified");
        return ABSENT;
    }
  }

  private nextRow(row: Inequality): number {
    if (++this.rowsSeen > this.numbering.rowCount) this.output.fail("a row is not part of the formula");
    this.dialect.know?.(this.rowsSeen, row);
    // Checkers differ on whether a literal that a CNF clause repeats counts twice, so such a clause is restated.
    for (let at = 0; at < row.size && row.degree === 1; at++)
      if (row.coefficients[at] > 1) return this.dialect.rup(row);
    return this.rowsSeen;
  }

  private follow(derivation: Derivation | null): number {
    if (derivation === null || derivation.length === 0) {
      this.output.fail("a constraint comes without its derivation");
      return ABSENT;
    }
    const isAlias = derivation.length === 1 && derivation.kind(0) === Step.constraint;
    const known = isAlias ? this.numbering.ofId(derivation.operand(0)) : ABSENT;
    return known === ABSENT ? this.dialect.pol(derivation) : known;
  }

  private compared(number: number, inequality: Inequality): number {
    // Checkers differ in the form that they give a constraint that always holds.
    if (this.compareSteps && inequality.bigDegree() > 0n) this.dialect.compare(number, inequality);
    return number;
  }

  private delete(number: number): void {
    if (number !== ABSENT) this.dialect.delete(number);
  }
}
