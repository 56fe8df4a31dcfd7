import { NONE } from "@cutplane/core";
import type { Exchanges, Handle } from "@cutplane/core/internal";
import { Held } from "./hints/held.ts";
import { ABSENT } from "./numbering.ts";
import type { Version3 } from "./version-3.ts";

/**
 * Writes `red` steps that make one literal false and another true. A constraint is a goal if it loses a term by that.
 * The goal's negation, added to the constraint itself, leaves only the two literals and fixed ones, and so a conflict.
 */
export class ExchangeWriter implements Exchanges {
  private readonly lines: Version3;
  private readonly occurrences: Map<number, Held[]> = new Map();

  constructor(lines: Version3) {
    this.lines = lines;
    lines.deleteUnusedRows();
    for (const held of lines.finder.all()) {
      for (const literal of held.literals)
        if (!this.occurrences.get(literal)?.push(held)) this.occurrences.set(literal, [held]);
    }
  }

  falsify(worse: number, better: number, exclusion: Handle | null): Handle {
    const { lines, occurrences } = this;
    const { output, numbering, finder } = lines;
    lines.writeUnits();
    lines.startLine("red", " : subproof\n");
    lines.writeHeld(new Held([worse ^ 1], null, 1));
    output.text(" :");
    const witness = better === NONE ? [worse ^ 1] : [worse ^ 1, better];
    lines.writeWitness({ witness });
    const premises = [numbering.next()];
    const excluding = exclusion === null ? undefined : finder.get(numbering.ofId(exclusion));
    if (excluding !== undefined) {
      const hints = [...premises, ...this.unitsOf(excluding), excluding.number];
      premises.push(lines.derive("rup 1"));
      output.literal(better ^ 1);
      output.text(` >= 1 : ~ ${hints.join(" ")}`);
    }
    const losers = [...(occurrences.get(worse) ?? []), ...(occurrences.get(better ^ 1) ?? [])];
    for (const held of new Set(losers)) if (finder.has(held.number)) this.proveConstraint(held, witness, premises);
    if (lines.goal !== undefined) this.closeGoal([...premises, this.openGoal("#2")]);
    lines.startLine("qed");
    return ~numbering.next();
  }

  /** The two literals were compared in the saturated constraint. The negation falsifies whatever saturating lowers. */
  private proveConstraint(held: Held, witness: readonly number[], premises: readonly number[]): void {
    const { output, numbering } = this.lines;
    const negation = this.openGoal(held.number);
    const hints = [...premises, ...this.unitsOf(held), negation];
    // CakePB looks for a conflict only at the last hint.
    if (this.isSatisfied(held, witness)) {
      this.closeGoal(hints);
      return;
    }
    const sum = this.lines.derive(`pol ${held.number}`);
    for (const literal of held.literals) {
      if (numbering.ofUnit(literal) === ABSENT) continue;
      output.literal(literal & ~1);
      output.text(" w");
    }
    output.text(` s ${negation} +`);
    this.closeGoal([...hints, sum]);
  }

  private isSatisfied({ literals, coefficients, degree, wide }: Held, witness: readonly number[]): boolean {
    const { numbering } = this.lines;
    let sum = 0;
    let wideSum = 0n;
    for (let at = 0; at < literals.length; at++) {
      if (numbering.ofUnit(literals[at]) === ABSENT && !witness.includes(literals[at])) continue;
      if (wide === null) sum += coefficients?.[at] ?? 1;
      else wideSum += wide.coefficients[at];
    }
    return wide === null ? sum >= degree : wideSum >= wide.degree;
  }

  /** Returns the number of the goal's negation. */
  private openGoal(label: number | string): number {
    this.lines.startLine(`proofgoal ${label}`, "\n");
    return this.lines.numbering.next();
  }

  private closeGoal(hints: readonly number[]): void {
    const conflict = this.lines.derive("rup >= 1 :");
    for (let at = 0; at < hints.length; at++) this.lines.output.integer(hints[at]);
    this.lines.startLine(`qed : ${conflict}`);
  }

  private unitsOf({ literals }: Held): number[] {
    const { numbering } = this.lines;
    const units: number[] = [];
    for (let at = 0; at < literals.length; at++) {
      const unit = numbering.ofUnit(literals[at]) || numbering.ofUnit(literals[at] ^ 1);
      if (unit !== ABSENT) units.push(unit);
    }
    return units;
  }
}
