import type { Integers } from "@cutplane/integers";
import type { Shifted } from "../kind.ts";
import { atLeastLiteral, lowerOf, postClause, upperOf } from "../shifted.ts";
import { Sequencing } from "./sequencing.ts";
import type { Task } from "./task.ts";
import { mayOccupy } from "./timeline.ts";

/** With more pairs that could overlap, following their arcs would cost more than branching on them gains. */
const MOST_ORDERED_PAIRS = 5000;

type Pair = readonly [Task<Shifted>, Task<Shifted>];

/** Tells the search that these are tasks. */
export function announce(tasks: readonly Task<Shifted>[], isOrdered: boolean, integers: Integers): void {
  for (const { start, presence } of tasks) {
    integers.addStart({
      view: start.view,
      offset: start.offset,
      presence: atLeastLiteral(integers, presence, 1),
      isOrdered,
    });
  }
}

/** Keeps tasks, whose sizes are not negative, from overlapping. */
export function postOneAtATime(all: readonly Task<Shifted>[], integers: Integers): void {
  const tasks = all.filter((task) => mayOccupy(task, integers));
  const pairs = collidingPairs(tasks, integers);
  if (pairs?.length === 0) return;
  const areOrdered = pairs?.every((pair) => postOrder(pair, integers)) ?? false;
  announce(tasks, areOrdered, integers);
  if (!areOrdered || tasks.length > 2) integers.addConstraint(new Sequencing(tasks, integers));
}

/** Null if there are too many. */
function collidingPairs(tasks: readonly Task<Shifted>[], integers: Integers): Pair[] | null {
  const windows = tasks.map((task) => {
    const { start, size } = task;
    return { task, from: lowerOf(integers, start), to: upperOf(integers, start) + upperOf(integers, size) };
  });
  windows.sort((a, b) => a.from - b.from);
  const pairs: Pair[] = [];
  for (let first = 0; first < windows.length; first++) {
    for (let second = first + 1; second < windows.length && windows[second].from < windows[first].to; second++) {
      if (pairs.push([windows[first].task, windows[second].task]) > MOST_ORDERED_PAIRS) return null;
    }
  }
  return pairs;
}

/**
 * Makes a literal for each order, true exactly if both tasks occupy time and come in that order. If they always occupy
 * time, one literal is the other's negation. Returns false if the numbers are too large for rows.
 */
function postOrder([first, second]: Pair, integers: Integers): boolean {
  const { engine } = integers;
  const conditions = [first.size, first.presence, second.size, second.presence]
    .filter((value) => lowerOf(integers, value) < 1)
    .map((value) => atLeastLiteral(integers, value, 1));
  const backward = 2 * engine.addVariables(1);
  const forward = conditions.length === 0 ? backward ^ 1 : 2 * engine.addVariables(1);
  if (conditions.length > 0) {
    for (const condition of conditions) {
      postClause(integers, [forward ^ 1, condition]);
      postClause(integers, [backward ^ 1, condition]);
    }
    postClause(integers, [forward ^ 1, backward ^ 1]);
    postClause(integers, [forward, backward, ...conditions.map((condition) => condition ^ 1)]);
  }
  return postPrecedence(first, second, forward, integers) && postPrecedence(second, first, backward, integers);
}

/** A fixed size is left out of the views, so that the row is an arc between two starts. */
function postPrecedence(
  { start, size }: Task<Shifted>,
  { start: next }: Task<Shifted>,
  enforcer: number,
  integers: Integers,
): boolean {
  const least = integers.lower(size.view);
  const isFixed = least === integers.upper(size.view);
  return integers.addRow({
    views: [next.view, start.view, size.view],
    weights: [1, -1, isFixed ? 0 : -1],
    degree: start.offset + size.offset - next.offset + (isFixed ? least : 0),
    enforcers: [enforcer],
  });
}
