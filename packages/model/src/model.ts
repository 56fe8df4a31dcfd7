import { domain } from "@cutplane/constraints/internal";
import {
  type ParseOptions,
  parseProblem,
  type ReadOptions,
  readProblem,
  type WriteOptions,
  writeProblem,
} from "@cutplane/formats";
import { type Format, type Objective, Problem } from "@cutplane/problem";
import { addGlobal, copyOf, variableArgument } from "@cutplane/problem/internal";
import { Contents, type LaterObjective } from "./contents.ts";
import { toDecimal } from "./decimals.ts";
import { type Domain, domainOf, namesOf, realBound } from "./domains.ts";
import { GlobalNode } from "./global-node.ts";
import { kindOf } from "./integers.ts";
import { mapNested, spread } from "./lists.ts";
import { flatten, type Linear, type Truth, toNode, toTruth, total } from "./nodes.ts";
import { refuse, refuseEither, toPushing } from "./obstacles.ts";
import { ownedBy } from "./owners.ts";
import type {
  BoolVariable,
  Condition,
  Constraint,
  ConstraintKind,
  GlobalConstraint,
  Grid,
  Integer,
  Nested,
  Operand,
  Shape,
  Variable,
} from "./types.ts";

/** Variables, constraints and objectives. A call that throws leaves the model as it was. */
export class Model {
  /** @internal */
  contents: Contents = new Contents(new Problem());

  /** Reads a model from text in any of the file formats. Throws an `InputError` if it is malformed. */
  static parse(text: string | Uint8Array, options?: ParseOptions): Model {
    return modelOf(parseProblem(text, options));
  }

  /** Like `parse`, but it also takes streams and compressed bytes, and does not block the event loop. */
  static async read(input: AsyncIterable<Uint8Array> | Uint8Array | string, options?: ReadOptions): Promise<Model> {
    return modelOf(await readProblem(input, options));
  }

  /** The model as the text of a file. What the format lacks is encoded with helper variables. */
  write(format: Format, options?: WriteOptions): string {
    return [...writeProblem(writableProblem(this), format, options)].join("");
  }

  /** Adds a Boolean variable. */
  bool(name: string): BoolVariable {
    return this.int(name, 0, 1) as BoolVariable;
  }

  /** Adds an integer variable. Both bounds are included. One that is left out, or infinite, is none. */
  int(name: string, lower?: Integer, upper?: Integer): Variable;
  /** Adds an integer variable that takes one of these values. */
  int(name: string, values: Iterable<Integer>): Variable;
  int(name: string, first?: Integer | Iterable<Integer>, upper?: Integer): Variable {
    return this.#addVariable(name, domainOf(first, upper));
  }

  /**
   * Adds a real variable. Both bounds are included, and count as their shortest decimal text. One that is left out, or
   * infinite, is none.
   */
  real(name: string, lower?: number | bigint, upper?: number | bigint): Variable {
    const bounds = [realBound(lower, -Infinity, "a lower bound"), realBound(upper, Infinity, "an upper bound")];
    return this.contents.variable(this.contents.problem.addReal(name, ...bounds));
  }

  /** Adds an array or a grid of Boolean variables, named `name_0`, or `name_0_0` and so on. */
  bools<const Lengths extends Shape>(name: string, shape: Lengths): Grid<BoolVariable, Lengths> {
    return this.ints(name, shape, 0, 1) as Grid<BoolVariable, Lengths>;
  }

  /** Adds an array or a grid of integer variables, each as `int` would, named `name_0`, or `name_0_0` and so on. */
  ints<const Lengths extends Shape>(
    name: string,
    shape: Lengths,
    lower?: Integer,
    upper?: Integer,
  ): Grid<Variable, Lengths>;
  ints<const Lengths extends Shape>(name: string, shape: Lengths, values: Iterable<Integer>): Grid<Variable, Lengths>;
  ints(name: string, shape: Shape, first?: Integer | Iterable<Integer>, upper?: Integer): unknown {
    const names = namesOf(name, shape);
    const allowed = domainOf(first, upper);
    return this.#addAll(names, (one) => this.#addVariable(one, allowed));
  }

  /** Adds an array or a grid of real variables, each as `real` would, named `name_0`, or `name_0_0` and so on. */
  reals<const Lengths extends Shape>(
    name: string,
    shape: Lengths,
    lower?: number | bigint,
    upper?: number | bigint,
  ): Grid<Variable, Lengths> {
    return this.#addAll(namesOf(name, shape), (one) => this.real(one, lower, upper)) as Grid<Variable, Lengths>;
  }

  /** The variable with this name. Throws if there is none. */
  variable(name: string): Variable {
    return this.contents.named(String(name));
  }

  variables(): Variable[] {
    return this.contents.userVariables().map((index) => this.contents.variable(index));
  }

  /** The constraints from `require`, `prefer` and the file, in order. */
  constraints(): Constraint[] {
    return this.contents.constraints();
  }

  /** Adds a constraint that must hold. The name appears in explanations. */
  require(condition: Condition | GlobalConstraint, name?: string): Constraint {
    const { contents } = this;
    const { problem, lowering } = contents;
    const label = checkName(name);
    if (condition instanceof GlobalNode) {
      const global = ownedBy<GlobalNode<Linear>>(contents, condition).build((value) => lowering.argument(value));
      return contents.constraint(addGlobal(problem, global, label));
    }
    const truth = this.#truth(condition as Condition);
    refuse(truth.obstacles.toTrue, "this constraint");
    return contents.constraint(problem.addRow({ ...lowering.hardRow(truth), label }));
  }

