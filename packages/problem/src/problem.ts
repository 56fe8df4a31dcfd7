import { add, type Exact, narrow, subtract } from "./exact.ts";
import { compareFractions, type Fraction, fraction, isFraction, parseFraction } from "./fraction.ts";
import { utf8Encoder } from "./names.ts";
import { EQUAL, type Relation, relationOf, symbolOf } from "./relation.ts";
import { type Format, HARD, Store, Terms } from "./store.ts";
import { quote } from "./text.ts";

/**
 * A coefficient times a product of literals. A literal is `2 * variable`, plus 1 if negated. With no literal the term
 * is a constant. An integer or real variable stands alone and is never negated.
 */
export interface Term {
  readonly coefficient: number | bigint;
  readonly literals: readonly number[];
}

export interface Row {
  readonly terms: readonly Term[];
  readonly relation: Relation;
  readonly bound: number | bigint;
  readonly label?: string;
  /** Makes the row soft: it may be violated, at this cost. */
  readonly weight?: number | bigint;
  /** A Boolean literal: the row need hold only when it is true. Not for soft rows. */
  readonly condition?: number;
  /** Makes the row a parity: a hard, unconditional sum of Boolean literals that is `=` 0 or 1 modulo 2. */
  readonly modulus?: 2;
}

export interface Objective {
  readonly sense: "minimize" | "maximize";
  readonly terms: readonly Term[];
  /** The objective is the sum of the terms divided by 10 to this power. 0 by default. */
  readonly decimals?: number;
  /** The sum is also divided by this, as by 3 where a file has thirds. 1 by default. */
  readonly divisor?: number | bigint;
}

/** A Boolean is any integer with the bounds 0 and 1. Later releases may add kinds. */
export type VariableKind = "boolean" | "integer" | "real";

/** The value of each variable of a problem, by index. */
export type Assignment = ArrayLike<number | bigint>;

/** Like an `Assignment`, but the value of a real variable may be a fraction. */
export type MixedAssignment = ArrayLike<number | bigint | Fraction>;

/**
 * A problem in the user's own names, sense and numbers. Variables and rows count from 0 and can only be added.
 * A call that throws leaves the problem as it was.
 */
export class Problem {
  /** @internal */
  readonly store: Store = new Store();

  /** The format it was read from, or null if it was built in code. */
  get format(): Format | null {
    return this.store.format;
  }

  /**
   * Whether this is an unchanged CNF or competition OPB file (linear, `min:`, `>=`, `=`, `x1..xN`). Then variable i
   * of the encoding is x(i+1), and its rows are the file's in order, one per `>=` and two per `=`.
   */
  get isStrict(): boolean {
    return this.store.isStrict;
  }

  /** Whether solutions have a value, from an objective or from soft rows. */
  get hasObjective(): boolean {
    return this.store.hasObjective;
  }

  get sense(): Objective["sense"] {
    return this.store.objective?.maximize ? "maximize" : "minimize";
  }

  get variableCount(): number {
    return this.store.variables.count;
  }

  get rowCount(): number {
    return this.store.rowCount;
  }

  variableName(variable: number): string {
    return this.store.variables.name(checkIndex(variable, this.variableCount, "variable"));
  }

  variableKind(variable: number): VariableKind {
    const { reals, integers } = this.store.variables;
    if (reals.has(checkIndex(variable, this.variableCount, "variable"))) return "real";
    return integers.has(variable) ? "integer" : "boolean";
  }

  /** A missing bound is `-Infinity` or `Infinity`. Those of a real are rounded outward: see `exactBounds`. */
  variableBounds(variable: number): { readonly lower: number | bigint; readonly upper: number | bigint } {
    return { ...this.store.variables.bounds(checkIndex(variable, this.variableCount, "variable")) };
  }

  /** The bounds of a variable of any kind, as fractions. A missing bound is null. */
  exactBounds(variable: number): { readonly lower: Fraction | null; readonly upper: Fraction | null } {
    const { lower, upper } = this.variableBounds(variable);
    return {
      lower: lower === -Infinity ? null : fraction(lower),
      upper: upper === Infinity ? null : fraction(upper),
      ...this.store.variables.reals.get(variable),
    };
  }

  /** The rows from which the reader derived bounds of the variable, because the file gave none. */
  boundingRows(variable: number): number[] {
    return [2 * variable, 2 * variable + 1].flatMap((bound) => this.store.variables.derivedBounds.get(bound) ?? []);
  }

  /** Whether the variable only fills a gap in an OPB file's numbering. Models leave it out. */
  isGap(variable: number): boolean {
    return this.store.variables.isGap(variable);
  }

