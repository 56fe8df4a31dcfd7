import { Inequality, withRoom } from "@cutplane/core";
import { ABSENT } from "../numbering.ts";
import { Assignment } from "./assignment.ts";
import { Held } from "./held.ts";
import { Propagation } from "./propagation.ts";
import {
  CLAUSE,
  COEFFICIENTS,
  DEGREE,
  DELETED,
  FIRST_RECORD,
  FLAGS,
  KIND,
  LEARNED,
  literalAt,
  NO_RECORD,
  NUMBER,
  PLACES,
  placeOf,
  Records,
  SIZE,
  WIDE,
  type Wide,
} from "./records.ts";

/** The hint that stands for the negation of the claim: the number of a constraint that was never added. */
export const NEGATION = 0;

/** A copy of what the checker holds, in which to find the constraints that a `rup` propagates. */
export class HintFinder {
  /** The number of the constraint that was added last. */
  latest: number = ABSENT;
  private readonly records: Records = new Records();
  private readonly assignment: Assignment = new Assignment(this.records);
  /** Made by the first search that needs it, and again once the records have moved. */
  private propagation: Propagation | undefined;
  /** The records before this one may be attached. */
  private searchedEnd: number = FIRST_RECORD;
  /** By literal: the number of a clause that has no other. */
  private readonly units: Map<number, number> = new Map();
  /** By position on the trail. All are 0 between calls. */
  private isNeeded: Uint8Array = new Uint8Array(0);
  private readonly scratch: Inequality = new Inequality();
  private readonly negation: Inequality = new Inequality();

  has(number: number): boolean {
    return this.records.of(number) !== NO_RECORD;
  }

  /** Each call makes a new copy. */
  get(number: number): Held | undefined {
    return this.has(number) ? this.heldAt(this.records.of(number)) : undefined;
  }

  /** Fills `out` with a constraint that is held. */
  read(number: number, out: Inequality): Inequality {
    const { words, doubles } = this.records;
    const record = this.records.of(number);
    const first = words[record + KIND];
    const size = words[record + SIZE];
    out.reset("propagation", first === CLAUSE ? 1 : doubles[first + DEGREE]).reserve(size);
    out.size = size;
    for (let at = 0; at < size; at++) {
      out.literals[at] = literalAt(words[record + PLACES + at]);
      out.coefficients[at] = first === CLAUSE ? 1 : doubles[first + COEFFICIENTS + at];
    }
    if (!(words[record + FLAGS] & WIDE)) return out;
    const { coefficients, degree } = this.records.wide.get(number) as Wide;
    out.wide = { coefficients: coefficients.slice(), degree };
    return out;
  }

  all(): Iterable<Held> {
    return this.liveRecords().map((record) => this.heldAt(record));
  }

  /** The numbers of the constraints that have one of these variables. */
  mentioning(variables: { has(variable: number): boolean }): number[] {
    const { words } = this.records;
    const numbers: number[] = [];
    for (const record of this.liveRecords()) {
      const end = this.records.after(record);
      let at = record + PLACES;
      while (at < end && !variables.has(literalAt(words[at]) >> 1)) at++;
      if (at < end) numbers.push(words[record + NUMBER]);
    }
    return numbers;
  }

  /** The number of a constraint that says just that the literal is true, or ABSENT. */
  unitOf(literal: number): number {
    const number = this.units.get(literal) ?? ABSENT;
    return this.has(number) ? number : ABSENT;
  }

  add(number: number, held: Held): void {
    this.addInequality(number, held.copyTo(this.scratch));
  }

  addInequality(number: number, inequality: Inequality): void {
    const { records } = this;
    if (records.isWasteful) {
      records.compact();
      this.propagation = undefined;
      this.searchedEnd = FIRST_RECORD;
    }
    const record = records.add(number, inequality);
    if (inequality.size === 1 && records.words[record + KIND] === CLAUSE)
      this.units.set(inequality.literals[0], number);
    this.latest = number;
  }

  /** Searches turn to learned constraints last. */
  markLearned(number: number): void {
    const record = this.records.of(number);
    if (record >= this.searchedEnd) this.records.words[record + FLAGS] |= LEARNED;
  }

  remove(number: number): void {
    if (this.has(number)) this.records.remove(this.records.of(number));
  }

  /** For a unit that has been added, and is never removed. */
  fix(literal: number, number: number): void {
    this.assignment.makeRoom();
    this.assignment.force(placeOf(literal), number);
  }

