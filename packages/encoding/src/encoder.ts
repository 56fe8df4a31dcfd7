import type { Assignment, Problem } from "@cutplane/problem";
import type { Store, StoredObjective } from "@cutplane/problem/internal";
import { Decomposer, valueText } from "@cutplane/problem/internal";
import { costsOf, Emitter, type LaidOut, type Mark, markOf, START } from "./emitter.ts";
import { bitCount, Layout } from "./layout.ts";
import { type RowSink, withRowsRenumbered } from "./row-buffer.ts";

/** A problem over 0-1 variables. A literal is `2 * variable`, plus 1 if negated. */
export interface Encoding {
  /** 0-1 variables, helpers included. */
  readonly variableCount: number;
  /** How many stand for the problem's variables and its integers' bits. From `encode`, they come first. */
  readonly userVariableCount: number;
  /** Minimise Σ coefficients[i]·literals[i] + offset. Any signs, and repeats are allowed. */
  readonly objective: { literals: Int32Array; coefficients: bigint[]; offset: bigint } | null;
  /** Emits every row. Yields every few thousand terms, so that the caller can pause or stop. */
  rows(sink: RowSink): IterableIterator<void>;
  /** From one byte per 0-1 variable to the values of the problem's variables. */
  decode(values: Uint8Array): Assignment;
  /** A value or bound of `objective`, offset included, in the problem's own sense and units. */
  objectiveText(value: bigint): string;
  /** For traces: `x1`, `~x1`, `count[2]` for a bit of an integer, `_7` for a helper. */
  literalName(literal: number): string;
}

/** Encodes a problem that grows between solves. Global constraints are decomposed. */
export class Encoder {
  /** @internal Set before the first `update`, it leaves the global constraints to the caller. */
  skipsGlobals = false;
  private readonly problem: Problem;
  private decomposer: Decomposer | undefined;
  /** How many of the problem's variables are laid out. */
  private ownCount = 0;
  private readonly layout: Layout;
  private mark: Mark = START;
  private variableCount = 0;
  private userVariableCount = 0;
  private source: StoredObjective | null = null;
  private objective: Encoding["objective"] = null;

  /** `addVariables` makes that many consecutive 0-1 variables and returns the first. By default they count from 0. */
  constructor(problem: Problem, addVariables?: (count: number) => number) {
    this.problem = problem;
    this.layout = new Layout(problem.store, (count) => {
      const first = addVariables ? addVariables(count) : this.variableCount;
      this.variableCount += count;
      return first;
    });
  }

  /**
   * Catches up with the problem. The result's `rows` emits only what is new since the last call; everything else
   * in it describes the whole problem. Its `objective` is the same object as before if that has not changed.
   */
  update(): Encoding {
    this.problem.store.variables.requireBounds("an encoding");
    this.decompose();
    this.layOut();
    const { store, layout, mark: from, ownCount } = this;
    const to = markOf(store, layout);
    const costsChanged = to.softRows > from.softRows || (this.objective === null && store.hasObjective);
    if (costsChanged || this.source !== store.objective) this.objective = this.encodeObjective();
    this.source = store.objective;
    this.mark = to;
    const { maximize = false, decimals = 0, divisor } = store.objective ?? {};
    return {
      variableCount: this.variableCount,
      userVariableCount: this.userVariableCount,
      objective: this.objective,
      rows: (sink) => new Emitter(store, layout, this.inOwnRows(sink)).between(from, to, costsChanged),
      decode: (values) => this.decode(values, ownCount),
      objectiveText: (value) => valueText(maximize ? -value : value, { decimals, divisor }),
      literalName: (literal) => (literal & 1 ? "~" : "") + this.bitName(literal >> 1),
    };
  }

  /** The 0-1 variables of a problem's variable, lowest bit first. Its value is its lower bound plus that number. */
  bitsOf(variable: number): number[] {
    if (!(variable >= 0 && variable < this.ownCount)) {
      throw new RangeError(`variable ${variable} has not been encoded`);
    }
    const first = this.layout.firstBit(this.placeOf(variable));
    return Array.from({ length: bitCount(this.problem.store.variables.bounds(variable)) }, (_, bit) => first + bit);
  }

  /** @internal The problem as it was at the last `update`. */
  get laidOut(): LaidOut {
    return { store: this.store, layout: this.layout, mark: this.mark };
  }

  /** The problem's, or from its first global constraint on, that of its decomposed copy. */
  private get store(): Store {
    return this.layout.store;
  }

  private decompose(): void {
    if (this.skipsGlobals || this.problem.store.globals.size === 0) return;
    this.decomposer ??= new Decomposer(this.problem);
    this.decomposer.catchUp();
    this.layout.store = this.decomposer.problem.store;
  }

  private placeOf(variable: number): number {
    return this.decomposer?.variables[variable] ?? variable;
  }

  private inOwnRows(sink: RowSink): RowSink {
    const origins = this.decomposer?.origins;
    return origins === undefined ? sink : withRowsRenumbered(sink, (row) => origins.get(row));
  }

  private layOut(): void {
    const { store, layout, problem } = this;
    const before = this.variableCount;
    // The problem's new variables come before the new helpers of a decomposition.
    const firstHelper = layout.variableCount + problem.variableCount - this.ownCount;
    layout.addVariables();
    this.ownCount = problem.variableCount;
    this.userVariableCount += this.variableCount - before;
    for (let helper = firstHelper; helper < layout.variableCount; helper++) {
      this.userVariableCount -= bitCount(store.variables.bounds(helper));
    }
    if (store.isStrict) return;
    layout.addProducts(store.terms, store.start(this.mark.rows), store.terms.length);
    if (store.objective !== null && store.objective !== this.source) {
      layout.addProducts(store.objective.terms, 0, store.objective.terms.length);
    }
    for (let row = this.mark.rows; row < store.rowCount; row++) layout.addRow(row);
  }

  private encodeObjective(): Encoding["objective"] {
    const { store, layout } = this;
    if (!store.hasObjective) return null;
    const buffer = costsOf(store, layout, false);
    const literals = buffer.literals.slice(0, buffer.size);
    return { literals, coefficients: buffer.widened(), offset: -BigInt(buffer.degree) };
  }

  private decode(values: Uint8Array, count: number): Assignment {
    if (this.layout.isIdentity && this.decomposer === undefined) return values.slice(0, count);
    return Array.from({ length: count }, (_, variable) => this.layout.valueOf(this.placeOf(variable), values));
  }

  private bitName(bit: number): string {
    const variables = this.store.variables;
    const owner = this.layout.ownerOf(bit);
    if (owner < 0) return `_${bit}`;
    const name = variables.name(owner);
    if (variables.integers.has(owner)) return `${name}[${bit - this.layout.firstBit(owner)}]`;
    return variables.prefix === "" && owner < variables.numberedCount ? `x${name}` : name;
  }
}

/** Encodes a whole problem. */
export function encode(problem: Problem): Encoding {
  return new Encoder(problem).update();
}