  /** Whether a reader added the variable to state a constraint such as an SOS. Models leave it out, and need no value for it. */
  isHelper(variable: number): boolean {
    return this.store.variables.helpers.has(variable);
  }

  /** The variable with this name, or -1. */
  findVariable(name: string): number {
    return this.store.variables.find(name);
  }

  /** The line on which the row starts, or 0 if it was added in code. */
  rowLine(row: number): number {
    return this.store.lines.get(checkIndex(row, this.rowCount, "row"));
  }

  rowLabel(row: number): string | null {
    return this.store.label(checkIndex(row, this.rowCount, "row"));
  }

  /** The kind of global constraint that the row is, such as "allDifferent", or null if `row` can give it. */
  globalKind(row: number): string | null {
    return this.store.globals.get(checkIndex(row, this.rowCount, "row"))?.kind.name ?? null;
  }

  /**
   * A copy of a row. One that was read with decimals has been multiplied to make them whole.
   * Throws for a global constraint, which no terms can state.
   */
  row(row: number): Row {
    const store = this.store;
    const kind = this.globalKind(row);
    if (kind !== null) throw new RangeError(`row ${row} is a global constraint (${kind}), which has no terms`);
    const label = this.rowLabel(row);
    const weight = store.weights.get(row);
    const condition = store.conditions.get(row);
    return {
      terms: this.termsOf(store.terms, store.start(row), store.ends.get(row)),
      relation: symbolOf(store.relation(row)),
      bound: store.bounds.get(row),
      ...(label !== null && { label }),
      ...(weight !== HARD && { weight }),
      ...(condition !== undefined && { condition }),
      ...(store.isParity(row) && { modulus: 2 }),
    };
  }

  /** A copy of the objective, without the weights of soft rows. */
  objective(): Objective | null {
    if (this.store.objective === null) return null;
    const { terms, constant, decimals, divisor = 1 } = this.store.objective;
    const copy = this.termsOf(terms, 0, terms.length);
    if (constant !== 0) copy.push({ coefficient: constant, literals: [] });
    return { sense: this.sense, terms: copy, decimals, ...(divisor !== 1 && { divisor }) };
  }

  /** Adds a variable, Boolean unless bounds are given, and returns its index. An infinite bound is none. */
  addVariable(name: string, lower: number | bigint = 0, upper: number | bigint = 1): number {
    this.checkNewName(name);
    const least = lower === -Infinity ? lower : checkInteger(lower, "a lower bound");
    const most = upper === Infinity ? upper : checkInteger(upper, "an upper bound");
    if (least > most) throw new RangeError(`the lower bound of ${quote(name)} is above its upper bound`);
    const variable = this.store.variables.add(name);
    this.store.variables.setBounds(variable, least, most);
    this.store.isStrict = false;
    return variable;
  }

  /**
   * Adds a real variable and returns its index. A bound that is left out, null or infinite is none. A number counts as
   * the decimal that it prints as, so 0.1 is a tenth.
   */
  addReal(
    name: string,
    lower: number | bigint | Fraction | null = null,
    upper: number | bigint | Fraction | null = null,
  ): number {
    this.checkNewName(name);
    const least = lower === null || lower === -Infinity ? null : checkRational(lower, "a lower bound");
    const most = upper === null || upper === Infinity ? null : checkRational(upper, "an upper bound");
    if (least !== null && most !== null && compareFractions(least, most) > 0) {
      throw new RangeError(`the lower bound of ${quote(name)} is above its upper bound`);
    }
    const variable = this.store.variables.add(name);
    this.store.variables.setReal(variable, least, most);
    this.store.isStrict = false;
    return variable;
  }

  /** Adds a row and returns its index. */
  addRow(row: Row): number {
    const store = this.store;
    const relation = relationOf(row.relation);
    if (relation === 0) throw new RangeError(`${quote(String(row.relation))} is not a relation`);
    const bound = subtract(checkInteger(row.bound, "a bound"), this.checkTerms(row.terms));
    if ((relation & EQUAL) === 0) this.refuseReals(row);
    const weight = row.weight === undefined ? HARD : checkInteger(row.weight, "a weight");
    if (row.weight !== undefined && weight < 0) throw new RangeError("a weight cannot be negative");
    if (row.modulus !== undefined) {
      this.checkParity(row);
      store.parityRows.push(store.rowCount);
    }
    if (row.condition !== undefined) {
      if (weight !== HARD) throw new RangeError("a soft row cannot have a condition");
      this.checkLiteral(row.condition, false);
      store.conditions.set(store.rowCount, row.condition);
    }
    if (row.label !== undefined) {
      const label = utf8Encoder.encode(row.label);
      store.labelNextRow(label, 0, label.length);
    }
    this.pushTerms(row.terms, store.terms);
    store.endRow(relation, bound, weight, 0);
    store.isWeighted ||= weight !== HARD;
    store.isStrict = false;
    return store.rowCount - 1;
  }

