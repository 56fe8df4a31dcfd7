// The first three lists of a constraint over tasks are their starts, their sizes and their presences.

import {
  type Argument,
  constantArgument,
  type Decomposition,
  type Operands,
  type Relaxation,
  reflected,
  type Weighted,
} from "@cutplane/problem/internal";

/** It occupies [start, start + size) if its presence is 1. A size is never negative, even that of an absent task. */
export interface Task<Value = Argument> {
  readonly start: Value;
  readonly size: Value;
  readonly presence: Value;
}

export function taskLists(tasks: readonly Task[]): Argument[][] {
  return [tasks.map(({ start }) => start), tasks.map(({ size }) => size), tasks.map(({ presence }) => presence)];
}

export function tasksOf<Value>({ lists: [starts, sizes, presences] }: Operands<Value>): Task<Value>[] {
  return starts.map((start, index) => ({ start, size: sizes[index], presence: presences[index] }));
}

/** Whether no number is negative that may not be, and the demands at each time add up to the capacity at most. */
export function fits(tasks: readonly Task<number>[], demands: readonly number[], capacity: number): boolean {
  if (capacity < 0 || tasks.some(({ size }, index) => size < 0 || demands[index] < 0)) return false;
  const changes: [time: number, change: number][] = [];
  tasks.forEach(({ start, size, presence }, index) => {
    if (presence === 1 && size > 0) changes.push([start, demands[index]], [start + size, -demands[index]]);
  });
  // Ends come before starts, and the first excess ends the sum, so it stays exact.
  changes.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  let load = 0;
  for (const [, change] of changes) {
    load += change;
    if (load > capacity) return false;
  }
  return true;
}

export function requireNatural(values: readonly Argument[], into: Relaxation): void {
  for (const value of values) if (into.lower(value) < 0) into.require([[1, value]], ">=", 0);
}

/** The terms of `time` − the end of a task. */
export function gapAfter({ start, size }: Task, time: Argument): Weighted[] {
  return [
    [1, time],
    [-1, start],
    [-1, size],
  ];
}

export function canOccupy({ size, presence }: Task, into: Relaxation): boolean {
  return into.upper(size) > 0 && into.upper(presence) > 0;
}

/** The truth of Σ terms ≥ bound. */
export function truthOf(terms: readonly Weighted[], bound: number, into: Decomposition): Argument {
  const truth = into.helper(0, 1);
  into.require(terms, ">=", bound, [truth]);
  into.require(terms, "<=", bound - 1, [reflected(truth, 1)]);
  return truth;
}

export function conjunction(truths: readonly Argument[], into: Decomposition): Argument {
  const open = truths.filter((truth) => into.lower(truth) === 0);
  if (open.length <= 1) return open[0] ?? constantArgument(1);
  const all = into.helper(0, 1);
  for (const truth of open) into.require([[1, truth]], ">=", 1, [all]);
  into.require([[1, all]], ">=", 1, open);
  return all;
}

/** The truth that a task occupies any time. */
export function occupies({ size, presence }: Task, into: Decomposition): Argument {
  return into.lower(size) > 0 ? presence : conjunction([presence, truthOf([[1, size]], 1, into)], into);
}

/**
 * The areas of the tasks fit between the earliest start and the latest end. Of the three factors of an area, one may
 * vary in its term, and the others count at their lower bounds.
 */
export function requireEnergy(
  tasks: readonly Task[],
  demands: readonly Argument[],
  capacity: Argument,
  into: Relaxation,
): void {
  const terms: Weighted[] = [];
  let first = Number.POSITIVE_INFINITY;
  let last = Number.NEGATIVE_INFINITY;
  tasks.forEach(({ start, size, presence }, index) => {
    const factors = [presence, size, demands[index]];
    const open = factors.findIndex((factor) => into.lower(factor) < into.upper(factor));
    const [varying] = factors.splice(Math.max(0, open), 1);
    const weight = factors.reduce((product, factor) => product * BigInt(Math.max(0, into.lower(factor))), 1n);
    if (weight === 0n || into.upper(varying) <= 0) return;
    terms.push([weight, varying]);
    first = Math.min(first, into.lower(start));
    last = Math.max(last, into.upper(start) + into.upper(size));
  });
  if (terms.length > 1) into.require([...terms, [first - last, capacity]], "<=", 0);
}
