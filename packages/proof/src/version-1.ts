import type { Inequality } from "@cutplane/core";
import type { Ending } from "./dialect.ts";
import { ABSENT, type Numbering } from "./numbering.ts";
import type { Output } from "./output.ts";
import { VERSION_2, Version2 } from "./version-2.ts";

/** Version 1.2, where it differs from 2.0. */
export class Version1 extends Version2 {
  constructor(output: Output, numbering: Numbering) {
    super(output, numbering, { ...VERSION_2, solution: "o" });
  }

  override compare(number: number, inequality: Inequality): void {
    this.startLine(`e ${number}`);
    this.output.inequality(inequality);
    this.output.text(" ;");
  }

  /** There is no conclusion, but a rule that checks each part of one. */
  override conclude({ best, goal, lower, refutation }: Ending): void {
    if (refutation !== ABSENT) {
      this.startLine(`c ${refutation}`);
    } else if (goal !== undefined && lower !== undefined) {
      this.startLine(`i ${lower.number}`);
      this.writeAtLeast(goal, lower.value);
      this.output.text(" ;");
    } else if (best?.value === null) {
      this.startLine("ov");
      this.output.assignment(best.values);
    }
    this.startLine("");
  }

  protected override writePropagating(inequality: Inequality): void {
    this.output.inequality(inequality, true);
  }
}
