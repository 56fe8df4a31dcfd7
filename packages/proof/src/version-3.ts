import type { Inequality, Objective } from "@cutplane/core";
import type { Dialect, Ending } from "./dialect.ts";
import { Held } from "./hints/held.ts";
import { HintFinder, NEGATION } from "./hints/hint-finder.ts";
import { TrailGuide } from "./hints/trail-guide.ts";
import { Lines } from "./lines.ts";
import { ABSENT, type Numbering } from "./numbering.ts";
import type { Output } from "./output.ts";

const TILDE = "~".charCodeAt(0);
const COLON = ":".charCodeAt(0);

/** The kernel of version 3.0, which CakePB reads. The checker searches for nothing, so each `rup` lists its reasons. */
export class Version3 extends Lines implements Dialect {
  readonly finder: HintFinder = new HintFinder();
  goal: Objective | undefined;
  private readonly guide: TrailGuide;

  constructor(output: Output, numbering: Numbering) {
    super(output, numbering, { lineEnd: ";\n", solution: "soli", deletion: "deld" });
    this.guide = new TrailGuide(this.finder, numbering);
  }

  know(number: number, inequality: Inequality): void {
    if (number !== ABSENT && this.finder.get(number) === undefined) this.finder.add(number, Held.of(inequality));
  }

  conflict(ref: number): void {
    if (this.engine !== undefined) this.guide.noteConflict(this.engine, ref);
  }

  objective(objective: Objective): void {
    this.goal = objective;
  }

  rup(inequality: Inequality): number {
    this.writeUnits();
    const claim = Held.of(inequality);
    return this.writeRup(claim, this.findHints(claim, this.engine && this.guide.towardsConflict(this.engine, claim)));
  }

  red(inequality: Inequality): number {
    this.writeUnits();
    this.derive("red");
    this.output.inequality(inequality);
    this.output.symbol(COLON);
    this.writeWitness(inequality);
    this.output.text(" : subproof\nqed");
    return this.numbering.next();
  }

  compare(number: number, inequality: Inequality): void {
    this.startLine("e");
    this.output.inequality(inequality);
    this.output.text(` : ${number}`);
  }

  override delete(number: number): void {
    super.delete(number);
    this.finder.remove(number);
  }

  /** Unchecked, so that an upper bound then rests on the solution in the conclusion, which must satisfy every row. */
  deleteUnusedRows(): void {
    this.writeUnits();
    const numbers = this.numbering.unusedRows().filter((number) => this.finder.get(number) !== undefined);
    if (numbers.length > 0) this.startLine("delc");
    for (const number of numbers) {
      this.output.integer(number);
      this.finder.remove(number);
    }
  }

  conclude(ending: Ending): void {
    this.writeConclusion(ending);
  }

  findHints(claim: Held, guesses: readonly Held[] = []): readonly number[] {
    const hints = this.output.failure === undefined ? this.finder.find(claim, guesses) : null;
    if (hints === null) this.output.fail("a constraint does not follow by propagation");
    return hints ?? [];
  }

  writeRup(claim: Held, hints: readonly number[]): number {
    const { output } = this;
    const number = this.derive("rup");
    this.writeHeld(claim);
    output.symbol(COLON);
    for (let at = 0; at < hints.length; at++) {
      if (hints[at] === NEGATION) output.symbol(TILDE);
      else output.integer(hints[at]);
    }
    this.finder.add(number, claim);
    return number;
  }

  writeHeld({ literals, coefficients, degree, wide }: Held): void {
    const { output } = this;
    const numbers = wide?.coefficients ?? coefficients;
    for (let at = 0; at < literals.length; at++) {
      output.integer(numbers === null ? 1 : numbers[at]);
      output.literal(literals[at]);
    }
    output.degree(wide?.degree ?? degree);
  }

  protected writeUnit(literal: number): number {
    const claim = new Held([literal], null, 1);
    const number = this.writeRup(
      claim,
      this.findHints(claim, this.engine && this.guide.towardsUnit(this.engine, literal)),
    );
    this.finder.fix(claim);
    return number;
  }

  protected writeBound(goal: Objective, value: bigint, refutation: number): number {
    const number = this.derive("rup");
    this.writeAtLeast(goal, value);
    this.output.text(refutation === ABSENT ? " : ~" : ` : ${refutation}`);
    return number;
  }
}
