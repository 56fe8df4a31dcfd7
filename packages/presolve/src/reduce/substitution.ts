import { type Exact, type Store, variablesOfGlobal } from "@cutplane/problem/internal";
import { objectiveVariables } from "./rows.ts";
import { UndoStack } from "./undo-stack.ts";

/** In place of a literal. Negation is `^ 1` for these too. */
export const FALSE = -2;
export const TRUE = -1;

/** A copy costs about as much as loading this share of a problem into an engine. */
const SHARE_THAT_PAYS = 0.1;

/**
 * Variables to remove from a problem, each with what takes its place. A replacement may only mention variables that
 * have not been removed yet, so there is no cycle. It is for the reduction to show that some best solution agrees.
 */
export class Substitution {
  readonly store: Store;
  readonly steps: UndoStack = new UndoStack();
  /** By variable: the step that removes it, plus 1, or 0. */
  private readonly removals: Int32Array;
  private readonly mentioned: Uint8Array;
  private readonly mustStay: Uint8Array | undefined;
  private arguments: ReadonlySet<number> | undefined;

  /** With `keepsObjective`, no variable of the objective may be removed. */
  constructor(store: Store, keepsObjective: boolean = false) {
    this.store = store;
    this.mustStay = keepsObjective ? objectiveVariables(store) : undefined;
    this.removals = new Int32Array(store.variables.count);
    this.mentioned = new Uint8Array(store.variables.count);
  }

  get count(): number {
    return this.steps.length;
  }

  /** Whether removing this many variables is worth a copy of the problem. */
  wouldPay(count: number = this.count): boolean {
    return count > 0 && count >= SHARE_THAT_PAYS * this.removals.length;
  }

  /** The step that removes the variable, or −1. */
  stepOf(variable: number): number {
    return this.removals[variable] - 1;
  }

  /** Whether the definition of an integer has the variable in it. */
  isMentioned(variable: number): boolean {
    return this.mentioned[variable] === 1;
  }

  /** Whether a global constraint has the variable. It may then be fixed or equated, but not defined by a sum. */
  isArgument(variable: number): boolean {
    this.arguments ??= new Set([...this.store.globals.values()].flatMap(variablesOfGlobal));
    return this.arguments.has(variable);
  }

  /** An integer with an empty range stays, since it is what makes the problem unsatisfiable. */
  mayRemove(variable: number): boolean {
    const { lower, upper } = this.store.variables.bounds(variable);
    return this.removals[variable] === 0 && lower <= upper && this.mustStay?.[variable] !== 1;
  }

  fix(variable: number, value: Exact): void {
    this.removals[variable] = this.steps.endStep(variable, value) + 1;
  }

  /** Replaces a Boolean by a literal. */
  equate(variable: number, literal: number): void {
    this.steps.terms.push(1, literal);
    this.fix(variable, 0);
  }

  /** Replaces an integer by `constant + Σ coefficients[i]·literals[i]`. Its bounds become rows, unless they are implied. */
  define(variable: number, constant: Exact, coefficients: ArrayLike<Exact>, literals: ArrayLike<number>): void {
    for (let at = 0; at < literals.length; at++) {
      this.steps.terms.push(coefficients[at], literals[at]);
      this.mentioned[literals[at] >> 1] = 1;
    }
    this.fix(variable, constant);
  }

  /** What a Boolean literal comes to: a literal that stays, `TRUE` or `FALSE`. */
  resolve(literal: number): number {
    const { steps } = this;
    let current = literal;
    for (let step = this.stepOf(current >> 1); step >= 0; step = this.stepOf(current >> 1)) {
      const at = steps.start(step);
      if (at === steps.start(step + 1)) return (steps.constant(step) === 0 ? FALSE : TRUE) ^ (current & 1);
      current = steps.terms.atoms.get(at) ^ (current & 1);
    }
    return current;
  }
}