  /**
   * Adds a constraint that may be broken at a cost. The costs count against the objective of `minimize`, `maximize` or
   * the file, or are the first objective if there is none. Either way they outrank `thenMinimize` and `thenMaximize`.
   */
  prefer(condition: Condition, weight: number | bigint, name?: string): Constraint {
    const { problem, lowering, decimalCosts, standIn, laterObjectives } = this.contents;
    const label = checkName(name);
    const cost = toDecimal(weight, "a weight");
    const isWhole = cost.decimals === 0;
    if (cost.units < 0n) throw new RangeError(`a weight cannot be negative, as ${weight} is`);
    if (!isWhole && problem.store.top !== null)
      throw new RangeError("a weight must be whole where the file has a top cost");
    const truth = this.#truth(condition);
    refuse(truth.obstacles.toTrue, "this soft constraint");
    const row = problem.addRow({ ...lowering.row(truth), weight: isWhole ? weight : 0, label });
    if (!isWhole) decimalCosts.add(row, lowering.literal(truth) ^ 1, cost);
    if (standIn !== null) this.#replaceObjectives(null, [standIn, ...laterObjectives]);
    return this.contents.constraint(row);
  }

  /** Adds a constraint of a kind of your own. */
  requireCustom(kind: ConstraintKind, over: Iterable<Condition>): void {
    if (typeof kind?.holds !== "function" || typeof kind.create !== "function") {
      throw new TypeError("a kind of constraint needs the methods holds and create");
    }
    const conditions = Array.from(over, (condition) => this.#truth(condition));
    for (const condition of conditions) refuseEither(condition, "a custom constraint");
    const literals = conditions.map((condition) => this.contents.lowering.literal(condition));
    this.contents.customs.push({ kind, conditions, literals });
  }

  /** Sets the objective, in place of all earlier ones. */
  minimize(objective: Operand): this {
    return this.#setObjective(this.#objective("minimize", objective));
  }

  /** Sets the objective, in place of all earlier ones. */
  maximize(objective: Operand): this {
    return this.#setObjective(this.#objective("maximize", objective));
  }

  /** Adds an objective that breaks the ties of all earlier ones, and of every `prefer`, earlier or later. */
  thenMinimize(objective: Operand): this {
    return this.#addObjective(this.#objective("minimize", objective));
  }

  /** Adds an objective that breaks the ties of all earlier ones, and of every `prefer`, earlier or later. */
  thenMaximize(objective: Operand): this {
    return this.#addObjective(this.#objective("maximize", objective));
  }

  /** Removes all objectives. The costs of `prefer` stay. */
  clearObjectives(): void {
    this.#replaceObjectives(null, []);
  }

  #addAll(names: Nested<string>, add: (name: string) => Variable): Nested<Variable> {
    // Any other fault stops the first variable, before anything has changed.
    const taken = spread<string>([names]).find((one) => this.contents.problem.findVariable(one) >= 0);
    if (taken !== undefined) throw new RangeError(`there is already a variable named "${taken}"`);
    return mapNested(names, add);
  }

  #addVariable(name: string, { lower, upper, values }: Domain): Variable {
    const { problem, lowering } = this.contents;
    const index = problem.addVariable(name, lower, upper);
    const ranges = values?.map((value): [number, number] => [value, value]);
    if (ranges) lowering.definitions.add(addGlobal(problem, domain(variableArgument(index), ranges)));
    return this.contents.variable(index);
  }

  #replaceObjectives(first: Objective | null, later: readonly LaterObjective[]): void {
    this.contents.decimalCosts.setObjective(first);
    this.contents.laterObjectives = later;
    this.contents.standIn = null;
  }

  #setObjective({ sense, linear }: LaterObjective): this {
    const terms = [...this.contents.lowering.terms(linear), { coefficient: linear.constant, literals: [] }];
    this.#replaceObjectives({ sense, terms, decimals: linear.decimals }, []);
    return this;
  }

  #addObjective(objective: LaterObjective): this {
    if (this.contents.problem.hasObjective) {
      this.contents.laterObjectives = [...this.contents.laterObjectives, objective];
    } else {
      this.#setObjective(objective);
      this.contents.standIn = objective;
    }
    return this;
  }

  #truth(condition: Condition): Truth {
    return ownedBy(this.contents, toTruth(condition));
  }

  #objective(sense: Objective["sense"], operand: Operand): LaterObjective {
    const linear = total(flatten(ownedBy(this.contents, toNode(operand))), "an objective");
    refuse(toPushing(linear.terms, sense === "maximize" ? ">=" : "<="), "this objective");
    return { sense, linear };
  }
}

export function modelOf(problem: Problem): Model {
  const model = new Model();
  model.contents = new Contents(problem);
  return model;
}

export function contentsOf(model: Model): Contents {
  if (model instanceof Model) return model.contents;
  throw new TypeError(`expected a Model, not ${kindOf(model)}`);
}

/** A copy of the model as a Problem, with the helper variables that its conditions need. */
export function problemOf(model: Model): Problem {
  return copyOf(wholeProblem(model, "a Problem cannot hold"));
}

export function writableProblem(model: Model): Problem {
  return wholeProblem(model, "no file format can hold");
}

/** The model's own problem, provided that it says all that the model does. */
function wholeProblem(model: Model, refusal: string): Problem {
  const { problem, customs, laterObjectives, decimalCosts } = contentsOf(model);
  if (customs.length > 0) throw new RangeError(`${refusal} a custom constraint`);
  if (laterObjectives.length > 0) throw new RangeError(`${refusal} several objectives`);
  decimalCosts.settle();
  return problem;
}

function checkName(name: string | undefined): string | undefined {
  if (name === undefined || typeof name === "string") return name;
  throw new TypeError(`a constraint's name must be a string, not ${kindOf(name)}`);
}
