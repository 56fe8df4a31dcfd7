// The only place that chooses how a problem is put to a solver.

import { Encoder, type Encoding, type RowSink } from "@cutplane/encoding";
import { bitProgramOf } from "@cutplane/encoding/internal";
import type { Problem } from "@cutplane/problem";
import type { Config } from "../options/row.ts";
import type { Part } from "../parts/kinds.ts";
import type { Run } from "../parts/plan.ts";
import { switchedOn } from "../parts/registry.ts";
import { integersFor } from "../solver/planning.ts";
import type { WholeProblem } from "../solver/whole-problem.ts";
import { type Budget, exhaust, type Task } from "../tasks/budget.ts";
import { isFiniteDomain } from "./finite-domains.ts";
import { encodingFor, isMostlyDifferences, isNearlyBinary, postsGlobals } from "./integer-encoding.ts";
import { type Filter, IntegerRows } from "./integer-rows.ts";

export interface LoadTarget extends RowSink {
  /** Returns the first of them. */
  addVariables(count: number): number;
  /** For a target that loads the problem elsewhere too, as a portfolio does. It is told before any row. */
  brief?(problem: Problem): void;
  /** For a target that tells the problem's own variables and rows from others. */
  loading?<Result>(add: () => Result): Result;
  /** For a target that can take general integers whole. Any other gets their bits. */
  wholeProblem?(): WholeProblem;
}

/** The solve that a problem is loaded for. It must be known before there is a solver, to lay out any decomposition. */
export interface Purpose {
  readonly config: Config;
  readonly run?: Run | undefined;
  readonly pluginParts?: readonly Part[] | undefined;
}

/** Keeps one solver in step with one problem, which may grow. The solver need not exist before the first `load`. */
export class Loader {
  readonly problem: Problem;
  private readonly encoder: Encoder;
  private readonly purpose: Purpose | undefined;
  private target: LoadTarget | undefined;
  private variablesOwed = 0;
  /** What the solver has yet to get. A stopped `load` leaves the rest for the next. */
  private readonly backlog: Encoding[] = [];
  private rows: Iterator<void> | undefined;
  /** Some rows went through a sink that may have weakened them. */
  private isFiltered = false;
  private integerRows: IntegerRows | undefined;

  /** Without a purpose, global constraints are decomposed. */
  constructor(problem: Problem, purpose?: Purpose) {
    this.problem = problem;
    this.purpose = purpose;
    this.encoder = new Encoder(problem, (count) => this.addVariables(count));
  }

  /** Encodes what the problem has gained. */
  update(): Encoding {
    if (this.purpose !== undefined && this.problem.store.globals.size > 0) {
      const { config, run = {}, pluginParts } = this.purpose;
      this.encoder.skipsGlobals = postsGlobals(integersFor(config, switchedOn(config, pluginParts)), run);
    }
    const encoding = this.encoder.update();
    this.backlog.push(encoding);
    return encoding;
  }

  /** Gives the solver all that has been encoded, the rows by way of `sink`. Returns false if the budget ran out first. */
  *load(target: LoadTarget, budget: Budget, sink: Filter = target): Task<boolean> {
    if (this.target === undefined) {
      this.target = target;
      target.brief?.(this.problem);
      this.addVariables(this.variablesOwed);
    }
    this.isFiltered ||= sink !== target;
    const { laidOut, skipsGlobals } = this.encoder;
    if (this.backlog.length > 0 && (skipsGlobals || laidOut.store.variables.integers.size > 0)) {
      this.catchUpOnIntegers(target);
    }
    for (; this.backlog.length > 0; this.backlog.shift()) {
      this.rows ??= this.rowsOf(this.backlog[0], sink);
      const { rows } = this;
      if (!(yield* exhaust({ next: () => this.asOwn(() => rows.next()) }, budget))) return false;
      this.rows = undefined;
    }
    if (!skipsGlobals) return true;
    if (this.integerRows === undefined || this.isFiltered)
      throw new Error("this solver cannot take global constraints");
    return yield* exhaust(this.integerRows.post(laidOut), budget);
  }

  /** The solver's variables for one of the problem's, lowest bit first. */
  bitsOf(variable: number): number[] {
    return this.encoder.bitsOf(variable);
  }

  /** The solver's literal for one of the problem's. */
  literalOf(literal: number): number {
    return 2 * this.bitsOf(literal >> 1)[0] + (literal & 1);
  }

  /** From values of the problem's variables to wishes for the solver's: 1, 0, or -1 for none. */
  hintOf(values: ReadonlyMap<number, number | bigint>): Int8Array {
    const bits = [...values].flatMap(([variable, value]) => {
      const excess = BigInt(value) - BigInt(this.problem.variableBounds(variable).lower);
      return this.bitsOf(variable).map((bit, at) => [bit, Number((excess >> BigInt(at)) & 1n)]);
    });
    const hint = new Int8Array(bits.reduce((length, [bit]) => Math.max(length, bit + 1), 0)).fill(-1);
    for (const [bit, value] of bits) hint[bit] = value;
    return hint;
  }

  private *rowsOf(encoding: Encoding, sink: Filter): Generator<void> {
    yield* encoding.rows(this.integerRows?.before(sink) ?? sink);
    if (this.integerRows !== undefined) yield* this.integerRows.finish();
  }

  /** The encoding is chosen when the first integers come. A later global constraint ends `binary`, and keeps its rows. */
  private catchUpOnIntegers(target: LoadTarget): void {
    const whole = target.wholeProblem?.();
    if (whole === undefined) return;
    const { laidOut, skipsGlobals } = this.encoder;
    if (whole.encoding === undefined || (skipsGlobals && whole.encoding === "binary")) {
      whole.isFiniteDomain = isFiniteDomain(laidOut.store);
      whole.isNearlyBinary = !whole.isFiniteDomain && isNearlyBinary(laidOut);
      const prefersBits = whole.isNearlyBinary || (!!whole.run.proving && !isMostlyDifferences(this.problem.store));
      whole.encoding = encodingFor(whole.asked, prefersBits, whole.run);
      if (whole.encoding !== "binary") this.integerRows = new IntegerRows(whole);
    }
    whole.source = this.isFiltered ? null : (objective, extra) => bitProgramOf(laidOut, objective, extra);
    this.integerRows?.declare(laidOut);
  }

  private addVariables(count: number): number {
    const { target } = this;
    if (target !== undefined) return this.asOwn(() => target.addVariables(count));
    this.variablesOwed += count;
    return this.variablesOwed - count;
  }

  private asOwn<Result>(add: () => Result): Result {
    return this.target?.loading ? this.target.loading(add) : add();
  }
}

/** Loads a whole problem into a solver that has no variables yet. Returns null if the budget ran out first. */
export function* load(problem: Problem, target: LoadTarget, budget: Budget, purpose?: Purpose): Task<Encoding | null> {
  const loader = new Loader(problem, purpose);
  const encoding = loader.update();
  return (yield* loader.load(target, budget)) ? encoding : null;
}
