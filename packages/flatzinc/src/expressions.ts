import { type Fraction, quote } from "@cutplane/problem/internal";
import { type FloatOptions, floatReader } from "./floats.ts";
import { COLONS, code, DOTS, FLOAT, INTEGER, type Lexer, NAME, STRING } from "./lexer.ts";
import { interval, rangesOf } from "./ranges.ts";
import { type Annotation, Fault, isList, type Value } from "./syntax.ts";

const [COMMA, OPEN, CLOSE, OPEN_LIST, CLOSE_LIST, OPEN_SET, CLOSE_SET] = Array.from(",()[]{}", code);
const NONE: readonly never[] = [];
/** Keeps the recursion within the stack. */
const DEEPEST = 200;

/** Reads values and annotations, and knows what each declared name stands for. */
export class Expressions {
  private readonly lexer: Lexer;
  private readonly readFloat: (lexer: Lexer) => Fraction;
  /** By the number of a name. */
  private readonly meanings: (Value | undefined)[] = [];
  private depth = 0;
  /** There, a name that was not declared is an annotation. */
  private isInAnnotation = false;

  constructor(lexer: Lexer, options: FloatOptions) {
    this.lexer = lexer;
    this.readFloat = floatReader(options);
  }

  isDeclared(name: number): boolean {
    return this.meanings[name] !== undefined;
  }

  declare(name: number, value: Value): void {
    while (this.meanings.length < name) this.meanings.push(undefined);
    this.meanings[name] = value;
  }

  value(): Value {
    const { lexer } = this;
    if (lexer.token === NAME) return this.named();
    if (lexer.token === INTEGER) {
      const low = this.integer();
      return lexer.accept(DOTS) ? { kind: "set", ranges: interval(low, this.integer()) } : low;
    }
    if (lexer.accept(OPEN_LIST)) return this.valuesUntil(CLOSE_LIST);
    if (lexer.token === OPEN_SET) return this.set();
    const { token, text } = lexer;
    if (lexer.accept(STRING)) return { kind: "verbatim", text };
    if (token !== FLOAT) throw lexer.unexpected("a value");
    const low = this.float();
    if (!lexer.accept(DOTS)) return { kind: "verbatim", text, floats: [low] };
    return { kind: "verbatim", text: `${text}..${lexer.text}`, floats: [low, this.float()] };
  }

  /** The values between parentheses. */
  arguments(): Value[] {
    this.lexer.expect(OPEN);
    return this.valuesUntil(CLOSE);
  }

  annotations(): readonly Annotation[] {
    const { lexer } = this;
    if (lexer.token !== COLONS) return NONE;
    const annotations: Annotation[] = [];
    this.isInAnnotation = true;
    while (lexer.accept(COLONS)) {
      const { name } = lexer;
      if (lexer.accept(STRING)) continue;
      if (!lexer.accept(NAME)) throw lexer.unexpected("an annotation");
      annotations.push({ kind: "annotation", name, values: lexer.token === OPEN ? this.arguments() : NONE });
    }
    this.isInAnnotation = false;
    return annotations;
  }

  private integer(): number {
    const { value } = this.lexer;
    if (!this.lexer.accept(INTEGER)) throw this.lexer.unexpected("an integer");
    return value;
  }

  private float(): Fraction {
    if (this.lexer.token !== FLOAT) throw this.lexer.unexpected("a float");
    const value = this.readFloat(this.lexer);
    this.lexer.advance();
    return value;
  }

  private valuesUntil(closing: number): Value[] {
    const { lexer } = this;
    if (++this.depth > DEEPEST) throw new Fault(lexer.start, `brackets are nested more than ${DEEPEST} deep`);
    const values: Value[] = [];
    while (lexer.token !== closing) {
      values.push(this.value());
      if (!lexer.accept(COMMA)) break;
    }
    lexer.expect(closing);
    this.depth--;
    return values;
  }

  private set(): Value {
    const { start } = this.lexer;
    this.lexer.advance();
    const members = this.valuesUntil(CLOSE_SET);
    if (members.every((member) => typeof member === "number")) return { kind: "set", ranges: rangesOf(members) };
    const texts = members.map((member) => (typeof member === "object" && "text" in member ? member.text : null));
    if (texts.includes(null)) throw new Fault(start, "a set holds only integers or only floats");
    return { kind: "verbatim", text: `{${texts.join(",")}}` };
  }

  private named(): Value {
    const { lexer } = this;
    const { name, start } = lexer;
    const meaning = this.meanings[lexer.value];
    lexer.advance();
    if (lexer.token === OPEN) return { kind: "annotation", name, values: this.arguments() };
    if (meaning === undefined) {
      if (name === "true" || name === "false") return Number(name === "true");
      if (this.isInAnnotation) return { kind: "annotation", name, values: NONE };
      throw new Fault(start, `${quote(name)} is not declared`);
    }
    if (!lexer.accept(OPEN_LIST)) return meaning;
    const index = this.integer();
    lexer.expect(CLOSE_LIST);
    const entry = isList(meaning) ? meaning[index - 1] : undefined;
    if (entry === undefined) throw new Fault(start, `${quote(name)} has no entry ${index}`);
    return entry;
  }
}
