import type { Fraction, MixedHost } from "@cutplane/problem/internal";
import { addFractions, fraction, subtractFractions, ZERO } from "@cutplane/problem/internal";
import { NeighbourhoodSearchHost, RestrictedSearchHost } from "../restriction/hosts.ts";

type Verdict = ReturnType<MixedHost["offerExact"]>;

export class RestrictedMixedHost extends RestrictedSearchHost<MixedHost> implements MixedHost {
  private outerCost: Fraction | null = null;
  private innerCost: Fraction | null = null;

  get bestCost(): Fraction | null {
    const { bestCost } = this.outer;
    if (bestCost !== this.outerCost) {
      this.outerCost = bestCost;
      this.innerCost = bestCost && subtractFractions(bestCost, fraction(this.restriction.offset));
    }
    return this.innerCost;
  }

  offerExact(values: readonly Fraction[]): Verdict {
    return this.outer.offerExact(this.expandedPoint(values));
  }

  raiseBound(cost: Fraction): void {
    this.outer.raiseBound(addFractions(cost, fraction(this.restriction.offset)));
  }

  concludeUnbounded(point: readonly Fraction[], ray: readonly Fraction[]): void {
    this.outer.concludeUnbounded(
      this.expandedPoint(point),
      this.merged(ray, () => ZERO),
    );
  }

  private expandedPoint(values: readonly Fraction[]): Fraction[] {
    return this.merged(values, (column) => fraction(this.restriction.fixed[column]));
  }

  /** By outer column. */
  private merged(values: readonly Fraction[], valueOfGone: (column: number) => Fraction): Fraction[] {
    const { origins, fixed } = this.restriction;
    let next = 0;
    return Array.from(fixed, (_, column) => (origins[next] === column ? values[next++] : valueOfGone(column)));
  }
}

export class MixedNeighbourhoodHost extends NeighbourhoodSearchHost<MixedHost> implements MixedHost {
  get bestCost(): Fraction | null {
    return this.outer.bestCost;
  }

  offerExact(values: readonly Fraction[]): Verdict {
    return this.noted(this.outer.offerExact(values));
  }

  concludeUnbounded(point: readonly Fraction[], ray: readonly Fraction[]): void {
    this.outer.concludeUnbounded(point, ray);
  }

  raiseBound(): void {}
}
