import {
  ABOVE,
  add,
  BELOW,
  EQUAL,
  type Exact,
  findSorted,
  type Global,
  HARD,
  multiply,
  negate,
  opposite,
  type Store,
  scaleOf,
  subtract,
  UNEQUAL,
} from "@cutplane/problem/internal";
import { ALWAYS, bitCount, type Layout } from "./layout.ts";
import { parityClauses, parityOf } from "./parity.ts";
import { RowBuffer, type RowSink, type WholeRowSink } from "./row-buffer.ts";

/** How much of a problem had been laid out at some moment. */
export interface Mark {
  readonly variables: number;
  readonly rows: number;
  readonly definitions: number;
  readonly softRows: number;
}

export interface LaidOut {
  readonly store: Store;
  readonly layout: Layout;
  readonly mark: Mark;
}

export const START: Mark = { variables: 0, rows: 0, definitions: 0, softRows: 0 };

export function markOf(store: Store, layout: Layout): Mark {
  const { variableCount: variables, definitions, softRows } = layout;
  return { variables, rows: store.rowCount, definitions: definitions.length, softRows: softRows.length };
}

export function globalsOf({ store, mark }: LaidOut): Global[] {
  return [...store.globals].filter(([row]) => row < mark.rows).map(([, global]) => global);
}

const DEFINITION = -1;
const TERMS_PER_YIELD = 4096;
const EQUATION_TERMS = 32;
const NONE: readonly number[] = [];

/** Adds `scale` times the cost of the first `count` soft rows to a row. */
function pushPenalties(store: Store, layout: Layout, count: number, scale: Exact, buffer: RowBuffer): void {
  for (let i = 0; i < count; i++) {
    const weight = multiply(scale, store.weights.get(layout.softRows.get(i)));
    const violation = layout.violations.get(i);
    if (violation === ALWAYS) buffer.addConstant(weight);
    else buffer.push(weight, violation);
  }
}

/** The objective to minimise, as the buffer's sum less its degree. */
export function costsOf(store: Store, layout: Layout, whole: boolean): RowBuffer {
  const buffer = new RowBuffer();
  if (store.objective !== null) {
    const { terms, constant, maximize } = store.objective;
    buffer.addConstant(maximize ? negate(constant) : constant);
    layout.expand(terms, 0, terms.length, maximize, buffer, whole);
  }
  pushPenalties(store, layout, layout.softRows.length, store.objective ? scaleOf(store.objective) : 1, buffer);
  return buffer;
}

/** Sends the 0-1 rows of a laid-out problem to a sink. Replay logs of version 1 rely on their form and order. */
export class Emitter {
  private readonly store: Store;
  private readonly layout: Layout;
  private readonly sink: RowSink;
  private readonly wholeSink: WholeRowSink | undefined;
  private readonly buffer = new RowBuffer();
  private work = 0;

  constructor(store: Store, layout: Layout, sink: RowSink | WholeRowSink) {
    this.store = store;
    this.layout = layout;
    this.sink = sink;
    this.wholeSink = "addWholeRow" in sink ? sink : undefined;
  }

  *between(from: Mark, to: Mark, withTop: boolean): Generator<void> {
    const { globals } = this.store;
    for (let row = from.rows; row < to.rows; row++) {
      if (this.store.isParity(row)) yield* this.parity(row);
      else if (globals.size === 0 || !globals.has(row)) this.row(row);
      if (this.isDue()) yield;
    }
    if (this.store.variables.integers.size > 0) {
      for (let variable = from.variables; variable < to.variables; variable++) {
        this.range(variable);
        if (this.isDue()) yield;
      }
    }
    for (let at = from.definitions; at < to.definitions; at += 2 + this.layout.definitions.get(at + 1)) {
      this.product(at);
      if (this.isDue()) yield;
    }
    if (withTop && this.store.top !== null) {
      this.buffer.reset(subtract(1, this.store.top));
      pushPenalties(this.store, this.layout, to.softRows, -1, this.buffer);
      this.emit(DEFINITION);
    }
  }

  private isDue(): boolean {
    if (++this.work < TERMS_PER_YIELD) return false;
    this.work = 0;
    return true;
  }

