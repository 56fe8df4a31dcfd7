import { fractionText, quote, type RealBounds, type Store } from "@cutplane/problem/internal";
import { type Columns, FUNCTIONS, type GeneralConstraint, Lowering, type OrderedSet, type Place } from "./lowering.ts";
import type { Scanner } from "./scanner.ts";

/** About how much memory a member or an operand takes once it has its helper and its rows. */
const OPERAND_BYTES = 400;

/** The SOS, semi-continuous variables and general constraints of a file. They become rows once the bounds are known. */
export class SpecialConstraints {
  /** The line that declares each semi-continuous variable. */
  readonly semiLines: Map<number, number> = new Map();
  /** For those whose bounds exclude 0: these bounds. */
  readonly semiRanges: Map<number, RealBounds> = new Map();
  readonly generals: GeneralConstraint[] = [];
  private readonly sets: OrderedSet[] = [];
  private operandCount = 0;
  private readonly scanner: Scanner;
  private readonly store: Store;

  constructor(scanner: Scanner, store: Store) {
    this.scanner = scanner;
    this.store = store;
  }

  get isEmpty(): boolean {
    return this.semiRanges.size + this.sets.length + this.generals.length === 0;
  }

  get bytes(): number {
    return OPERAND_BYTES * (this.operandCount + this.semiLines.size + this.sets.length + this.generals.length);
  }

  /** Its members may be added later. */
  addSet(place: Place, width: number, weights: Map<number, number> = new Map()): OrderedSet {
    const set = { ...place, width, weights };
    this.sets.push(set);
    return set;
  }

  /** Without a weight, the members count from 1. */
  addMember(weights: Map<number, number>, variable: number, weight: number = weights.size + 1): void {
    if (weights.has(variable))
      this.scanner.failOnLine(this.scanner.line, `${this.nameOf(variable)} is in the set twice`);
    weights.set(variable, weight);
    this.operandCount++;
  }

  /** The function with this name. Refuses any other. */
  functionNamed(word: string): GeneralConstraint["name"] {
    const name = FUNCTIONS.find((one) => one === word.toUpperCase());
    if (name !== undefined) return name;
    const cause = `the general constraint ${quote(word)} is not supported, only ${FUNCTIONS.join(", ")}: use Gurobi`;
    return this.scanner.failOnLine(this.scanner.line, cause);
  }

  addGeneral(general: GeneralConstraint): void {
    const { name, operands, line } = general;
    const isExtreme = name === "MIN" || name === "MAX";
    if (operands.length === 0 || (name === "ABS" && operands.length > 1)) {
      this.scanner.failOnLine(line, `${name} needs ${name === "ABS" ? "exactly" : "at least"} one operand`);
    }
    if (!isExtreme && operands.some((operand) => typeof operand !== "number")) {
      this.scanner.failOnLine(line, `${name} takes variables, not numbers`);
    }
    this.generals.push(general);
    this.operandCount += operands.length;
  }

  *lower(columns: Columns): Generator<void> {
    const lowering = (place: Place, fault: string): Lowering => new Lowering(this.store, columns, place, fault);
    for (const [variable, range] of this.semiRanges) {
      const ends = `${fractionText(range.lower ?? -Infinity)} to ${fractionText(range.upper ?? Infinity)}`;
      const place = { label: null, line: this.semiLines.get(variable) ?? 0 };
      yield lowering(place, `${this.nameOf(variable)} is neither 0 nor from ${ends}`).semiContinuous(variable, range);
    }
    for (const set of this.sets) yield lowering(set, `SOS${set.width} does not hold`).orderedSet(set);
    for (const general of this.generals) {
      yield lowering(general, `${this.nameOf(general.result)} is not the ${general.name} of its operands`).general(
        general,
      );
    }
  }

  private nameOf(variable: number): string {
    return quote(this.store.variables.name(variable));
  }
}
