// The LP dialect of lp_solve 5.5: statements that end in semicolons, of which the first is the objective.
// The generators yield when they need the next window of input, as in lp.ts.

import type { Store } from "@cutplane/problem/internal";
import { ABOVE, BELOW, EQUAL, mirrored, quote, UNEQUAL, utf8Encoder } from "@cutplane/problem/internal";
import { type Decimal, divided, INFINITY, negated, ONE, sum, ZERO } from "./decimal.ts";
import { BINARY, INTEGER, IntegerProgram } from "./integer-program.ts";
import { LpSolveLexer } from "./lp-solve-lexer.ts";
import { SpecialReader } from "./lp-special.ts";
import { RealNames } from "./real-names.ts";
import type { FormatReader, Scanner } from "./scanner.ts";

interface Term {
  readonly coefficient: Decimal;
  readonly variable: number;
}

interface Side {
  readonly terms: Term[];
  constant: Decimal;
  isEmpty: boolean;
}

/** `coefficient * variable`, compared with `value`. The coefficient is positive. */
interface Bound extends Term {
  readonly relation: number;
  readonly value: Decimal;
  readonly line: number;
}

const SENSE = /^(min|max)(imi[sz]e)?$/i;
const DECLARATION = /^(int|bin|free|sec|sin|sos[12]?)$/i;
const SMALLEST_INFINITY = 10n ** 30n;
const HELD_TERM_BYTES = 80;
const YIELD_MASK = (1 << 14) - 1;

export class LpSolveReader implements FormatReader {
  private readonly scanner: Scanner;
  private readonly store: Store;
  private readonly lexer: LpSolveLexer;
  private readonly program: IntegerProgram;
  private readonly namesAreWords: boolean;
  private readonly realNames: RealNames;
  private readonly steps: Generator<void>;
  /** By label, for a later `label: <= 8`. The relation is 0 once the row has two sides. */
  private readonly rows = new Map<string, { terms: readonly Term[]; relation: number }>();
  /** They wait for the end of the file, since `bin` and `free` replace them. */
  private readonly bounds = new Map<number, Bound[]>();
  /** Whether a variable is declared `bin` or `free`. */
  private readonly domains = new Map<number, string>();
  private termCount = 0;

  constructor(scanner: Scanner, store: Store, namesAreWords: boolean) {
    this.scanner = scanner;
    this.store = store;
    this.namesAreWords = namesAreWords;
    this.lexer = new LpSolveLexer(scanner, namesAreWords, (start, end) => this.program.find(start, end) >= 0);
    this.program = new IntegerProgram(scanner, store);
    this.realNames = new RealNames(store.variables, namesAreWords);
    this.steps = this.readFile();
  }

  get bytes(): number {
    return this.store.bytes + this.program.bytes + HELD_TERM_BYTES * this.termCount;
  }

  read(): void {
    this.steps.next();
  }

  *finish(): Generator<void> {
    for (const [variable, bounds] of this.bounds) {
      // A row would hold at 0 too, where the bounds of a semi-continuous variable need not.
      const isSemi = this.program.special.semiLines.has(variable);
      this.applyBounds(variable, isSemi ? bounds.map(withoutCoefficient) : bounds);
      if ((variable & YIELD_MASK) === 0) yield;
    }
    yield* this.program.finish(this.realNames);
  }

  private *readFile(): Generator<void> {
    const lexer = this.lexer;
    yield* this.readObjective();
    for (;;) {
      while (!lexer.ready()) yield;
      if (lexer.is("end of file")) return;
      if (this.isDeclaration()) {
        lexer.isDeclaring = true;
        const keyword = lexer.text().toLowerCase();
        yield* keyword.startsWith("sos")
          ? this.readSets(Number(keyword.slice(3)) || null)
          : this.readDeclaration(keyword);
      } else if (lexer.isDeclaring) lexer.expected('"int", "bin" or "free": constraints come before the declarations');
      else yield* this.readConstraint();
    }
  }

  private isDeclaration(): boolean {
    const lexer = this.lexer;
    return lexer.is("name") && DECLARATION.test(lexer.text()) && !lexer.isOperand();
  }

  private *readSets(width: number | null): Generator<void> {
    const lexer = this.lexer;
    const reader = new SpecialReader(this.scanner, this.store.variables, this.program);
    lexer.take();
    do {
      while (!lexer.ready()) yield;
    } while (!lexer.is("end of file") && (yield* reader.readLpSolveSet(lexer, width, () => this.isDeclaration())));
  }

