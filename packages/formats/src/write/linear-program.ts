import type { Problem } from "@cutplane/problem";
import {
  AT_LEAST,
  AT_MOST,
  add,
  decimalPlaces,
  type Exact,
  type Fraction,
  mergeTerms,
  narrow,
  subtract,
  Terms,
  UNEQUAL,
} from "@cutplane/problem/internal";
import { LIMITS } from "../limits.ts";
import { costText } from "./cost-text.ts";
import {
  adaptNames,
  freshNames,
  linearized,
  nonStrict,
  noteValue,
  type Source,
  safeName,
  sourceOf,
  type Warn,
} from "./source.ts";

export interface LinearRow {
  readonly name: string;
  readonly coefficients: Map<number, Exact>;
  readonly relation: number;
  readonly bound: Exact;
  /** The row holds only when this binary variable has this value. */
  readonly indicator?: { readonly variable: number; readonly value: number };
}

/** Bounds as they are written. A missing one is null. */
export interface Range {
  readonly lower: string | null;
  readonly upper: string | null;
}

/** A problem as LP and MPS want it: named rows over distinct variables, without negated literals. */
export class LinearProgram {
  readonly names: readonly (string | null)[];
  readonly notes: readonly string[];
  /** The variables to write. There is at least one, since a sum in LP cannot be empty. */
  readonly variables: readonly number[];
  readonly objective: {
    name: string;
    maximize: boolean;
    coefficients: Map<number, Exact>;
    constant: Exact;
    /** Spells a coefficient or the constant. */
    text(cost: Exact): string;
  };
  private readonly source: Source;
  private readonly rowNames: string[] = [];
  /** The bounds of reals that no decimal can state. */
  private readonly boundRows: LinearRow[] = [];

  constructor(problem: Problem, isValidName: (name: string) => boolean, warn: Warn) {
    const original = problem.store;
    const { reals } = original.variables;
    const needsEncoding =
      original.factors.length + original.parityRows.length > 0 || original.hasRelation(UNEQUAL) || original.isWeighted;
    if (needsEncoding) original.variables.requireBounds("writing products, parities, != or soft rows as linear rows");
    // Conditions stay as indicators where they cannot be encoded.
    const encodesConditions =
      original.conditions.size > 0 && reals.size === 0 && original.variables.firstUnbounded() < 0;
    const source = needsEncoding || encodesConditions ? linearized(problem, true) : sourceOf(problem);
    const { store, names } = source;
    adaptNames(source, isValidName, warn);
    if (!names.some((name) => name !== null)) names.push("unused");
    this.source = source;
    this.names = names;
    this.notes = source.notes;
    this.variables = [...names.keys()].filter((variable) => names[variable] !== null);

    const fresh = freshNames([]);
    for (let row = 0; row < store.rowCount; row++) {
      const label = store.label(row) ?? `c${row + 1}`;
      this.rowNames.push(fresh(isValidName(label) ? label : safeName(label)));
    }
    for (const [variable, { lower, upper }] of reals) {
      for (const [bound, relation] of [
        [lower, AT_LEAST],
        [upper, AT_MOST],
      ] as const) {
        if (bound === null || decimalOf(bound) !== null) continue;
        const coefficients = new Map([[variable, narrow(bound.denominator)]]);
        this.boundRows.push({ name: fresh("limit"), coefficients, relation, bound: narrow(bound.numerator) });
      }
    }
    const { maximize = false, terms = new Terms(), constant = 0, decimals = 0, divisor = 1 } = store.objective ?? {};
    const sum = mergeTerms(terms, 0, terms.length);
    const total = add(constant, sum.constant);
    const fits = (cost: Exact): boolean => costText(cost, { decimals, divisor }) !== null;
    const keepsFractions = divisor === 1 || [total, ...sum.coefficients.values()].every(fits);
    if (!keepsFractions) noteValue(source, false, 0, divisor, warn);
    const scale = { decimals, divisor: keepsFractions ? divisor : 1 };
    this.objective = {
      name: fresh("obj"),
      maximize,
      coefficients: sum.coefficients,
      constant: total,
      text: (cost) => costText(cost, scale) as string,
    };
  }

  /** Null for a binary variable. */
  boundsOf(variable: number): Range | null {
    const { integers, reals } = this.source.store.variables;
    const [whole, exact] = [integers.get(variable), reals.get(variable)];
    if (whole === undefined) return null;
    return {
      lower: whole.lower === -Infinity ? null : ((exact?.lower && decimalOf(exact.lower)) ?? String(whole.lower)),
      upper: whole.upper === Infinity ? null : ((exact?.upper && decimalOf(exact.upper)) ?? String(whole.upper)),
    };
  }

  isReal(variable: number): boolean {
    return this.source.store.variables.reals.has(variable);
  }

  *rows(): Generator<LinearRow> {
    const store = this.source.store;
    for (const [row, name] of this.rowNames.entries()) {
      const { coefficients, constant } = mergeTerms(store.terms, store.start(row), store.ends.get(row));
      const [relation, bound] = nonStrict(store, row);
      const condition = store.conditions.get(row);
      const indicator = condition === undefined ? undefined : { variable: condition >> 1, value: 1 - (condition & 1) };
      yield { name, coefficients, relation, bound: subtract(bound, constant), indicator };
    }
    yield* this.boundRows;
  }
}

/** Null unless a decimal that can be read back is exactly the value. */
function decimalOf(value: Fraction): string | null {
  const decimals = decimalPlaces(value);
  if (decimals < 0 || decimals > LIMITS.decimals) return null;
  return costText(narrow((value.numerator * 10n ** BigInt(decimals)) / value.denominator), { decimals });
}
