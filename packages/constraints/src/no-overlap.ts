// Layout: the lists of the tasks, and no more.

import {
  type Argument,
  constantArgument,
  type Decomposition,
  type Global,
  type Relaxation,
  reflected,
} from "@cutplane/problem/internal";
import type { PropagatedKind } from "./kind.ts";
import { postOneAtATime } from "./tasks/orders.ts";
import {
  canOccupy,
  fits,
  gapAfter,
  occupies,
  requireEnergy,
  requireNatural,
  type Task,
  taskLists,
  tasksOf,
} from "./tasks/task.ts";

/** No time is occupied by two of the tasks. */
export function noOverlap(tasks: readonly Task[]): Global {
  return { kind: NO_OVERLAP, lists: taskLists(tasks), constants: [] };
}

export const NO_OVERLAP: PropagatedKind = {
  name: "noOverlap",

  holds(values) {
    const tasks = tasksOf(values);
    return fits(tasks, new Array(tasks.length).fill(1), 1);
  },

  decompose(operands, into) {
    requireNatural(operands.lists[1], into);
    const tasks = tasksOf(operands).filter((task) => canOccupy(task, into));
    const occupying = tasks.map((task) => occupies(task, into));
    for (let second = 1; second < tasks.length; second++) {
      for (let first = 0; first < second; first++) {
        separate(tasks[first], tasks[second], [occupying[first], occupying[second]], into);
      }
    }
  },

  relax(operands, into) {
    const one = constantArgument(1);
    const tasks = tasksOf(operands);
    requireEnergy(tasks, new Array(tasks.length).fill(one), one, into);
  },

  roles: (operands) => ({ tasks: tasksOf(operands) }),

  post(operands, integers) {
    for (const { view, offset } of operands.lists[1]) integers.requireAtLeast(view, 0 - offset);
    postOneAtATime(tasksOf(operands), integers);
  },
};

/** The helper is 1 exactly if both tasks occupy time and the first comes first. */
function separate(first: Task, second: Task, occupying: readonly Argument[], into: Decomposition): void {
  if (isAlwaysBefore(first, second, into) || isAlwaysBefore(second, first, into)) return;
  const conditions = occupying.filter((truth) => into.lower(truth) === 0);
  const isInOrder = into.helper(0, 1);
  for (const truth of conditions) into.require([[1, truth]], ">=", 1, [isInOrder]);
  into.require(gapAfter(first, second.start), ">=", 0, [isInOrder]);
  into.require(gapAfter(second, first.start), ">=", 0, [reflected(isInOrder, 1), ...conditions]);
}

function isAlwaysBefore({ start, size }: Task, other: Task, into: Relaxation): boolean {
  return into.upper(start) + into.upper(size) <= into.lower(other.start);
}
