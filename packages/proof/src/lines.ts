import type { Derivation, Engine, Inequality, Objective } from "@cutplane/core";
import type { Ending } from "./dialect.ts";
import { ABSENT, type Numbering } from "./numbering.ts";
import type { Output } from "./output.ts";
import { PolishWriter } from "./polish.ts";

/** What the versions spell differently in lines of the same shape. */
export interface Spelling {
  readonly lineEnd: string;
  readonly solution: string;
  readonly deletion: string;
}

/** What all dialects share. A line is ended by the start of the next, and comes after the root units that it may need. */
export abstract class Lines {
  readonly output: Output;
  readonly numbering: Numbering;
  protected engine: Engine | undefined;
  private readonly polish: PolishWriter;
  private readonly spelling: Spelling;
  /** What the current line still needs. */
  private lineEnd: string;
  private unitsWritten = 0;
  private isDeleting = false;

  constructor(output: Output, numbering: Numbering, spelling: Spelling) {
    this.output = output;
    this.numbering = numbering;
    this.polish = new PolishWriter(output, numbering);
    this.spelling = spelling;
    this.lineEnd = spelling.lineEnd;
  }

  start(engine: Engine): void {
    this.engine = engine;
  }

  pol(derivation: Derivation): number {
    this.writeUnits();
    const number = this.derive("pol");
    this.polish.write(derivation);
    return number;
  }

  sum(first: number, second: number): number {
    return this.derive(`pol ${first} ${second} +`);
  }

  solution(values: Uint8Array): number {
    const number = this.derive(this.spelling.solution);
    this.output.assignment(values);
    return number;
  }

  delete(number: number): void {
    this.writeUnits();
    if (!this.isDeleting) this.startLine(this.spelling.deletion);
    this.isDeleting = true;
    this.output.integer(number);
  }

  /** Root literals have no event. Each follows by propagation for as long as its reason has not been deleted. */
  writeUnits(): void {
    if (this.engine === undefined) return;
    const { literals, rootSize } = this.engine.trail;
    while (this.unitsWritten < rootSize) {
      const literal = literals[this.unitsWritten++];
      this.numbering.bindUnit(literal, this.writeUnit(literal));
    }
  }

  /** Starts a line that adds a constraint, and returns its number. */
  derive(start: string): number {
    this.startLine(start);
    return this.numbering.next();
  }

  startLine(start: string, end: string = this.spelling.lineEnd): void {
    this.isDeleting = false;
    this.output.text(this.lineEnd);
    this.output.text(start);
    this.lineEnd = end;
  }

  protected abstract writeUnit(literal: number): number;

  /** Derives that the objective is at least `value`, which always holds unless there is a refutation. */
  protected abstract writeBound(goal: Objective, value: bigint, refutation: number): number;

  protected writeConclusion({ isClosed, best, goal, lower, refutation, objectiveConstant }: Ending): void {
    const text = (value: bigint | null): string => (value === null ? "INF" : `${value - objectiveConstant}`);
    // A run that stops while it loads may be refuted before its objective is known, and UNSAT would not suit one.
    let conclusion = best !== undefined ? "SAT" : isClosed ? `UNSAT : ${refutation}` : "NONE";
    if (goal !== undefined) {
      const upper = best?.value ?? null;
      const proved = refutation === ABSENT ? (lower?.value ?? goal.offset) : upper;
      let hint = refutation === ABSENT ? (lower?.number ?? ABSENT) : refutation;
      // The hint must imply the bound term by term, which a contradiction does not.
      if (proved !== null && hint === refutation) hint = this.writeBound(goal, proved, refutation);
      conclusion = `BOUNDS ${text(proved)} : ${hint} ${text(upper)}`;
    }
    this.startLine("output NONE");
    this.startLine(`conclusion ${conclusion}`);
    if (best !== undefined) {
      // The best solution is in the formula's variables.
      this.output.renaming = undefined;
      this.output.text(" :");
      this.output.assignment(best.values.length > 0 ? best.values : new Uint8Array(1));
    }
    this.startLine("end pseudo-Boolean proof");
    this.startLine("");
  }

  protected writeAtLeast({ literals, costs, offset }: Objective, value: bigint): void {
    literals.forEach((literal, at) => {
      this.output.integer(costs[at]);
      this.output.literal(literal);
    });
    this.output.degree(value - offset);
  }

  /** The witness that makes these literals true. */
  writeWitness({ witness }: Pick<Inequality, "witness">): void {
    for (const literal of witness) {
      this.output.literal(literal & ~1);
      this.output.text(literal & 1 ? " -> 0" : " -> 1");
    }
  }
}
