import { type Derivation, type Engine, type Inequality, type Objective, type Observer, Step } from "@cutplane/core";
import { ABSENT, Numbering } from "./numbering.ts";
import { Output, type ProofSink } from "./output.ts";
import { PolishWriter } from "./polish.ts";

export type ProofVersion = "2.0" | "1.2";

export interface ProofOptions {
  /** The formula's number of inequalities. The engine must get them in the same order, over x1 as its variable 0. */
  rowCount: number;
  /** By how much the engine's objective values exceed the formula's. */
  objectiveConstant?: bigint;
  /** 2.0 by default. */
  version?: ProofVersion;
  /** Has the checker compare each derivation with the constraint that the engine holds, so a wrong one fails at once. */
  compareSteps?: boolean;
}

/**
 * Writes a VeriPB proof of one solve. The checker always holds the formula, every constraint that the engine may cite
 * or propagate, and a unit for each root literal that a line may need. A line is ended by the start of the next.
 */
export class ProofWriter implements Observer {
  readonly needsDerivations = true;
  private readonly output: Output;
  private readonly numbering: Numbering;
  private readonly polish: PolishWriter;
  private readonly version: ProofVersion;
  private readonly objectiveConstant: bigint;
  private readonly compareSteps: boolean;
  private engine: Engine | undefined;
  private rowsSeen = 0;
  private unitsWritten = 0;
  private isDeleting = false;
  private goal: Objective | undefined;
  /** `improvement` is the number of the constraint that asks for a better solution. */
  private best: { values: Uint8Array; value: bigint | null; improvement: number } | undefined;
  private lower: { value: bigint; number: number } | undefined;
  /** A better lower bound than `lower`. It is derived at the end, if it is still the best. */
  private deferred: { value: bigint; derive: () => Derivation } | undefined;
  private refutation: number = ABSENT;

  constructor(sink: ProofSink, options: ProofOptions) {
    this.output = new Output(sink);
    this.numbering = new Numbering(options.rowCount);
    this.polish = new PolishWriter(this.output, this.numbering);
    this.version = options.version ?? "2.0";
    this.objectiveConstant = options.objectiveConstant ?? 0n;
    this.compareSteps = options.compareSteps ?? false;
    this.output.text(`pseudo-Boolean proof version ${this.version}\nf ${options.rowCount}`);
  }

  start(engine: Engine): void {
    this.engine = engine;
  }

  stated(id: number, inequality: Inequality): void {
    if (this.isOpen) this.numbering.bind(id, this.justify(inequality));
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
  }

  solution(values: Uint8Array, value: bigint | null): void {
    if (this.output.failure !== undefined) return;
    this.best = { values: values.slice(), value, improvement: ABSENT };
    if (value === null) return;
    // The checker finds the values of helper variables by propagating their definitions.
    this.best.improvement = this.derive(this.version === "2.0" ? "soli" : "o");
    this.output.assignment(values);
    // Version 2.0 counts this constraint as part of the formula.
    this.numbering.makePermanent(this.best.improvement);
  }

  lowerBound(value: bigint, derivation: Derivation | null): void {
    this.deferred = undefined;
    if (!this.isOpen || derivation === null) return;
    const outdated = this.lower?.number ?? ABSENT;
    this.lower = { value, number: this.writeDerivation(derivation) };
    this.delete(outdated);
  }

  lowerBoundDeferred(value: bigint, derive: () => Derivation): void {
    this.deferred = { value, derive };
  }

  /**
   * Writes the conclusion: all that has been proved. Throws a `ProofError` if the sink has failed, if a step could not
   * be justified, or if the solve has ended with a definite answer (`isClosed`) that the proof does not reach.
   */
  finish(isClosed: boolean): void {
    if (this.isOpen && this.deferred !== undefined) this.lowerBound(this.deferred.value, this.deferred.derive());
    const { output, best, lower } = this;
    if (this.isOpen && best?.value != null && lower !== undefined && lower.value >= best.value) {
      this.refutation = this.derive(`pol ${lower.number} ${best.improvement} +`);
    }
    if (isClosed && this.refutation === ABSENT && best?.value !== null) {
      output.fail("the answer rests on a step that has no derivation");
    }
    if (this.version === "2.0") this.conclude(isClosed);
    else this.concludeInOldVersion();
    output.text("\n");
    output.close();
  }

