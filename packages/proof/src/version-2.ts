import type { Inequality, Objective } from "@cutplane/core";
import type { Dialect, Ending } from "./dialect.ts";
import { Lines, type Spelling } from "./lines.ts";
import type { Numbering } from "./numbering.ts";
import type { Output } from "./output.ts";

export const VERSION_2: Spelling = { lineEnd: "\n", solution: "soli", deletion: "del id" };

/** The checker propagates by itself, also to find the values of helper variables in a solution. */
export class Version2 extends Lines implements Dialect {
  constructor(output: Output, numbering: Numbering, spelling: Spelling = VERSION_2) {
    super(output, numbering, spelling);
  }

  rup(inequality: Inequality): number {
    return this.claim("rup", inequality);
  }

  red(inequality: Inequality): number {
    const number = this.claim("red", inequality);
    this.writeWitness(inequality);
    return number;
  }

  compare(number: number, inequality: Inequality): void {
    this.startLine("e");
    this.output.inequality(inequality);
    this.output.text(` ; ${number}`);
  }

  conclude(ending: Ending): void {
    this.writeConclusion(ending);
  }

  protected writePropagating(inequality: Inequality): void {
    this.output.inequality(inequality);
  }

  protected writeUnit(literal: number): number {
    const number = this.derive("rup 1");
    this.output.literal(literal);
    this.output.text(" >= 1 ;");
    return number;
  }

  protected writeBound(goal: Objective, value: bigint): number {
    const number = this.derive("rup");
    this.writeAtLeast(goal, value);
    this.output.text(" ;");
    return number;
  }

  private claim(rule: "rup" | "red", inequality: Inequality): number {
    this.writeUnits();
    const number = this.derive(rule);
    this.writePropagating(inequality);
    this.output.text(" ;");
    return number;
  }
}
