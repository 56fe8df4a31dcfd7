import { type Derivation, Step } from "@cutplane/core";
import { ABSENT, type Numbering } from "./numbering.ts";
import type { Output } from "./output.ts";

const PLUS = "+".charCodeAt(0);
const TIMES = "*".charCodeAt(0);
const DIVIDE = "d".charCodeAt(0);
const SATURATE = "s".charCodeAt(0);
const WEAKEN = "w".charCodeAt(0);

/** Writes derivations in VeriPB's reverse Polish notation. That has no word for 0 ≥ 0, so such operands are left out. */
export class PolishWriter {
  private readonly output: Output;
  private readonly numbering: Numbering;
  /** For each operand below the top of the stack: whether it has been written. */
  private readonly below: boolean[] = [];

  constructor(output: Output, numbering: Numbering) {
    this.output = output;
    this.numbering = numbering;
  }

  write(derivation: Derivation): void {
    const { output, numbering, below } = this;
    let isWritten = false;
    for (let step = 0; step < derivation.length; step++) {
      const kind = derivation.kind(step);
      const operand = derivation.operand(step);
      switch (kind) {
        case Step.constraint:
        case Step.zero:
          if (step > 0) below.push(isWritten);
          isWritten = kind === Step.constraint;
          if (isWritten) this.cite(numbering.ofId(operand));
          break;
        case Step.add: {
          const hasAugend = below.pop() === true;
          if (isWritten) this.addTimes(derivation.factor(step), hasAugend);
          isWritten ||= hasAugend;
          break;
        }
        case Step.addAxiom:
        case Step.addUnit: {
          const factor = derivation.factor(step);
          if (factor <= 0) break;
          if (kind === Step.addAxiom) output.literal(operand);
          else this.cite(numbering.ofUnit(operand));
          this.addTimes(factor, isWritten);
          isWritten = true;
          break;
        }
        case Step.weaken:
          if (!isWritten) break;
          output.literal(2 * operand);
          output.symbol(WEAKEN);
          break;
        case Step.saturate:
          if (isWritten) output.symbol(SATURATE);
          break;
        default:
          if (isWritten) this.scale(derivation.factor(step), kind === Step.divide ? DIVIDE : TIMES);
      }
    }
    if (!isWritten) output.text(" x1 x1 w");
  }

  private cite(number: number): void {
    if (number === ABSENT) this.output.fail("a derivation cites a deleted constraint, or a literal that is not fixed");
    this.output.integer(number);
  }

  private addTimes(factor: number | bigint, hasAugend: boolean): void {
    this.scale(factor, TIMES);
    if (hasAugend) this.output.symbol(PLUS);
  }

  private scale(factor: number | bigint, operator: number): void {
    if (factor === 1 || factor === 1n) return;
    this.output.integer(factor);
    this.output.symbol(operator);
  }
}