  /** Replaces the objective. The weights of violated soft rows are added to a minimum and taken from a maximum. */
  setObjective(objective: Objective | null): void {
    this.store.objective = objective && this.stored(objective);
    this.store.isStrict = false;
  }

  private stored({ sense, terms, decimals = 0, divisor = 1 }: Objective): Store["objective"] {
    if (sense !== "minimize" && sense !== "maximize") throw new RangeError('the sense is "minimize" or "maximize"');
    if (!Number.isSafeInteger(decimals) || decimals < 0) throw new RangeError("decimals must be a count");
    if (checkInteger(divisor, "a divisor") < 1) throw new RangeError("a divisor must be positive");
    const scale = { decimals, divisor: narrow(divisor) };
    const stored = { maximize: sense === "maximize", constant: this.checkTerms(terms), terms: new Terms(), ...scale };
    this.pushTerms(terms, stored.terms);
    return stored;
  }

  private checkNewName(name: string): void {
    if (typeof name !== "string" || !/^[^\p{Cc}\p{Cs}"]+$/u.test(name)) {
      throw new RangeError("a variable's name must be text without control characters or double quotes");
    }
    if (this.findVariable(name) >= 0) throw new RangeError(`there is already a variable named ${quote(name)}`);
  }

  /** Over reals, a row that excludes its bound leaves an open set, which may have no best point. */
  private refuseReals({ terms, relation }: Row): void {
    const { reals } = this.store.variables;
    if (reals.size === 0) return;
    const real = terms.flatMap(({ literals }) => literals).find((literal) => reals.has(literal >> 1));
    if (real === undefined) return;
    const name = quote(this.variableName(real >> 1));
    throw new RangeError(`${name} is real, so its rows need <=, >= or =, not ${relation}`);
  }

  /** Returns the sum of the constants. */
  private checkTerms(terms: readonly Term[]): Exact {
    let constant: Exact = 0;
    for (const { coefficient, literals } of terms) {
      const value = checkInteger(coefficient, "a coefficient");
      if (literals.length === 0) constant = add(constant, value);
      for (const literal of literals) this.checkLiteral(literal, literals.length === 1 && literal % 2 === 0);
    }
    return constant;
  }

  private checkParity({ terms, relation, bound, weight, condition, modulus }: Row): void {
    if (modulus !== 2) throw new RangeError("the modulus can only be 2");
    if (weight !== undefined || condition !== undefined) {
      throw new RangeError("a parity cannot have a weight or a condition");
    }
    const isSum = terms.every(({ coefficient, literals }) => narrow(coefficient) === 1 && literals.length === 1);
    if (!isSum || relation !== "=" || bound < 0 || bound > 1) {
      throw new RangeError("a parity is a sum of literals, each with the coefficient 1, that equals 0 or 1");
    }
    for (const { literals } of terms) this.checkLiteral(literals[0], false);
  }

  private checkLiteral(literal: number, mayBeInteger: boolean): void {
    const variable = checkIndex(literal, 2 * this.variableCount, "literal") >> 1;
    if (this.isGap(variable)) throw new RangeError(`variable ${variable} only fills a gap in the numbering`);
    if (!mayBeInteger && this.store.variables.integers.has(variable)) {
      const kind = this.store.variables.reals.has(variable) ? "real" : "an integer";
      throw new RangeError(`${quote(this.variableName(variable))} is ${kind}, where a Boolean is needed`);
    }
  }

  private pushTerms(terms: readonly Term[], target: Terms): void {
    for (const { coefficient, literals } of terms) {
      if (literals.length > 0) target.push(narrow(coefficient), this.store.atomOf(literals));
    }
  }

  private termsOf(terms: Terms, start: number, end: number): Term[] {
    return Array.from({ length: end - start }, (_, i) => ({
      coefficient: terms.coefficients.get(start + i),
      literals: this.store.literalsOf(terms.atoms.get(start + i)),
    }));
  }
}

function checkIndex(index: number, count: number, kind: string): number {
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  throw new RangeError(`the problem has no ${kind} ${index}`);
}

function checkRational(value: number | bigint | Fraction, role: string): Fraction {
  if (isFraction(value)) return fraction(value.numerator, value.denominator);
  const exact = typeof value === "number" || typeof value === "bigint" ? parseFraction(String(value)) : null;
  if (exact === null) throw new RangeError(`${role} must be a number, a bigint or a fraction, not ${String(value)}`);
  return exact;
}

function checkInteger(value: Exact, role: string): Exact {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return narrow(value);
  throw new RangeError(`${role} must be a safe integer or a bigint, not ${String(value)}`);
}
