import { quote, type RealBounds } from "@cutplane/problem/internal";
import type { Domains } from "./domains.ts";
import { Expressions } from "./expressions.ts";
import type { FloatOptions } from "./floats.ts";
import { code, END, Lexer, NAME } from "./lexer.ts";
import { interval, type Ranges } from "./ranges.ts";
import {
  type Annotation,
  type Base,
  type Constraint,
  Fault,
  type FlatModel,
  FloatVariable,
  floatOf,
  type Goal,
  isList,
  isSet,
  isTerm,
  type Output,
  type Value,
  Variable,
} from "./syntax.ts";

const [SEMICOLON, COLON, EQUALS, OPEN_LIST, CLOSE_LIST] = Array.from(";:=[]", code);
const BYTES_PER_YIELD = 1 << 16;
/** For an array that does not list its variables, as in old files. */
const LONGEST_UNLISTED = 1 << 22;

interface Type {
  readonly base: Base;
  readonly domain: Ranges;
  /** Of a float. Null if it is given as a set of values. */
  readonly range?: RealBounds | null;
}

const ANY: Ranges = interval(-Infinity, Infinity);
const BOOL: Type = { base: "bool", domain: interval(0, 1) };

interface Declaration extends Type {
  readonly name: string;
  readonly position: number;
  /** Null if it is not an array. */
  readonly length: number | null;
  readonly isVariable: boolean;
}

/** Reads the items of a file. Declared domains narrow the values that are assigned, through `domains`. */
export function parse(bytes: Uint8Array, domains: Domains, options: FloatOptions): Generator<void, FlatModel> {
  return new Parser(bytes, domains, options).model();
}

class Parser {
  private readonly lexer: Lexer;
  private readonly expressions: Expressions;
  private readonly domains: Domains;
  private readonly variables: Variable[] = [];
  private readonly floats: FloatVariable[] = [];
  private readonly constraints: Constraint[] = [];
  private readonly outputs: Output[] = [];

  constructor(bytes: Uint8Array, domains: Domains, options: FloatOptions) {
    this.lexer = new Lexer(bytes);
    this.expressions = new Expressions(this.lexer, options);
    this.domains = domains;
  }

  *model(): Generator<void, FlatModel> {
    const { lexer, variables, floats, constraints, outputs } = this;
    for (let yieldedAt = 0; !lexer.acceptWord("solve"); lexer.expect(SEMICOLON)) {
      if (lexer.token === END) throw lexer.unexpected("a solve item");
      if (lexer.acceptWord("constraint")) this.constraint();
      else if (lexer.acceptWord("predicate")) while (lexer.token !== SEMICOLON && lexer.token !== END) lexer.advance();
      else this.declaration();
      if (lexer.start < yieldedAt + BYTES_PER_YIELD) continue;
      yieldedAt = lexer.start;
      yield;
    }
    const goal = this.goal();
    lexer.expect(SEMICOLON);
    if (lexer.token !== END) throw lexer.unexpected("nothing after the solve item");
    return { variables, floats, constraints, outputs, ...goal };
  }

  private constraint(): void {
    const { lexer, expressions } = this;
    const { name, start: position, line } = lexer;
    if (!lexer.accept(NAME)) throw lexer.unexpected("the name of a predicate");
    this.constraints.push({ name, values: expressions.arguments(), position, line });
    expressions.annotations();
  }

  private goal(): Goal {
    const { lexer, expressions } = this;
    const annotations = expressions.annotations();
    if (lexer.acceptWord("satisfy")) return { objective: null, annotations };
    const { name: sense, start } = lexer;
    if (sense !== "minimize" && sense !== "maximize") throw lexer.unexpected("satisfy, minimize or maximize");
    lexer.advance();
    const value = expressions.value();
    const term = isTerm(value) ? value : floatOf(value);
    if (term === null) throw new Fault(start, "the objective must be an integer or a float");
    return { objective: { sense, term }, annotations };
  }

  private declaration(): void {
    const { lexer, expressions } = this;
    const length = lexer.acceptWord("array") ? this.length() : null;
    const isVariable = lexer.acceptWord("var");
    const type = this.type();
    lexer.expect(COLON);
    const { name, value: number, start: position } = lexer;
    if (!lexer.accept(NAME)) throw lexer.unexpected("a name");
    if (expressions.isDeclared(number)) throw new Fault(position, `${quote(name)} is declared twice`);
    const declaration = { ...type, name, position, length, isVariable };
    if (isVariable && type.range === null) {
      throw new Fault(position, `${quote(name)} has a set of floats as its domain, and only a range is supported`);
    }
    const annotations = expressions.annotations();
    const values = lexer.accept(EQUALS) ? this.assigned(declaration) : this.fresh(declaration);
    expressions.declare(number, length === null ? values[0] : values);
    for (const annotation of annotations) this.noteOutput(declaration, annotation, values);
  }