  private *readObjective(): Generator<void> {
    const { lexer, program, scanner } = this;
    while (!lexer.ready()) yield;
    const line = scanner.line;
    const sense = lexer.is("label") ? lexer.text() : null;
    if (sense !== null && !SENSE.test(sense)) lexer.expected('"min:" or "max:"');
    if (sense !== null) lexer.take();
    const { terms, constant, isEmpty } = yield* this.readSide();
    if (!lexer.is(";")) lexer.expected('";" after the objective');
    lexer.take();
    if (constant.isInfinite) scanner.failOnLine(line, "the objective's constant is infinite");
    if (sense === null && !isEmpty) {
      scanner.warn(line, 'the objective has no "min:" or "max:", so it is maximised, as in lp_solve 5.5.2.5');
    }
    for (const { coefficient, variable } of terms) program.objective.push(coefficient, variable);
    program.endObjective(sense === null || /^max/i.test(sense), constant);
  }

  /** Parts without a sign between them are added, so `2 3 x y` is `2 + 3 x + y`. */
  private *readSide(): Generator<void, Side> {
    const lexer = this.lexer;
    const side: Side = { terms: [], constant: ZERO, isEmpty: true };
    for (; ; side.isEmpty = false) {
      while (!lexer.ready()) yield;
      if (!lexer.is("sign") && !lexer.is("number") && !lexer.is("name")) return side;
      let isNegative = false;
      while (lexer.is("sign")) {
        isNegative = isNegative !== lexer.isMinus;
        lexer.take();
        while (!lexer.ready()) yield;
      }
      let value = ONE;
      if (lexer.is("number")) {
        value = lexer.number;
        lexer.take();
        while (!lexer.ready()) yield;
        if (lexer.is("*")) {
          lexer.take();
          while (!lexer.ready()) yield;
        } else if (!lexer.is("name")) {
          side.constant = sum(side.constant, isNegative ? negated(asConstant(value)) : asConstant(value));
          continue;
        }
      }
      if (!lexer.is("name")) lexer.expected("a variable");
      if (value.isInfinite) this.scanner.fail("a coefficient is infinite", lexer.start);
      const variable = this.program.variable(lexer.start, lexer.end);
      if (value !== ONE) this.realNames.vouchFor(variable);
      side.terms.push({ coefficient: isNegative ? negated(value) : value, variable });
      this.termCount++;
      lexer.take();
    }
  }

  private *readConstraint(): Generator<void> {
    const { lexer, scanner } = this;
    const line = scanner.line;
    const label = lexer.is("label") ? lexer.text() : null;
    if (label !== null) lexer.take();
    const sides = [yield* this.readSide()];
    const relations: number[] = [];
    while (relations.length === 0 || (relations.length === 1 && lexer.is("relation"))) {
      if (!lexer.is("relation") || lexer.relation === UNEQUAL) lexer.expected('"<=", ">=" or "="');
      relations.push(lexer.relation | EQUAL);
      lexer.take();
      sides.push(yield* this.readSide());
      if (sides[relations.length].isEmpty) lexer.expected("a number or a variable");
    }
    if (!lexer.is(";")) lexer.expected('";"');
    lexer.take();

    const [left, right, last] = sides;
    if (sides.some(({ terms, constant }) => terms.length > 0 && constant.isInfinite)) {
      scanner.failOnLine(line, `an infinite number, such as "+inf", can only be a constraint's bound`);
    }
    if (last !== undefined) {
      if (left.isEmpty || left.terms.length + last.terms.length > 0 || relations.includes(EQUAL)) {
        scanner.failOnLine(line, 'a double inequality needs a number at each end, and has no "="');
      }
      this.compare(label, right, mirrored(relations[0]), left, line);
      this.compare(label, right, relations[1], last, line);
      if (label !== null) this.rows.set(label, { terms: [], relation: 0 });
    } else if (left.isEmpty) this.addRange(label, relations[0], right, line);
    else if (left.terms.length === 0) this.compare(label, right, mirrored(relations[0]), left, line);
    else this.compare(label, left, relations[0], right, line);
  }

  /** Without a label, a relation on one variable that occurs once is a bound, and so can lift the default of 0. */
  private compare(label: string | null, left: Side, relation: number, right: Side, line: number): void {
    const moved = right.terms.map(({ coefficient, variable }) => ({ coefficient: negated(coefficient), variable }));
    const terms = left.terms.concat(moved);
    const value = sum(right.constant, negated(left.constant));
    if (label !== null || terms.length !== 1 || terms[0].coefficient.units === 0) {
      this.addRow(label, terms, relation, value, line);
      if (label !== null) this.rows.set(label, { terms, relation });
      return;
    }
    const { coefficient, variable } = terms[0];
    const bounds = this.bounds.get(variable) ?? [];
    this.bounds.set(variable, bounds);
    if (coefficient.units > 0) bounds.push({ coefficient, variable, relation, value, line });
    else {
      bounds.push({
        coefficient: negated(coefficient),
        variable,
        relation: mirrored(relation),
        value: negated(value),
        line,
      });
    }
  }

