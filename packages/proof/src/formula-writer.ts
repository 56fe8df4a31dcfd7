import type { LinearSum } from "@cutplane/core";
import { Output, type ProofSink } from "./output.ts";
import type { ProofVersion } from "./proof-writer.ts";

/** VeriPB 1 misreads a row's coefficients below this, so they move to the opposite literal. */
const LOWEST_COEFFICIENT = -(2 ** 31 - 1);

/** Writes 0-1 rows as an OPB file for a proof to be about: one constraint per row, with variable 0 as x1. */
export class FormulaWriter {
  /** What the file's objective lacks, since OPB has no constants. */
  readonly objectiveConstant: bigint;
  private readonly output: Output;
  private readonly version: ProofVersion;

  constructor(
    sink: ProofSink,
    formula: { variableCount: number; rowCount: number; objective: LinearSum | null },
    version: ProofVersion = "2.0",
  ) {
    this.version = version;
    this.output = new Output(sink);
    this.output.text(`* #variable= ${formula.variableCount} #constraint= ${formula.rowCount}\n`);
    this.objectiveConstant = formula.objective === null ? 0n : this.writeObjective(formula.objective);
  }

  /** Σ coefficients[i]·literals[i] ≥ degree over i < size, with any signs, zeros and repeats. */
  addRow(
    literals: ArrayLike<number>,
    coefficients: ArrayLike<number> | ArrayLike<bigint>,
    size: number,
    degree: number | bigint,
  ): void {
    const { output } = this;
    let rightSide = degree;
    for (let at = 0; at < size; at++) {
      const coefficient = coefficients[at];
      const flips = coefficient < LOWEST_COEFFICIENT;
      if (flips) rightSide = BigInt(rightSide) - BigInt(coefficient);
      else if (Number(coefficient) === 0) continue;
      output.integer(flips ? -coefficient : coefficient);
      output.literal(flips ? literals[at] ^ 1 : literals[at]);
    }
    if (this.version === "1.2") output.widen(literals, coefficients, size);
    output.degree(rightSide);
    output.text(" ;\n");
  }

  /** Throws a `ProofError` if the sink has failed. */
  finish(): void {
    this.output.close();
  }

  /** Writes each variable once, as VeriPB 1 needs, and returns the constant. */
  private writeObjective({ literals, coefficients, offset }: LinearSum): bigint {
    const { output } = this;
    const costs = new Map<number, bigint>();
    let constant = offset;
    for (let at = 0; at < literals.length; at++) {
      const isOpposite = costs.has(literals[at] ^ 1);
      const literal = isOpposite ? literals[at] ^ 1 : literals[at];
      if (isOpposite) constant += coefficients[at];
      costs.set(literal, (costs.get(literal) ?? 0n) + (isOpposite ? -coefficients[at] : coefficients[at]));
    }
    if (constant !== 0n) output.text(`* The objective is written without its constant, ${constant}.\n`);
    output.text("min:");
    for (const [literal, cost] of costs) {
      if (cost === 0n) continue;
      output.integer(cost);
      output.literal(literal);
    }
    output.text(" ;\n");
    return constant;
  }
}