  private length(): number {
    const { lexer } = this;
    lexer.expect(OPEN_LIST);
    const { start } = lexer;
    const indices = this.expressions.value();
    if (!isSet(indices) || indices.ranges.some(([low]) => low !== 1)) {
      throw new Fault(start, "an array's indices must be 1..n");
    }
    lexer.expect(CLOSE_LIST);
    lexer.expectWord("of");
    return countOf(indices.ranges);
  }

  private type(): Type {
    const { lexer } = this;
    if (!lexer.acceptWord("set")) return this.scalarType();
    lexer.expectWord("of");
    return { ...this.scalarType(), base: "set" };
  }

  private scalarType(): Type {
    const { lexer } = this;
    if (lexer.acceptWord("bool")) return BOOL;
    if (lexer.acceptWord("int")) return { base: "int", domain: ANY };
    if (lexer.acceptWord("float")) return { base: "float", domain: ANY };
    const fault = lexer.token === NAME || lexer.token === OPEN_LIST;
    if (fault) throw lexer.unexpected("a type, a constraint or a solve item");
    const { start } = lexer;
    const values = this.expressions.value();
    if (isTerm(values)) throw new Fault(start, "a number is not a type");
    if (isSet(values)) return { base: "int", domain: values.ranges };
    const [lower, upper] = ("floats" in values && values.floats) || [];
    return { base: "float", domain: ANY, range: upper === undefined ? null : { lower, upper } };
  }

  private assigned({ name, position, base, domain, range, length }: Declaration): readonly Value[] {
    const value = this.expressions.value();
    const values = length === null ? [value] : value;
    if (!isList(values) || values.length !== (length ?? 1)) {
      throw new Fault(position, `${quote(name)} needs an array of ${length} values`);
    }
    for (const entry of values) {
      const float = base === "float" ? floatOf(entry) : null;
      const fits = base === "set" ? isSet(entry) : base === "float" ? float !== null : isTerm(entry);
      if (!fits) throw new Fault(position, `${quote(name)} is given a value that is not of type ${base}`);
      if (domain !== ANY && isTerm(entry)) this.domains.restrict(entry, domain);
      if (float && range) this.domains.restrictFloat(float, range);
    }
    return values;
  }

  private fresh({ name, position, base, domain, range, length, isVariable }: Declaration): Value[] {
    if (!isVariable) throw new Fault(position, `the parameter ${quote(name)} has no value`);
    if (base === "set") {
      const advice = "compile with Cutplane's MiniZinc library, which turns sets into Booleans";
      throw new Fault(position, `${quote(name)} is a set variable, which is not supported: ${advice}`);
    }
    const make = (one: string): Value => (base === "float" ? this.float(one, range) : this.variable(one, domain));
    if (length === null) return [make(name)];
    if (length > LONGEST_UNLISTED) throw new Fault(position, `${quote(name)} is too long to leave out its entries`);
    return Array.from({ length }, (_, at) => make(`${name}[${at + 1}]`));
  }

  private variable(name: string, domain: Ranges): Variable {
    this.domains.isContradictory ||= domain.length === 0;
    const variable = new Variable(name, domain.length === 0 ? interval(0, 0) : domain);
    this.variables.push(variable);
    return variable;
  }

  private float(name: string, range: Type["range"]): FloatVariable {
    const variable = new FloatVariable(name);
    if (range) this.domains.restrictFloat(variable, range);
    this.floats.push(variable);
    return variable;
  }

  private noteOutput({ name, position, base, length }: Declaration, note: Annotation, values: readonly Value[]): void {
    if (note.name !== (length === null ? "output_var" : "output_array")) return;
    const [sets] = note.values;
    const dimensions = isList(sets) && sets.length > 0 && sets.every(isSet) ? sets.map(({ ranges }) => ranges) : null;
    if (length !== null && dimensions?.reduce((size, ranges) => size * countOf(ranges), 1) !== length) {
      throw new Fault(position, `the index sets in output_array do not fit the ${length} entries of ${quote(name)}`);
    }
    this.outputs.push({ name, base, dimensions, values });
  }
}

function countOf(ranges: Ranges): number {
  return ranges.reduce((count, [low, high]) => count + high - low + 1, 0);
}
