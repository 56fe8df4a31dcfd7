import { type Engine, Inequality, type Objective } from "@cutplane/core";
import type { Dialect, Ending } from "./dialect.ts";
import type { Held } from "./hints/held.ts";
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
  readonly guide: TrailGuide;
  private readonly unit: Inequality = new Inequality();

  constructor(output: Output, numbering: Numbering) {
    super(output, numbering, { lineEnd: ";\n", solution: "soli", deletion: "deld" });
    this.guide = new TrailGuide(numbering);
  }

  override start(engine: Engine): void {
    super.start(engine);
    this.guide.start(engine);
  }

  know(number: number, inequality: Inequality): void {
    if (number !== ABSENT && !this.finder.has(number)) this.finder.addInequality(number, inequality);
  }

  objective(objective: Objective): void {
    this.goal = objective;
  }

  rup(inequality: Inequality): number {
    this.writeUnits();
    this.guide.towardsConflict(inequality);
    return this.writeGuided(inequality);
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

  /** CakePB cannot read a solution without a literal. */
  override solution(values: Uint8Array): number {
    return super.solution(values.length > 0 ? values : new Uint8Array(1));
  }

  override delete(number: number): void {
    super.delete(number);
    this.finder.remove(number);
  }

  /** Unchecked, so that an upper bound then rests on the solution in the conclusion, which must satisfy every row. */
  deleteUnusedRows(): void {
    this.writeUnits();
    const numbers = this.numbering.unusedRows().filter((number) => this.finder.has(number));
    if (numbers.length > 0) this.startLine("delc");
    for (const number of numbers) {
      this.output.integer(number);
      this.finder.remove(number);
    }
  }

  conclude(ending: Ending): void {
    this.writeConclusion(ending);
  }

  /** The guesses are numbers of constraints. */
  hintsFor(claim: Inequality, guesses: readonly number[]): readonly number[] {
    const hints = this.output.failure === undefined ? this.finder.search(claim, guesses) : null;
    if (hints === null) this.output.fail("a constraint does not follow by propagation");
    return hints ?? [];
  }

  /** Finds the hints, and writes the line. */
  writeRup(claim: Inequality, guesses: readonly number[]): number {
    return this.writeHinted(claim, this.hintsFor(claim, guesses));
  }

  writeHinted(claim: Inequality, hints: readonly number[]): number {
    const { output } = this;
    const number = this.derive("rup");
    output.inequality(claim);
    output.symbol(COLON);
    for (let at = 0; at < hints.length; at++) {
      if (hints[at] === NEGATION) output.symbol(TILDE);
      else output.integer(hints[at]);
    }
    this.finder.addInequality(number, claim);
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
    const { finder, unit } = this;
    unit.reset("propagation", 1).push(literal);
    const known = finder.unitOf(literal);
    if (known === ABSENT) this.guide.towardsUnit(unit);
    const number = known === ABSENT ? this.writeGuided(unit) : this.writeHinted(unit, [NEGATION, known]);
    finder.fix(literal, number);
    return number;
  }

  protected writeBound(goal: Objective, value: bigint, refutation: number): number {
    const number = this.derive("rup");
    this.writeAtLeast(goal, value);
    this.output.text(refutation === ABSENT ? " : ~" : ` : ${refutation}`);
    return number;
  }

  /** After a walk of the guide. If that has found nothing, the latest constraint is the likeliest reason. */
  private writeGuided(claim: Inequality): number {
    const { guide, finder } = this;
    const { reasons } = guide;
    return this.writeHinted(
      claim,
      guide.hints() ?? this.hintsFor(claim, reasons.length > 0 ? reasons : [finder.latest]),
    );
  }
}