  /** Whether more steps are of any use. Without an objective, a solution ends the proof: nothing rules it out. */
  private get isOpen(): boolean {
    return this.refutation === ABSENT && this.best?.value !== null && this.output.failure === undefined;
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
        return this.claim("rup", inequality);
      case "redundancy":
        return this.writeRedundancy(inequality);
      case "trust":
        this.output.fail("an assumption or a custom constraint cannot be certified");
        return ABSENT;
    }
  }

  private nextRow(row: Inequality): number {
    if (++this.rowsSeen > this.numbering.rowCount) this.output.fail("a row is not part of the formula");
    // Checkers differ on whether a literal that a CNF clause repeats counts twice, so such a clause is restated.
    for (let at = 0; at < row.size && row.degree === 1; at++)
      if (row.coefficients[at] > 1) return this.claim("rup", row);
    return this.rowsSeen;
  }

  private follow(derivation: Derivation | null): number {
    if (derivation === null || derivation.length === 0) {
      this.output.fail("a constraint comes without its derivation");
      return ABSENT;
    }
    const isAlias = derivation.length === 1 && derivation.kind(0) === Step.constraint;
    const known = isAlias ? this.numbering.ofId(derivation.operand(0)) : ABSENT;
    return known === ABSENT ? this.writeDerivation(derivation) : known;
  }

  private writeDerivation(derivation: Derivation): number {
    this.writeUnits();
    const number = this.derive("pol");
    this.polish.write(derivation);
    return number;
  }

  private writeRedundancy(inequality: Inequality): number {
    const number = this.claim("red", inequality);
    for (const literal of inequality.witness) {
      this.output.literal(literal & ~1);
      this.output.text(literal & 1 ? " -> 0" : " -> 1");
    }
    return number;
  }

  private claim(rule: "rup" | "red", inequality: Inequality): number {
    this.writeUnits();
    const number = this.derive(rule);
    this.output.inequality(inequality, this.version === "1.2");
    return number;
  }

  private compared(number: number, inequality: Inequality): number {
    // Checkers differ in the form that they give a constraint that always holds.
    if (!this.compareSteps || inequality.bigDegree() <= 0n) return number;
    this.startLine(this.version === "2.0" ? "e" : `e ${number}`);
    this.output.inequality(inequality);
    if (this.version === "2.0") this.output.integer(number);
    return number;
  }

  /** Root literals have no event. Each follows by propagation for as long as its reason has not been deleted. */
  private writeUnits(): void {
    const { literals, rootSize } = (this.engine as Engine).trail;
    while (this.unitsWritten < rootSize) {
      const literal = literals[this.unitsWritten++];
      this.numbering.bindUnit(literal, this.derive("rup 1"));
      this.output.literal(literal);
      this.output.degree(1);
    }
  }

  private delete(number: number): void {
    if (number === ABSENT) return;
    this.writeUnits();
    if (!this.isDeleting) this.startLine("del id");
    this.isDeleting = true;
    this.output.integer(number);
  }

  /** Starts a line that adds a constraint, and returns its number. */
  private derive(start: string): number {
    this.startLine(start);
    return this.numbering.next();
  }

  private startLine(start: string): void {
    this.isDeleting = false;
    this.output.text("\n");
    this.output.text(start);
  }

  private conclude(isClosed: boolean): void {
    const { output, best, goal, refutation } = this;
    // A run that stops while it loads may be refuted before its objective is known, and UNSAT would not suit one.
    let conclusion = best !== undefined ? "SAT" : isClosed ? `UNSAT : ${refutation}` : "NONE";
    if (goal !== undefined) {
      const lower = this.provedLower(goal);
      let hint = refutation === ABSENT ? (this.lower?.number ?? ABSENT) : refutation;
      // The hint must imply the bound term by term, which a contradiction does not.
      if (lower !== null && (hint === ABSENT || hint === refutation)) {
        hint = this.derive("rup");
        this.writeAtLeast(goal, lower);
      }
      conclusion = `BOUNDS ${this.valueText(lower)} : ${hint} ${this.valueText(best?.value ?? null)}`;
    }
    this.startLine(`output NONE\nconclusion ${conclusion}`);
    if (best !== undefined) {
      output.text(" :");
      output.assignment(best.values.length > 0 ? best.values : new Uint8Array(1));
    }
    this.startLine("end pseudo-Boolean proof");
  }

  /** Version 1.2 has no conclusion, but it has a rule that checks each part of one. */
  private concludeInOldVersion(): void {
    const { best, goal, lower, refutation } = this;
    if (refutation !== ABSENT) {
      this.startLine(`c ${refutation}`);
    } else if (goal !== undefined && lower !== undefined) {
      this.startLine(`i ${lower.number}`);
      this.writeAtLeast(goal, lower.value);
    } else if (best?.value === null) {
      this.startLine("ov");
      this.output.assignment(best.values);
    }
  }

  /** Null if there is no solution at all. */
  private provedLower(goal: Objective): bigint | null {
    return this.refutation === ABSENT ? (this.lower?.value ?? goal.offset) : (this.best?.value ?? null);
  }

  private writeAtLeast({ literals, costs, offset }: Objective, value: bigint): void {
    literals.forEach((literal, at) => {
      this.output.integer(costs[at]);
      this.output.literal(literal);
    });
    this.output.degree(value - offset);
  }

  private valueText(value: bigint | null): string {
    return value === null ? "INF" : `${value - this.objectiveConstant}`;
  }
}
