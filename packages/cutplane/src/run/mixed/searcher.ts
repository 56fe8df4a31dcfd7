import { type BranchAndCutOptions, MixedBranchAndCut } from "@cutplane/mip/internal";
import { fraction, type MixedHost, type MixedProgram } from "@cutplane/problem/internal";
import { SLICE } from "../../solver/opening.ts";
import type { Task } from "../../tasks/budget.ts";
import { inTurns, waitFor, within } from "../../tasks/turns.ts";
import { SystemHost, type Tally } from "./host.ts";
import { programOf } from "./program.ts";
import type { Column, System } from "./system.ts";

/** Slices for which a tree may look for a first solution before boxes take turns with it. */
const PATIENCE = 100;
/** The bits of the first box's radius, and the slices that it gets. Both grow from box to box. */
const FIRST_BITS = 3;
const FIRST_SLICES = 20;
const GROWTH = 1.5;
/** The tree's bounds are safe integers. */
const MOST_BITS = 48;

/** A search that gets a turn after each slice of a tree, and ends with it. */
export type Companion = (program: MixedProgram, host: MixedHost) => Task<void>;

/** Runs branch and cut on the systems of one solve. Its tasks watch no budget: the caller drops them. */
export class Searcher {
  private readonly tally: Tally;
  private readonly options: BranchAndCutOptions;
  private readonly companion: Companion | undefined;

  constructor(tally: Tally, options: BranchAndCutOptions, companion?: Companion) {
    this.companion = companion;
    this.tally = tally;
    this.options = options;
  }

  hostOf(system: System): SystemHost {
    return new SystemHost(system, this.tally);
  }

  /** It may end, or go on for ever, with the host still open if the relaxation or an integer is unbounded. */
  search(host: SystemHost): Task<void> {
    const hasOpenInteger = host.system.columns.some(isOpenInteger);
    return inTurns(
      [this.branch(host, this.companion), ...(hasOpenInteger ? [this.guess(host)] : [])],
      () => host.isClosed,
    );
  }

  *solved(system: System): Task<SystemHost> {
    const host = this.hostOf(system);
    yield* this.search(host);
    return host;
  }

  /** Searches within narrower columns, and hands on only the solutions. */
  searchWithin(host: SystemHost, columns: readonly Column[], slices: number): Task<void> {
    const part = this.hostOf({ ...host.system, columns });
    part.onSolution = (point): void => void host.offerExact(point);
    return within(slices, this.branch(part));
  }

  private *branch(host: SystemHost, companion?: Companion): Task<void> {
    const program = yield* programOf(host.system);
    host.columnCount = program.columnCount;
    const tree = new MixedBranchAndCut(program, host, this.options);
    const beside = companion?.(program, host);
    while (tree.run(SLICE)) {
      beside?.next();
      yield;
    }
  }

  /** A tree can dive without end along an integer that lacks a bound, so a first solution is also sought in boxes. */
  private *guess(host: SystemHost): Task<void> {
    yield* waitFor(() => host.point !== null, PATIENCE);
    for (let size = 1; host.point === null && FIRST_BITS * size <= MOST_BITS; size *= GROWTH) {
      const radius = 1n << BigInt(Math.round(FIRST_BITS * size));
      const box = host.system.columns.map((column) => (isOpenInteger(column) ? boxed(column, radius) : column));
      yield* this.searchWithin(host, box, FIRST_SLICES * size);
    }
  }
}

function isOpenInteger({ lower, upper, isReal }: Column): boolean {
  return !isReal && (lower === null || upper === null);
}

function boxed({ lower, upper }: Column, radius: bigint): Column {
  const centre = (lower ?? upper)?.numerator ?? 0n;
  return { lower: lower ?? fraction(centre - radius), upper: upper ?? fraction(centre + radius), isReal: false };
}
