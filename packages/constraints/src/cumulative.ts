// Layout: the lists of the tasks, then their demands, then the capacity alone.

import type { Integers } from "@cutplane/integers";
import {
  type Argument,
  constantArgument,
  type Decomposition,
  type Global,
  reflected,
  type Weighted,
} from "@cutplane/problem/internal";
import type { PropagatedKind, Shifted } from "./kind.ts";
import { lowerOf, upperOf } from "./shifted.ts";
import { announce, postOneAtATime } from "./tasks/orders.ts";
import {
  canOccupy,
  conjunction,
  fits,
  gapAfter,
  occupies,
  requireEnergy,
  requireNatural,
  type Task,
  taskLists,
  tasksOf,
  truthOf,
} from "./tasks/task.ts";
import { TimeTable } from "./tasks/time-table.ts";
import { mayOccupy } from "./tasks/timeline.ts";

/** At each time, the demands of the tasks that occupy it add up to the capacity at most. None of them is negative. */
export function cumulative(tasks: readonly Task[], demands: readonly Argument[], capacity: Argument): Global {
  if (tasks.length !== demands.length) {
    throw new RangeError(`cumulative needs one demand for each task, not ${demands.length} for ${tasks.length}`);
  }
  return { kind: CUMULATIVE, lists: [...taskLists(tasks), [...demands], [capacity]], constants: [] };
}

export const CUMULATIVE: PropagatedKind = {
  name: "cumulative",

  holds(values) {
    return fits(tasksOf(values), values.lists[3], values.lists[4][0]);
  },

  /** The load peaks where a task starts, so there is one sum for each task. */
  decompose(operands, into) {
    const [, sizes, , demands, [capacity]] = operands.lists;
    requireNatural([...sizes, ...demands, capacity], into);
    const users = tasksOf(operands)
      .map((task, index) => ({ ...task, demand: demands[index] }))
      .filter((user) => canOccupy(user, into) && into.upper(user.demand) > 0);
    for (const user of users) {
      const others = users.flatMap((other) => (other === user ? [] : useAt(user.start, other, other.demand, into)));
      into.require([[1, user.demand], ...others, [-1, capacity]], "<=", 0, [occupies(user, into)]);
    }
  },

  relax(operands, into) {
    requireEnergy(tasksOf(operands), operands.lists[3], operands.lists[4][0], into);
  },

  roles: (operands) => ({ tasks: tasksOf(operands) }),

  post(operands, integers) {
    const [, sizes, , demands, [capacity]] = operands.lists;
    for (const { view, offset } of [...sizes, ...demands, capacity]) integers.requireAtLeast(view, 0 - offset);
    const users = tasksOf(operands)
      .map((task, index) => ({ ...task, demand: demands[index] }))
      .filter((user) => mayOccupy(user, integers) && upperOf(integers, user.demand) > 0);
    if (users.length === 0) return;
    const exclusive = mutuallyExclusive(users, capacity, integers);
    postOneAtATime(exclusive, integers);
    const least = lowerOf(integers, capacity);
    const eachFits = users.every(({ demand }) => upperOf(integers, demand) <= least);
    if (exclusive.length === users.length && eachFits) return;
    announce(users, false, integers);
    integers.addConstraint(new TimeTable(users, capacity, integers));
  },
};

/** The terms of how much a task uses at a time. */
function useAt(time: Argument, task: Task, demand: Argument, into: Decomposition): Weighted[] {
  const { start, size, presence } = task;
  if (into.upper(time) < into.lower(start) || into.lower(time) >= into.upper(start) + into.upper(size)) return [];
  const hasStarted = truthOf(gapAfter({ ...task, size: constantArgument(0) }, time), 0, into);
  const hasEnded = truthOf(gapAfter(task, time), 0, into);
  const runs = conjunction([presence, hasStarted, reflected(hasEnded, 1)], into);
  if (into.lower(demand) === into.upper(demand)) return [[into.upper(demand), runs]];
  const use = into.helper(0, into.upper(demand));
  const excess: Weighted[] = [
    [1, use],
    [-1, demand],
  ];
  into.require(excess, "=", 0, [runs]);
  into.require([[1, use]], "<=", 0, [reflected(runs, 1)]);
  return [[1, use]];
}

/** The most tasks of which no two fit together: those with the largest demands. */
function mutuallyExclusive<User extends { readonly demand: Shifted }>(
  users: readonly User[],
  capacity: Shifted,
  integers: Integers,
): User[] {
  const least = ({ demand }: User): number => lowerOf(integers, demand);
  const most = upperOf(integers, capacity);
  const sorted = [...users].sort((a, b) => least(b) - least(a));
  const chosen = new Set(sorted.filter((user, at) => at === 0 || least(user) + least(sorted[at - 1]) > most));
  return users.filter((user) => chosen.has(user));
}
