import type { ProgramHost, SearchHost } from "@cutplane/problem/internal";
import type { Restriction } from "./restrict.ts";

type Verdict = ReturnType<ProgramHost["offer"]>;

/** Passes on all that is proved within some bounds, so these must hold every wanted solution. */
export class RestrictedSearchHost<Host extends SearchHost> implements SearchHost {
  protected readonly outer: Host;
  protected readonly restriction: Restriction;
  private outerBest: Float64Array | null = null;
  private innerBest: Float64Array | null = null;

  constructor(outer: Host, restriction: Restriction) {
    this.outer = outer;
    this.restriction = restriction;
  }

  /** It may lie outside the bounds, and differ on the fixed columns. */
  get best(): Float64Array | null {
    const { best } = this.outer;
    if (best !== this.outerBest) {
      this.outerBest = best;
      this.innerBest = best && Float64Array.from(this.restriction.origins, (column) => best[column]);
    }
    return this.innerBest;
  }

  get isClosed(): boolean {
    return this.outer.isClosed;
  }

  get work(): number {
    return this.outer.work;
  }

  conclude(): void {
    this.outer.conclude();
  }

  restrict(column: number, lower: number, upper: number): void {
    this.outer.restrict(this.restriction.origins[column], lower, upper);
  }

  narrow(lower: Float64Array, upper: Float64Array): void {
    const { origins } = this.restriction;
    const outerLower = this.expanded(lower);
    const outerUpper = this.expanded(upper);
    this.outer.narrow(outerLower, outerUpper);
    for (let column = 0; column < origins.length; column++) {
      lower[column] = outerLower[origins[column]];
      upper[column] = outerUpper[origins[column]];
    }
  }

  spend(work: number): void {
    this.outer.spend(work);
  }

  count(name: string, amount?: number): void {
    this.outer.count(name, amount);
  }

  random(): number {
    return this.outer.random();
  }

  protected expanded(values: Float64Array): Float64Array {
    const { origins, fixed } = this.restriction;
    const outer = fixed.slice();
    for (let column = 0; column < origins.length; column++) outer[origins[column]] = values[column];
    return outer;
  }
}

export class RestrictedHost extends RestrictedSearchHost<ProgramHost> implements ProgramHost {
  get limit(): bigint | null {
    const { limit } = this.outer;
    return limit === null ? null : limit - this.restriction.offset;
  }

  get lower(): bigint | null {
    const { lower } = this.outer;
    return lower === null ? null : lower - this.restriction.offset;
  }

  offer(values: Float64Array): Verdict {
    return this.outer.offer(this.expanded(values));
  }

  raiseLower(cost: bigint): void {
    this.outer.raiseLower(cost + this.restriction.offset);
  }
}

/** For a sub-tree, whose bounds are a guess: solutions are passed on, and nothing that it proves. */
export class NeighbourhoodSearchHost<Host extends SearchHost> implements SearchHost {
  hasImproved = false;
  isExhausted = false;
  protected readonly outer: Host;

  constructor(outer: Host) {
    this.outer = outer;
  }

  get best(): Float64Array | null {
    return this.outer.best;
  }

  get isClosed(): boolean {
    return this.isExhausted || this.outer.isClosed;
  }

  get work(): number {
    return this.outer.work;
  }

  conclude(): void {
    this.isExhausted = true;
  }

  spend(work: number): void {
    this.outer.spend(work);
  }

  random(): number {
    return this.outer.random();
  }

  restrict(): void {}

  narrow(): void {}

  count(): void {}

  protected noted(verdict: Verdict): Verdict {
    if (verdict === "taken") this.hasImproved = true;
    return verdict;
  }
}

export class NeighbourhoodHost extends NeighbourhoodSearchHost<ProgramHost> implements ProgramHost {
  get limit(): bigint | null {
    return this.outer.limit;
  }

  get lower(): bigint | null {
    return this.outer.lower;
  }

  offer(values: Float64Array): Verdict {
    return this.noted(this.outer.offer(values));
  }

  raiseLower(): void {}
}
