import {
  type ParseOptions,
  parseProblem,
  type ReadOptions,
  readProblem,
  type WriteOptions,
  writeProblem,
} from "@cutplane/formats";
import { type Format, type Objective, Problem } from "@cutplane/problem";
import { copyOf } from "@cutplane/problem/internal";
import { Contents, type LaterObjective } from "./contents.ts";
import { kindOf, toBigInt } from "./integers.ts";
import { flatten, type Linear, ownedBy, type Truth, toNode, toTruth } from "./nodes.ts";
import type { BoolVariable, Condition, Constraint, ConstraintKind, Integer, Operand, Variable } from "./types.ts";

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
  int(name: string, lower: Integer = -Infinity, upper: Integer = Infinity): Variable {
    const least = lower === -Infinity ? lower : toBigInt(lower, "a lower bound");
    const most = upper === Infinity ? upper : toBigInt(upper, "an upper bound");
    return this.contents.variable(this.contents.problem.addVariable(name, least, most));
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
  require(condition: Condition, name?: string): Constraint {
    const { problem, lowering } = this.contents;
    const label = checkName(name);
    return this.contents.constraint(problem.addRow({ ...lowering.hardRow(this.#truth(condition)), label }));
  }

  /**
   * Adds a constraint that may be broken at a cost. The costs count against the objective of `minimize`, `maximize` or
   * the file, or are the first objective if there is none. Either way they outrank `thenMinimize` and `thenMaximize`.
   */
  prefer(condition: Condition, weight: Integer, name?: string): Constraint {
    const { problem, lowering } = this.contents;
    const label = checkName(name);
    if (toBigInt(weight, "a weight") < 0n) throw new RangeError(`a weight cannot be negative, as ${weight} is`);
    const row = problem.addRow({ ...lowering.row(this.#truth(condition)), weight, label });
    const { standIn, laterObjectives } = this.contents;
    if (standIn !== null) this.#replaceObjectives(null, [standIn, ...laterObjectives]);
    return this.contents.constraint(row);
  }

  /** Adds a constraint of a kind of your own. */
  requireCustom(kind: ConstraintKind, over: Iterable<Condition>): void {
    if (typeof kind?.holds !== "function" || typeof kind.create !== "function") {
      throw new TypeError("a kind of constraint needs the methods holds and create");
    }
    const conditions = Array.from(over, (condition) => this.#truth(condition));
    const literals = conditions.map((condition) => this.contents.lowering.literal(condition));
    this.contents.customs.push({ kind, conditions, literals });
  }

  /** Sets the objective, in place of all earlier ones. */
  minimize(objective: Operand): this {
    return this.#setObjective("minimize", this.#linear(objective));
  }

  /** Sets the objective, in place of all earlier ones. */
  maximize(objective: Operand): this {
    return this.#setObjective("maximize", this.#linear(objective));
  }

  /** Adds an objective that breaks the ties of all earlier ones, and of every `prefer`, earlier or later. */
  thenMinimize(objective: Operand): this {
    return this.#addObjective("minimize", this.#linear(objective));
  }

  /** Adds an objective that breaks the ties of all earlier ones, and of every `prefer`, earlier or later. */
  thenMaximize(objective: Operand): this {
    return this.#addObjective("maximize", this.#linear(objective));
  }

  /** Removes all objectives. The costs of `prefer` stay. */
  clearObjectives(): void {
    this.#replaceObjectives(null, []);
  }

  #replaceObjectives(first: Objective | null, later: readonly LaterObjective[]): void {
    this.contents.problem.setObjective(first);
    this.contents.laterObjectives = later;
    this.contents.standIn = null;
  }

  #setObjective(sense: Objective["sense"], linear: Linear): this {
    const terms = [...this.contents.lowering.terms(linear), { coefficient: linear.constant, literals: [] }];
    this.#replaceObjectives({ sense, terms }, []);
    return this;
  }

  #addObjective(sense: Objective["sense"], linear: Linear): this {
    if (this.contents.problem.hasObjective) {
      this.contents.laterObjectives = [...this.contents.laterObjectives, { sense, linear }];
    } else {
      this.#setObjective(sense, linear);
      this.contents.standIn = { sense, linear };
    }
    return this;
  }

  #truth(condition: Condition): Truth {
    return ownedBy(this.contents, toTruth(condition));
  }

  #linear(operand: Operand): Linear {
    return flatten(ownedBy(this.contents, toNode(operand)));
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
  const { problem, customs, laterObjectives } = contentsOf(model);
  if (customs.length > 0) throw new RangeError(`${refusal} a custom constraint`);
  if (laterObjectives.length > 0) throw new RangeError(`${refusal} several objectives`);
  return problem;
}

function checkName(name: string | undefined): string | undefined {
  if (name === undefined || typeof name === "string") return name;
  throw new TypeError(`a constraint's name must be a string, not ${kindOf(name)}`);
}