  /** `label: <= 8` gives an earlier row its other side. */
  private addRange(label: string | null, relation: number, { terms, constant }: Side, line: number): void {
    const row = label === null ? undefined : this.rows.get(label);
    if (row === undefined || terms.length > 0) {
      this.scanner.failOnLine(line, "a constraint without a left side needs the label of an earlier one, and a number");
    }
    if (relation === EQUAL || row.relation !== mirrored(relation)) {
      this.scanner.failOnLine(line, "a range can only give a constraint the side that it lacks");
    }
    this.addRow(label, row.terms, relation, constant, line);
    row.relation = 0;
  }

  private addRow(label: string | null, terms: readonly Term[], relation: number, value: Decimal, line: number): void {
    for (const { coefficient, variable } of terms) this.program.rows.push(coefficient, variable);
    if (label !== null) {
      const bytes = utf8Encoder.encode(label);
      this.store.labelNextRow(bytes, 0, bytes.length);
    }
    this.program.endRow(relation, value, line);
  }

  /** All of a variable's bounds hold. One with a coefficient stays a row, from which the bound is derived. */
  private applyBounds(variable: number, bounds: readonly Bound[]): void {
    const isPlain = ({ coefficient, value }: Bound): boolean => value.isInfinite || signOf(coefficient, ONE) === 0;
    for (const bound of bounds)
      if (!isPlain(bound)) this.addRow(null, [bound], bound.relation, bound.value, bound.line);
    for (const isUpper of [false, true]) {
      const given = bounds.filter(({ relation }) => (relation & (isUpper ? ABOVE : BELOW)) === 0);
      if (given.length === 0) continue;
      let tightest = isUpper ? INFINITY : negated(INFINITY);
      for (const { value } of given.filter(isPlain))
        if (signOf(value, tightest) === (isUpper ? -1 : 1)) tightest = value;
      this.program.setBound(variable, isUpper, tightest);
    }
  }

  private *readDeclaration(keyword: string): Generator<void> {
    const lexer = this.lexer;
    for (;;) {
      lexer.take();
      while (!lexer.ready()) yield;
      if (lexer.is(";")) return lexer.take();
      if (lexer.is("name")) this.declare(keyword);
      else if (!lexer.is(",")) lexer.expected('a variable or ";"');
    }
  }

  private declare(keyword: string): void {
    const { lexer, program, scanner } = this;
    const variable = program.find(lexer.start, lexer.end);
    if (variable >= 0) this.realNames.vouchFor(variable);
    if (variable < 0) {
      if (this.namesAreWords) lexer.expected("a variable of the objective or a constraint");
      scanner.warn(scanner.line, `${quote(lexer.text())} is declared but not used, and is ignored`);
    } else if (keyword === "int") program.setKind(variable, INTEGER);
    else if (keyword === "sec" || keyword === "sin") {
      program.special.semiLines.set(variable, scanner.line);
      if (keyword === "sin") program.setKind(variable, INTEGER);
    } else {
      if ((this.domains.get(variable) ?? keyword) !== keyword) {
        scanner.fail(`${quote(lexer.text())} is declared both "bin" and "free"`, lexer.start);
      }
      this.domains.set(variable, keyword);
      if (this.bounds.delete(variable)) {
        scanner.warn(scanner.line, `"${keyword}" replaces the bounds of ${quote(lexer.text())}`);
      }
      if (keyword === "bin") program.setKind(variable, BINARY);
      else program.setBound(variable, false, negated(INFINITY));
    }
  }
}

function withoutCoefficient(bound: Bound): Bound {
  return { ...bound, coefficient: ONE, value: divided(bound.value, bound.coefficient) };
}

/** From 1e30 on a constant is infinite, and below that it is not. */
function asConstant(value: Decimal): Decimal {
  if (value.isInfinite || (value.decimals === 0 && value.units >= SMALLEST_INFINITY)) return INFINITY;
  return value.meansUnbounded ? { ...value, meansUnbounded: false } : value;
}

/** The sign of `a - b`. */
function signOf(a: Decimal, b: Decimal): number {
  return Math.sign(Number(sum(a, negated(b)).units));
}
