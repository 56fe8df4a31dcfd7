// The flat form of a problem, which readers fill and everything else reads. It must survive a structured clone
// (see data.ts), so nothing in it but `globals` may hold a function or a #private field.
//
// A term is a coefficient and an atom. An atom that is at least 0 is a literal (for an integer variable, always
// the positive one). A negative atom is a product: `factors` holds ~length at index ~atom, then its literals.
// So in every column of atoms or factors, the literals are exactly the entries that are not negative.

import type { Advice } from "./advice.ts";
import { ExactColumn, findSorted, IntColumn } from "./columns.ts";
import type { Exact } from "./exact.ts";
import type { Global } from "./global.ts";
import { NameList } from "./names.ts";
import type { Scale } from "./scale.ts";
import { Variables } from "./variables.ts";

export const FORMATS = ["opb", "wbo", "cnf", "wcnf", "lp", "mps"] as const;
export type Format = (typeof FORMATS)[number];

export function checkFormat(format: Format): void {
  if (!FORMATS.includes(format)) throw new RangeError(`the format must be one of ${FORMATS.join(", ")}`);
}

/** The weight of a row that must hold. */
export const HARD = -1;

export class Terms {
  readonly atoms: IntColumn = new IntColumn();
  coefficients: ExactColumn = new ExactColumn();

  get length(): number {
    return this.atoms.length;
  }

  get bytes(): number {
    return 5 * this.length + this.coefficients.extraBytes;
  }

  push(coefficient: Exact, atom: number): void {
    this.coefficients.push(coefficient);
    this.atoms.push(atom);
  }
}

/** Its value is (terms + constant) divided by its scale. */
export interface StoredObjective extends Scale {
  readonly maximize: boolean;
  readonly terms: Terms;
  readonly constant: Exact;
}

export class Store {
  format: Format | null = null;
  isStrict = false;
  /** Whether the file was ASCII, with the spaces, line ends and spellings that every proof checker reads. */
  isPlainText = false;
  readonly variables: Variables = new Variables();
  objective: StoredObjective | null = null;
  /** The suggested order of branching. */
  advice: Advice[] = [];
  /** Whether violated soft rows have a cost to report, even if there is no such row. */
  isWeighted = false;
  /** That cost must be strictly below this. */
  top: Exact | null = null;
  /** The first line with a decimal so long that it was probably rounded, or 0. */
  longDecimalLine = 0;
  /** Whether such a decimal was read as the number that it is a rounding of. */
  hasReplacedDecimals = false;

  readonly terms: Terms = new Terms();
  readonly factors: IntColumn = new IntColumn();
  readonly ends: IntColumn = new IntColumn();
  readonly relations: ExactColumn = new ExactColumn();
  readonly bounds: ExactColumn = new ExactColumn();
  readonly weights: ExactColumn = new ExactColumn();
  readonly lines: IntColumn = new IntColumn();
  /** Rows that need hold only when a literal is true. */
  readonly conditions: Map<number, number> = new Map();
  /** The hard equalities, over literals with the coefficient 1, whose sum is taken modulo 2. In increasing order. */
  readonly parityRows: IntColumn = new IntColumn();
  /** The rows that are global constraints, in increasing order. Their linear part is empty and always holds. */
  readonly globals: Map<number, Global> = new Map();
  /** The rows by which a reader states a constraint of another kind, each with what its violation means. */
  readonly loweredRows: Map<number, string> = new Map();
  private readonly labelledRows = new IntColumn();
  private readonly labels = new NameList();

  get rowCount(): number {
    return this.ends.length;
  }

  get hasObjective(): boolean {
    return this.objective !== null || this.isWeighted;
  }

  /** About how much memory the problem takes. */
  get bytes(): number {
    const rows = 11 * this.rowCount + this.bounds.extraBytes + this.weights.extraBytes;
    const names = this.labels.bytes + 4 * this.labels.count + this.variables.names.bytes;
    return this.terms.bytes + (this.objective?.terms.bytes ?? 0) + 4 * this.factors.length + rows + names;
  }

  start(row: number): number {
    return row === 0 ? 0 : this.ends.get(row - 1);
  }

  relation(row: number): number {
    return this.relations.get(row) as number;
  }

  hasRelation(relation: number): boolean {
    for (let row = 0; row < this.rowCount; row++) if (this.relation(row) === relation) return true;
    return false;
  }

  isParity(row: number): boolean {
    return this.parityRows.length > 0 && findSorted(this.parityRows, row) >= 0;
  }

  label(row: number): string | null {
    const index = findSorted(this.labelledRows, row);
    return index < 0 ? null : this.labels.name(index);
  }

  /** Labels the row that the next `endRow` ends. */
  labelNextRow(source: Uint8Array, start: number, end: number): void {
    this.labelledRows.push(this.rowCount);
    this.labels.push(source, start, end);
  }

  /** Makes a row of the terms pushed since the last one. */
  endRow(relation: number, bound: Exact, weight: Exact, line: number): void {
    this.ends.push(this.terms.length);
    this.relations.push(relation);
    this.bounds.push(bound);
    this.weights.push(weight);
    this.lines.push(line);
  }

  /** The atom for the product of one or more literals. */
  atomOf(literals: readonly number[]): number {
    if (literals.length === 1) return literals[0];
    const atom = ~this.factors.length;
    this.factors.push(~literals.length);
    for (const literal of literals) this.factors.push(literal);
    return atom;
  }

  literalsOf(atom: number): number[] {
    if (atom >= 0) return [atom];
    const literals: number[] = [];
    const last = ~atom + ~this.factors.get(~atom);
    for (let i = ~atom + 1; i <= last; i++) literals.push(this.factors.get(i));
    return literals;
  }
}
