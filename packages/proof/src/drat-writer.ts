import { type Engine, type Inequality, LEARNED, type Observer } from "@cutplane/core";
import { Output, type ProofSink } from "./output.ts";

export interface DratOptions {
  /** By variable of the engine: its number in the formula, from 1. */
  readonly numbers: Int32Array;
  /** The engine's rows are not the formula's clauses, but follow from what the checker holds by unit propagation. */
  readonly restatesRows: boolean;
}

/**
 * Writes a DRAT proof, in text, of one solve over clauses. Every line follows by unit propagation, so no line needs a
 * derivation. Of the engine's clauses only learned ones are deleted: the checker may hold the others in another form.
 */
export class DratWriter implements Observer {
  private readonly output: Output;
  private readonly numbers: Int32Array;
  private readonly restatesRows: boolean;
  private engine: Engine | undefined;
  private unitsWritten = 0;
  private isRefuted = false;

  constructor(sink: ProofSink, { numbers, restatesRows }: DratOptions) {
    this.output = new Output(sink);
    this.numbers = numbers;
    this.restatesRows = restatesRows;
  }

  /** A step taken before there was an engine. `numbers` has the formula's number for each of its variables. */
  step(literals: Int32Array, isDeletion: boolean, numbers: Int32Array): void {
    if (this.isRefuted) return;
    if (isDeletion) this.output.text("d ");
    this.writeClause(literals, literals.length, numbers);
  }

  start(engine: Engine): void {
    this.engine = engine;
  }

  stated(_: number, { basis, literals, size, degree, wide }: Inequality): void {
    if (this.isRefuted || (basis === "input" && !this.restatesRows) || (wide === null && degree <= 0)) return;
    const isImplied = basis === "input" || basis === "propagation" || basis === "derivation";
    // With the degree 1, any one literal suffices, whatever its coefficient.
    if (isImplied && wide === null && (degree === 1 || size === 0)) this.writeClause(literals, size, this.numbers);
    else this.output.fail("DRAT cannot express a step of the search");
  }

  discarded(id: number): void {
    const { store } = this.engine as Engine;
    const ref = store.refs[store.indexAfter(id - 1)];
    if (this.isRefuted || !store.has(ref, LEARNED)) return;
    this.writeUnits();
    this.output.text("d ");
    for (let at = 0; at < store.size(ref); at++) this.writeLiteral(store.literal(ref, at), this.numbers);
    this.output.text("0\n");
  }

  retracted(): void {
    this.output.fail("a proof covers one solve, and cannot follow a retraction");
  }

  /** Throws a `ProofError` if the sink has failed, if a step was no clause, or if a refutation is claimed and missing. */
  finish(isUnsatisfiable: boolean): void {
    if (isUnsatisfiable && !this.isRefuted) this.output.fail("the answer rests on a step that has no derivation");
    this.output.close();
  }

  /** A root literal follows by propagation only for as long as its reason has not been deleted. */
  private writeUnits(): void {
    const { literals, rootSize } = (this.engine as Engine).trail;
    while (this.unitsWritten < rootSize) {
      this.writeLiteral(literals[this.unitsWritten++], this.numbers);
      this.output.text("0\n");
    }
  }

  private writeClause(literals: Int32Array, size: number, numbers: Int32Array): void {
    for (let at = 0; at < size; at++) this.writeLiteral(literals[at], numbers);
    this.output.text("0\n");
    if (size === 0) this.isRefuted = true;
  }

  private writeLiteral(literal: number, numbers: Int32Array): void {
    if (literal >> 1 < numbers.length) this.output.dimacs(numbers[literal >> 1], literal & 1);
    else this.output.fail("DRAT cannot express a helper variable of the search");
  }
}
