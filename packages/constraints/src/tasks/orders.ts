import type { Integers } from "@cutplane/integers";
import type { Shifted } from "../kind.ts";
import { Sequencing } from "./sequencing.ts";
import type { Task } from "./task.ts";
import { mayOccupy } from "./timeline.ts";

/** With more pairs that could overlap, following their arcs would cost more than branching on them gains. */
const MOST_ORDERED_PAIRS = 5000;

type Pair = readonly [Task<Shifted>, Task<Shifted>];

/** Keeps tasks, whose sizes are not negative, from overlapping. */
export function postOneAtATime(all: readonly Task<Shifted>[], integers: Integers): void {
  const tasks = all.filter((task) => mayOccupy(task, integers));
  const pairs = collidingPairs(tasks, integers);
  if (pairs?.length === 0) return;
  const areOrdered = pairs?.every((pair) => postOrder(pair, integers)) ?? false;
  if (!areOrdered || tasks.length > 2) integers.addConstraint(new Sequencing(tasks, integers));
}

/** Null if there are too many. */
function collidingPairs(tasks: readonly Task<Shifted>[], integers: Integers): Pair[] | null {
  const windows = tasks.map((task) => {
    const { start, size } = task;
    const from = integers.lower(start.view) + start.offset;
    return { task, from, to: integers.upper(start.view) + start.offset + integers.upper(size.view) + size.offset };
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
    .filter(({ view, offset }) => integers.lower(view) + offset < 1)
    .map(({ view, offset }) => integers.atLeast(view, 1 - offset));
  const backward = 2 * engine.addVariables(1);
  const forward = conditions.length === 0 ? backward ^ 1 : 2 * engine.addVariables(1);
  if (conditions.length > 0) {
    for (const condition of conditions) {
      addClause([forward ^ 1, condition], integers);
      addClause([backward ^ 1, condition], integers);
    }
    addClause([forward ^ 1, backward ^ 1], integers);
    addClause([forward, backward, ...conditions.map((condition) => condition ^ 1)], integers);
  }
  return postPrecedence(first, second, forward, integers) && postPrecedence(second, first, backward, integers);
}

function addClause(literals: readonly number[], integers: Integers): void {
  integers.addRow({ views: [], weights: [], literals, coefficients: literals.map(() => 1), degree: 1 });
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
