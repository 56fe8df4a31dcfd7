import { type Engine, holdsIn, type Incumbent, TRUE } from "@cutplane/core";
import type { BitProgram, BitSum } from "@cutplane/encoding/internal";
import type { Integers } from "@cutplane/integers";
import type { GuideStage } from "@cutplane/integers/internal";
import type { Config } from "../options/row.ts";
import type { HostedProgram } from "../parts/kinds.ts";
import type { Run } from "../parts/plan.ts";
import { IncumbentHost } from "./program-host.ts";

/** Estimated work to enter one term in a program. */
const BUILD_TICKS = 20;

/** Gives the program of what has been loaded, with these costs, and with rows that keep these sums from being negative. */
type ProgramSource = (objective: BitSum | null, extra: readonly BitSum[]) => BitProgram | null;

/**
 * What a solver keeps of a problem with general integers, to give each solve its program. Beyond the problem, the engine
 * holds a solve's assumptions, and the rows of tasks, such as those that exclude a listed solution. These hang on guards:
 * variables of the tasks' own, which are assumed while their rows count, and false otherwise.
 */
export class WholeProblem {
  readonly engine: Engine;
  readonly asked: Config["integers"];
  readonly run: Run;
  readonly isChecked: boolean;
  /** The loader sets this and the other public fields. */
  encoding: Exclude<Config["integers"], "auto"> | undefined;
  isNearlyBinary = false;
  isFiniteDomain = false;
  advice: readonly GuideStage[] = [];
  /** The propagator, once it holds an integer, and its view of each of the problem's variables that it holds. */
  integers: Integers | undefined;
  readonly views: Map<number, number> = new Map();
  readonly heldBits: number[] = [];
  /** Null if the engine may lack some of the problem's rows. */
  source: ProgramSource | null = null;
  private readonly guards = new Set<number>();
  private extra: BitSum[] = [];

  constructor(engine: Engine, asked: Config["integers"], run: Run, isChecked: boolean) {
    this.engine = engine;
    this.asked = asked;
    this.run = run;
    this.isChecked = isChecked;
  }

  /** Whether there are constraints beyond those in the engine's store. */
  get hasWholeRows(): boolean {
    return this.integers !== undefined;
  }

  get prefersProgram(): boolean {
    return this.source !== null && (this.hasWholeRows || !this.isNearlyBinary);
  }

  /** Without advice, a search over finite domains takes the smallest first, unless it is for a schedule. */
  get stages(): readonly GuideStage[] {
    if (this.advice.length > 0 || !this.isFiniteDomain || this.integers?.hasTasks) return this.advice;
    return [{ entries: [...this.views.values()], pick: "fewestValues", value: "lowest" }];
  }

  /** The literals by which a hint gives values to the propagator's integers. */
  hinted(hint: Int8Array | undefined): number[] {
    return hint ? this.heldBits.filter((bit) => hint[bit] >= 0).map((bit) => 2 * bit + 1 - hint[bit]) : [];
  }

  noteVariables(first: number, count: number): void {
    for (let variable = first; variable < first + count; variable++) this.guards.add(variable);
  }

  noteRow(
    literals: ArrayLike<number>,
    coefficients: ArrayLike<number | bigint>,
    size: number,
    degree: number | bigint,
  ): void {
    this.extra.push({
      literals: Array.from({ length: size }, (_, at) => literals[at]),
      coefficients: Array.from({ length: size }, (_, at) => BigInt(coefficients[at])),
      offset: -BigInt(degree),
    });
  }

  /** Forgets the rows of guards that are off for good. Only between solves, when all that is fixed stays so. */
  prune(): void {
    const { trail } = this.engine;
    const isOff = (literal: number): boolean =>
      (literal & 1) === 1 && this.guards.has(literal >> 1) && trail.value[literal] === TRUE && trail.isFixed(literal);
    this.extra = this.extra.filter((sum) => !alwaysHolds(given(sum, isOff)));
  }

  programFor(incumbent: Incumbent, objective: BitSum | null, assumptions: readonly number[]): HostedProgram | null {
    const assumedGuards = new Set(assumptions.filter((literal) => this.guards.has(literal >> 1)));
    const units = assumptions.map((literal): BitSum => ({ literals: [literal], coefficients: [1n], offset: -1n }));
    const sums = [...units, ...this.extra]
      .map((sum) => given(sum, (literal) => assumedGuards.has(literal)))
      .filter((sum) => !alwaysHolds(sum));
    const view = this.source?.(objective, sums);
    if (!view) return null;
    const complete = (bits: Uint8Array): boolean => {
      for (const literal of assumedGuards) bits[literal >> 1] = 1 - (literal & 1);
      return sums.every((sum) => valueAt(sum, bits) >= 0n);
    };
    const host = new IncumbentHost(incumbent, view, { complete, integers: this.integers, views: this.views });
    host.spend(BUILD_TICKS * (view.program.columns.length + view.program.columnCount));
    return { program: view.program, host };
  }
}

/** What is left of a sum once some literals are true. */
function given(sum: BitSum, isTrue: (literal: number) => boolean): BitSum {
  const [literals, coefficients]: [number[], bigint[]] = [[], []];
  let { offset } = sum;
  for (let at = 0; at < sum.literals.length; at++) {
    if (isTrue(sum.literals[at])) offset += sum.coefficients[at];
    else if (!isTrue(sum.literals[at] ^ 1)) {
      literals.push(sum.literals[at]);
      coefficients.push(sum.coefficients[at]);
    }
  }
  return { literals, coefficients, offset };
}

function alwaysHolds({ coefficients, offset }: BitSum): boolean {
  return Array.from(coefficients).reduce((least, weight) => (weight < 0n ? least + weight : least), offset) >= 0n;
}

function valueAt({ literals, coefficients, offset }: BitSum, bits: Uint8Array): bigint {
  let value = offset;
  for (let at = 0; at < literals.length; at++) if (holdsIn(bits, literals[at])) value += coefficients[at];
  return value;
}