  /** What propagation adds to the fixed units, in order and with the reasons' numbers, and what then fails, or ABSENT. */
  rootConsequences(): { forced: [number, number][]; conflict: number } {
    const { assignment, records } = this;
    const rootSize = assignment.size;
    const premise = this.assume(this.negation.reset("propagation", 0));
    const conflict = this.propagate(premise);
    const forced: [number, number][] = [];
    for (let at = rootSize; at < assignment.size; at++)
      forced.push([literalAt(assignment.trail[at]), assignment.reasons[at]]);
    assignment.popTo(rootSize);
    records.pop(premise);
    return { forced, conflict: conflict === NO_RECORD ? ABSENT : records.words[conflict + NUMBER] };
  }

  /**
   * The hints for a claim, or null if it does not follow. First its negation is applied, then each guess once, and the
   * negation again. Only if that gives no conflict is everything propagated.
   */
  search(claim: Inequality, guesses: readonly number[]): number[] | null {
    const { assignment, records } = this;
    const rootSize = assignment.size;
    const negation = this.assume(negate(claim, this.negation));
    let conflict = assignment.apply(negation) ? NO_RECORD : negation;
    for (let at = 0; at < guesses.length && conflict === NO_RECORD; at++) {
      const guess = records.of(guesses[at]);
      if (guess !== NO_RECORD && !assignment.apply(guess)) conflict = guess;
    }
    if (conflict === NO_RECORD && !assignment.apply(negation)) conflict = negation;
    if (conflict === NO_RECORD) {
      assignment.popTo(rootSize);
      conflict = this.propagate(negation);
    }
    const hints = conflict === NO_RECORD ? null : this.reasonsFor(records.words[conflict + NUMBER], rootSize);
    assignment.popTo(rootSize);
    records.pop(negation);
    return hints;
  }

  private assume(premise: Inequality): number {
    const record = this.records.add(NEGATION, premise);
    this.assignment.makeRoom();
    return record;
  }

  private propagate(premise: number): number {
    this.propagation ??= new Propagation(this.records, this.assignment);
    this.searchedEnd = premise;
    return this.propagation.run(premise);
  }

  /** The numbers of the constraints that have led to a conflict, in the order in which they did. */
  private reasonsFor(conflict: number, rootSize: number): number[] {
    const { rank, reasons, size } = this.assignment;
    this.isNeeded = withRoom(this.isNeeded, size);
    const { isNeeded, records } = this;
    const { words } = records;
    const rootPositions: number[] = [];
    const hints: number[] = [];
    let latest = -1;
    for (let position = size; position >= rootSize; position--) {
      if (position < size && isNeeded[position] === 0) continue;
      const reason = position < size ? reasons[position] : conflict;
      if (position < size) isNeeded[position] = 0;
      // A constraint that is applied once, in place of twice in a row, forces no less.
      if (reason === latest) continue;
      latest = reason;
      hints.push(reason);
      const record = records.of(reason);
      for (let at = record + PLACES, end = records.after(record); at < end; at++) {
        const cause = rank[words[at] ^ 1] - 1;
        if (cause < 0 || cause >= position || isNeeded[cause] === 1) continue;
        isNeeded[cause] = 1;
        if (cause < rootSize) rootPositions.push(cause);
      }
    }
    for (let at = 0; at < rootPositions.length; at++) {
      isNeeded[rootPositions[at]] = 0;
      hints.push(reasons[rootPositions[at]]);
    }
    return hints.reverse();
  }

  private liveRecords(): number[] {
    const { records } = this;
    const live: number[] = [];
    for (let record = FIRST_RECORD; record < records.end; record = records.after(record))
      if (!(records.words[record + FLAGS] & DELETED)) live.push(record);
    return live;
  }

  private heldAt(record: number): Held {
    const { words, doubles } = this.records;
    const first = words[record + KIND];
    const wide = this.records.wide.get(words[record + NUMBER]) ?? null;
    const literals: number[] = [];
    const coefficients: number[] = [];
    for (let at = 0; at < words[record + SIZE]; at++) {
      literals.push(literalAt(words[record + PLACES + at]));
      if (first !== CLAUSE && wide === null) coefficients.push(doubles[first + COEFFICIENTS + at]);
    }
    const isPlain = coefficients.every((coefficient) => coefficient === 1);
    const degree = wide !== null ? 0 : first === CLAUSE ? 1 : doubles[first + DEGREE];
    const held = new Held(literals, isPlain ? null : coefficients, degree, wide);
    held.number = words[record + NUMBER];
    return held;
  }
}

function negate({ size, literals, coefficients, degree, wide }: Inequality, out: Inequality): Inequality {
  out.reset("propagation", 1 - degree).reserve(size);
  out.size = size;
  for (let at = 0; at < size; at++) {
    out.literals[at] = literals[at] ^ 1;
    out.coefficients[at] = coefficients[at];
    out.degree += coefficients[at];
  }
  if (wide === null) return out;
  out.wide = { coefficients: wide.coefficients, degree: 1n - wide.degree };
  for (let at = 0; at < size; at++) out.wide.degree += wide.coefficients[at];
  return out;
}
