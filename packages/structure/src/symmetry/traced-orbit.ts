import type { Formula, Steps } from "@cutplane/passes";
import type { Symmetry } from "./matcher.ts";

/** Estimated work for each image that is looked up. */
const IMAGE_TICKS = 6;

/** A symmetry that maps some of the first `from` literals of an orbit onto those from there up to `to`. */
export interface Hop {
  readonly symmetry: Symmetry;
  readonly from: number;
  readonly to: number;
}

/** The literals that a point can be mapped to, the point first, and how they were reached. */
export interface TracedOrbit {
  readonly literals: readonly number[];
  readonly hops: readonly Hop[];
  /** Each hop's symmetry is a product of these. */
  readonly generators: readonly Symmetry[];
  /** The last hop has reached the opposite of an earlier literal, so one of them is true. The orbit ends there. */
  readonly hasOpposites: boolean;
}

/** Traces the orbits along a stabiliser chain. */
export class OrbitTracer {
  private readonly formula: Formula;
  /** By literal: the symmetries that move it. */
  private readonly movers: Map<number, Symmetry[]> = new Map();
  private readonly dropped: Set<Symmetry> = new Set();

  constructor(formula: Formula, symmetries: readonly Symmetry[]) {
    this.formula = formula;
    for (const symmetry of symmetries) {
      for (const literal of symmetry.keys())
        if (!this.movers.get(literal)?.push(symmetry)) this.movers.set(literal, [symmetry]);
      formula.spend(IMAGE_TICKS * symmetry.size);
    }
  }

  /** The orbit under the symmetries that fix all points so far. Each hop takes all that its symmetry can reach. */
  *trace(point: number): Steps<TracedOrbit> {
    const reached = new Set<number>();
    const waiting = new Map<Symmetry, number[]>();
    const reach = (literal: number): void => {
      reached.add(literal);
      for (const symmetry of this.movers.get(literal) ?? []) {
        const image = symmetry.get(literal) as number;
        this.formula.spend(IMAGE_TICKS);
        if (this.dropped.has(symmetry) || reached.has(image)) continue;
        if (!waiting.get(symmetry)?.push(image)) waiting.set(symmetry, [image]);
      }
    };
    reach(point);
    const hops: Hop[] = [];
    let hasOpposites = false;
    for (const [symmetry, images] of waiting) {
      waiting.delete(symmetry);
      const from = reached.size;
      for (const image of images) if (!reached.has(image)) reach(image);
      if (reached.size > from) hops.push({ symmetry, from, to: reached.size });
      hasOpposites = images.some((image) => reached.has(image ^ 1));
      if (hasOpposites) break;
      if (this.formula.spend(images.length)) yield;
    }
    for (const symmetry of this.movers.get(point) ?? []) this.dropped.add(symmetry);
    const generators = [...new Set(hops.map(({ symmetry }) => symmetry))];
    return { literals: [...reached], hops, generators, hasOpposites };
  }
}
