import { type Derivation, Inequality } from "@cutplane/core";
import type { Claim, Exchanges, Handle, ProofSteps, Refutation, Subproof, Substitution } from "@cutplane/core/internal";
import { ExchangeWriter } from "./exchanges.ts";
import { Held } from "./hints/held.ts";
import { NEGATION } from "./hints/hint-finder.ts";
import { ABSENT } from "./numbering.ts";
import { FIRST_PROOF_VARIABLE } from "./output.ts";
import { areSymmetries } from "./symmetries.ts";
import type { Version3 } from "./version-3.ts";

/** Writes the lines that techniques ask for. The handle of the constraint with number n is ~n. */
export class KernelSteps implements ProofSteps {
  private readonly lines: Version3;
  private readonly scratch: Inequality = new Inequality();
  private variableCount = 0;

  constructor(lines: Version3) {
    this.lines = lines;
  }

  newVariable(): number {
    return FIRST_PROOF_VARIABLE + this.variableCount++;
  }

  unit(literal: number): Handle {
    this.lines.writeUnits();
    return ~this.lines.numbering.ofUnit(literal);
  }

  rup(claim: Claim, hints?: readonly Handle[]): Handle {
    if (hints === undefined) return this.rupGuessing(claim, []);
    const { lines } = this;
    lines.writeUnits();
    const held = Held.ofClaim(claim);
    const inequality = held.copyTo(this.scratch);
    const numbers = hints.map((hint) => this.numberOf(hint));
    const all = held.isClause ? [NEGATION, ...numbers] : this.completed(inequality, numbers);
    return lines.numbering.share(lines.writeHinted(inequality, all));
  }

  rupGuessing(claim: Claim, guesses: readonly Handle[]): Handle {
    const { lines } = this;
    lines.writeUnits();
    const numbers = guesses.map((guess) => this.numberOf(guess));
    return lines.numbering.share(lines.writeRup(Held.ofClaim(claim).copyTo(this.scratch), numbers));
  }

  pol(derivation: Derivation, result?: Claim): Handle {
    return this.keep(this.lines.pol(derivation), result && Held.ofClaim(result));
  }

  byContradiction(claim: Claim, refute: Refutation): Handle {
    const { lines } = this;
    const held = Held.ofClaim(claim);
    lines.writeUnits();
    lines.startLine("pbc", " : subproof\n");
    lines.writeHeld(held);
    this.refuting(held, refute);
    return this.keep(lines.numbering.next(), held);
  }

  red(claim: Claim, witness: Substitution, prove?: (subproof: Subproof) => void): Handle {
    const { lines } = this;
    const held = Held.ofClaim(claim);
    lines.writeUnits();
    lines.startLine("red", " : subproof\n");
    lines.writeHeld(held);
    this.writeSubstitution(witness);
    this.assuming(held.negation(), (negation) =>
      prove?.({ negation, goal: (target, refute) => this.writeGoal(target, held, witness, refute) }),
    );
    lines.startLine("qed");
    return this.keep(lines.numbering.next(), held);
  }

  exchanges(): Exchanges {
    return new ExchangeWriter(this.lines);
  }

  areSymmetries(witnesses: readonly Substitution[]): boolean[] {
    this.lines.deleteUnusedRows();
    return areSymmetries(this.lines.finder.all(), witnesses);
  }

  mentioning(variables: { has(variable: number): boolean }): Handle[] {
    this.lines.writeUnits();
    return this.lines.finder.mentioning(variables).map((number) => ~number);
  }

  goalsByPropagation(witness: Substitution): Handle[] | null {
    const { finder } = this.lines;
    const goals: Handle[] = [];
    for (const handle of this.mentioning(witness)) {
      const goal = (finder.get(~handle) as Held).under(witness);
      if ((goal.wide?.degree ?? goal.degree) <= 0) continue;
      if (finder.search(goal.copyTo(this.scratch), []) === null) return null;
      goals.push(handle);
    }
    return goals;
  }

  share(handle: Handle): Handle {
    return this.lines.numbering.share(this.numberOf(handle));
  }

  delete(handle: Handle): void {
    const number = this.lines.numbering.release(handle);
    if (number !== ABSENT) this.lines.delete(number);
  }

  /** The checker looks for the conflict only in the last hint. Unless the claim is a clause, that may be its negation. */
  private completed(claim: Inequality, hints: readonly number[]): readonly number[] {
    const { lines } = this;
    if (!hints.every((number) => lines.finder.has(number))) return [NEGATION, ...hints, NEGATION];
    return lines.hintsFor(claim, [...hints, NEGATION]);
  }

  private writeSubstitution(witness: Substitution): void {
    const { output } = this.lines;
    output.text(" :");
    for (const [variable, image] of witness) {
      output.literal(2 * variable);
      output.text(" ->");
      if (typeof image === "boolean") output.integer(Number(image));
      else output.literal(image);
    }
  }

  private writeGoal(
    target: Handle | "claim" | "objective",
    claim: Held,
    witness: Substitution,
    refute?: Refutation,
  ): void {
    const { lines } = this;
    const label = target === "claim" ? "#1" : target === "objective" ? "#2" : this.numberOf(target);
    lines.startLine(`proofgoal ${label}`, "\n");
    const source = typeof label === "number" ? lines.finder.get(label) : claim;
    const goal = target === "objective" ? lines.goal && Held.noWorse(lines.goal, witness) : source?.under(witness);
    this.refuting(goal, refute ?? (() => this.rup({ literals: [] })));
  }

  private refuting(goal: Held | undefined, refute: Refutation): void {
    this.assuming(goal?.negation(), (negation) => this.lines.startLine(`qed : ${this.numberOf(refute(negation))}`));
  }

  /** The checker numbers the premise, and forgets it and all that `write` adds. */
  private assuming(premise: Held | undefined, write: (premise: Handle) => void): void {
    const { numbering, finder } = this.lines;
    const first = numbering.next();
    if (premise !== undefined) finder.add(first, premise);
    write(~first);
    for (let number = first; number <= numbering.latest; number++) finder.remove(number);
  }

  private keep(number: number, held: Held | undefined): Handle {
    if (held !== undefined) this.lines.finder.add(number, held);
    return this.lines.numbering.share(number);
  }

  private numberOf(handle: Handle): number {
    const number = this.lines.numbering.ofId(handle);
    if (number === ABSENT) this.lines.output.fail("a step cites a deleted constraint, or a literal that is not fixed");
    return number;
  }
}
