import type { Argument, Program, Roles } from "@cutplane/problem/internal";
import type { Box } from "../integer/box-search.ts";

type Tasks = NonNullable<Roles["tasks"]>;

/** later − earlier ≥ gap. */
export interface Order {
  readonly earlier: Argument;
  readonly later: Argument;
  readonly gap: number;
}

export function valueAt({ variable, sign, offset }: Argument, values: Float64Array): number {
  return variable < 0 ? offset : sign * values[variable] + offset;
}

/**
 * Frees the starts that a box fixes, and returns the orders that take their place. Such a task keeps its size and
 * presence, and stays behind those on its resources that had ended by its start. So a gap that opens can close up.
 */
export function keepOrders(box: Box, resources: readonly Tasks[], program: Program): Order[] {
  const { lower, upper, solution } = box;
  const isKept = ({ start: { variable } }: Tasks[number]): boolean =>
    variable >= 0 && lower[variable] === upper[variable];
  const kept = resources.map((tasks) => tasks.filter(isKept));
  for (const { start, size, presence } of kept.flat()) {
    for (const { variable } of [size, presence])
      if (variable >= 0) lower[variable] = upper[variable] = solution[variable];
    lower[start.variable] = program.lower[start.variable];
    upper[start.variable] = program.upper[start.variable];
  }
  return kept.flatMap((tasks) => ordersAmong(tasks, solution));
}

/** Leaves out an order that follows from two others. */
function ordersAmong(tasks: Tasks, solution: Float64Array): Order[] {
  const spans = tasks
    .filter(({ size, presence }) => valueAt(presence, solution) === 1 && valueAt(size, solution) > 0)
    .map(({ start, size }) => ({ start, from: valueAt(start, solution), size: valueAt(size, solution) }))
    .sort((a, b) => a.from - b.from);
  const orders: Order[] = [];
  for (const [at, { start: earlier, from, size: gap }] of spans.entries()) {
    let firstEnd = Number.POSITIVE_INFINITY;
    for (let next = at + 1; next < spans.length && spans[next].from < firstEnd; next++) {
      if (spans[next].from < from + gap) continue;
      orders.push({ earlier, later: spans[next].start, gap });
      firstEnd = Math.min(firstEnd, spans[next].from + spans[next].size);
    }
  }
  return orders;
}
