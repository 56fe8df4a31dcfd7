import type { Cause, IntegerConstraint, Integers, Point, Reason } from "@cutplane/integers";
import type { Operands } from "@cutplane/problem/internal";
import type { Shifted } from "./kind.ts";

const NO_NODE = -1;

/** By node: the literals of its arcs, by the node that they lead to. */
type Arcs = readonly ReadonlyMap<number, number>[];

/** Rows let one arc leave and one enter each node, and a propagator keeps short cycles from closing. */
export function postCircuit(
  { lists: [successors] }: Operands<Shifted>,
  integers: Integers,
  holds: (values: Operands<number>) => boolean,
): void {
  const count = successors.length;
  const entering = successors.map((): number[] => []);
  const arcs = successors.map(({ view, offset }, from) => {
    const leaving = new Map<number, number>();
    integers.requireAtLeast(view, 0 - offset);
    integers.requireAtLeast(view ^ 1, offset + 1 - count);
    const last = Math.min(count - 1, integers.upper(view) + offset);
    for (let to = Math.max(0, integers.lower(view) + offset); to <= last; to++) {
      const arc = integers.equals(view, to - offset);
      if (to === from && count > 1) addExactly(0, [arc], integers);
      else {
        leaving.set(to, arc);
        entering[to].push(arc);
      }
    }
    addExactly(1, [...leaving.values()], integers);
    return leaving;
  });
  for (const literals of entering) addExactly(1, literals, integers);
  integers.addConstraint(new Paths(successors, arcs, integers, holds));
}

function addExactly(count: number, literals: readonly number[], integers: Integers): void {
  for (const sign of [1, -1]) {
    integers.addRow({ views: [], weights: [], literals, coefficients: literals.map(() => sign), degree: sign * count });
  }
}

/**
 * The chosen arcs form paths. Unless a path has all nodes, its last node must not lead back to its first.
 * A note is first node · node count + number of arcs. The path is found again from the arcs that were true then.
 */
class Paths implements IntegerConstraint, Cause {
  readonly views: readonly number[];
  readonly literals: readonly number[];
  private readonly successors: readonly Shifted[];
  private readonly arcs: Arcs;
  private readonly integers: Integers;
  private readonly isCircuit: (values: Operands<number>) => boolean;
  /** Scratch space, by node. */
  private readonly next: Int32Array;
  private readonly isEntered: Uint8Array;
  private readonly isVisited: Uint8Array;

  constructor(
    successors: readonly Shifted[],
    arcs: Arcs,
    integers: Integers,
    holds: (values: Operands<number>) => boolean,
  ) {
    this.successors = successors;
    this.arcs = arcs;
    this.integers = integers;
    this.isCircuit = holds;
    this.views = successors.map(({ view }) => view);
    this.literals = arcs.flatMap((leaving) => [...leaving.values()]);
    this.next = new Int32Array(successors.length);
    this.isEntered = new Uint8Array(successors.length);
    this.isVisited = new Uint8Array(successors.length);
  }

  holds(point: Point): boolean {
    return this.isCircuit({
      lists: [this.successors.map(({ view, offset }) => point.value(view) + offset)],
      constants: [],
    });
  }

  propagate(): boolean {
    const { next, isEntered, isVisited, arcs, integers } = this;
    const count = next.length;
    isEntered.fill(0);
    isVisited.fill(0);
    for (let node = 0; node < count; node++) {
      next[node] = this.chosenSuccessor(node, integers);
      if (next[node] === NO_NODE) continue;
      // Two arcs enter one node, which the rows are about to refute.
      if (isEntered[next[node]] === 1) return true;
      isEntered[next[node]] = 1;
    }
    for (let first = 0; first < count; first++) {
      if (isEntered[first] === 1) continue;
      let [last, length] = [first, 1];
      for (; next[last] !== NO_NODE; last = next[last], length++) isVisited[next[last]] = 1;
      isVisited[first] = 1;
      const closing = length < count ? arcs[last].get(first) : undefined;
      if (closing !== undefined && !integers.setLiteral(closing ^ 1, this, first * count + length - 1)) return false;
    }
    // What no path has visited lies on cycles.
    const first = isVisited.indexOf(0);
    if (first < 0) return true;
    let length = 1;
    for (let node = next[first]; node !== first; node = next[node]) length++;
    return length === count || integers.fail(this, first * count + length);
  }

  explain(reason: Reason, note: number): void {
    const count = this.next.length;
    for (let node = Math.floor(note / count), left = note % count; left > 0; left--) {
      const next = this.chosenSuccessor(node, reason);
      reason.literal(this.arcs[node].get(next) as number);
      node = next;
    }
  }

  private chosenSuccessor(node: number, state: Pick<Reason, "lower" | "isTrue">): number {
    const { view, offset } = this.successors[node];
    const least = state.lower(view) + offset;
    const arc = this.arcs[node].get(least);
    return arc !== undefined && state.isTrue(arc) ? least : NO_NODE;
  }
}