  private row(row: number): void {
    const { store, layout } = this;
    const relation = store.relation(row);
    const isHard = store.weights.get(row) === HARD;
    const helped = isHard && relation !== UNEQUAL ? -1 : findSorted(layout.helpedRows, row);
    const side = helped < 0 ? -1 : layout.rowHelpers.get(2 * helped + 1);
    if (isHard) {
      const condition = store.conditions.size === 0 ? undefined : store.conditions.get(row);
      this.comparison(row, relation, side, condition === undefined ? NONE : [layout.literal(condition) ^ 1]);
    } else if (helped >= 0) {
      const violation = layout.rowHelpers.get(2 * helped);
      this.comparison(row, relation, side, [violation]);
      this.comparison(row, opposite(relation), side, [violation ^ 1]);
    }
  }

  private *parity(row: number): Generator<void> {
    const { store, layout, buffer } = this;
    const { variables, isOdd } = parityOf(store, row);
    const encoded = { variables: variables.map((variable) => layout.firstBit(variable)), isOdd };
    for (const clause of parityClauses(encoded, layout.firstLinks.get(findSorted(store.parityRows, row)))) {
      buffer.reset(1);
      for (const literal of clause) buffer.push(1, literal);
      this.emit(row);
      if (this.isDue()) yield;
    }
  }

  /** The row's sum stands in `relation` to its bound, unless one of `excuses` is true. */
  private comparison(row: number, relation: number, side: number, excuses: readonly number[]): void {
    if (relation === EQUAL && this.isTakenAsEquation(row, -1, excuses)) return;
    if (relation === UNEQUAL) {
      if (this.isTakenAsEquation(row, side, excuses)) return;
      this.comparison(row, ABOVE, side, [...excuses, side ^ 1]);
      this.comparison(row, BELOW, side, [...excuses, side]);
      return;
    }
    const margin = relation & EQUAL ? 0 : 1;
    if ((relation & BELOW) === 0) this.inequality(row, false, margin, excuses);
    if ((relation & ABOVE) === 0) this.inequality(row, true, margin, excuses);
  }

  private isTakenAsEquation(row: number, side: number, excuses: readonly number[]): boolean {
    const { store, layout, buffer, wholeSink } = this;
    if (wholeSink?.addEquation === undefined) return false;
    buffer.reset(store.bounds.get(row));
    layout.expand(store.terms, store.start(row), store.ends.get(row), false, buffer, true);
    // It may become a clause for each value.
    this.work += EQUATION_TERMS;
    return wholeSink.addEquation(buffer, side, excuses, row);
  }

  private inequality(row: number, isUpper: boolean, margin: number, excuses: readonly number[]): void {
    const { store, layout, buffer, wholeSink } = this;
    const bound = store.bounds.get(row);
    const degree = add(isUpper ? negate(bound) : bound, margin);
    if (wholeSink !== undefined) {
      buffer.reset(degree);
      layout.expand(store.terms, store.start(row), store.ends.get(row), isUpper, buffer, true);
      this.work += buffer.size;
      if (wholeSink.addWholeRow(buffer, excuses, row)) return;
    }
    buffer.reset(degree);
    layout.expand(store.terms, store.start(row), store.ends.get(row), isUpper, buffer);
    if (excuses.length > 0) buffer.relaxBy(excuses);
    this.emit(row);
  }

  /** An integer's upper bound, unless its bits cannot exceed it. */
  private range(variable: number): void {
    const bounds = this.store.variables.integers.get(variable);
    if (bounds === undefined || this.wholeSink?.keepsBounds?.(variable)) return;
    const width = BigInt(subtract(bounds.upper, bounds.lower));
    if (width + 1n === 1n << BigInt(bitCount(bounds))) return;
    this.buffer.reset(negate(bounds.upper));
    this.layout.expandInteger(-1, variable, this.buffer);
    this.emit(DEFINITION);
  }

  /** Clauses: the product implies each factor, and together they imply it. */
  private product(at: number): void {
    const { buffer } = this;
    const definitions = this.layout.definitions;
    const product = definitions.get(at);
    const end = at + 2 + definitions.get(at + 1);
    for (let i = at + 2; i < end; i++) {
      buffer.reset(1);
      buffer.push(1, product ^ 1);
      buffer.push(1, definitions.get(i));
      this.emit(DEFINITION);
    }
    buffer.reset(1);
    buffer.push(1, product);
    for (let i = at + 2; i < end; i++) buffer.push(1, definitions.get(i) ^ 1);
    this.emit(DEFINITION);
  }

  private emit(row: number): void {
    this.work += this.buffer.size;
    this.buffer.emit(this.sink, row);
  }
}
