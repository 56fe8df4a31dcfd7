// Global constraints. Everything is checked here, at the user's call, so that requiring one cannot fail half way.

import * as kinds from "@cutplane/constraints/internal";
import type { Argument } from "@cutplane/problem/internal";
import { shifted, toDecimal } from "./decimals.ts";
import { aligned, rangeOf, whole } from "./forms.ts";
import { GlobalNode } from "./global-node.ts";
import { kindOf } from "./integers.ts";
import { spread, toArray } from "./lists.ts";
import { Conjunction, flatten, type Linear, type Node, Sum, type Truth, toNode, toTruth, total } from "./nodes.ts";
import { refuseEither } from "./obstacles.ts";
import { commonOwner, type Owned, type Owner } from "./owners.ts";
import type { Condition, GlobalConstraint, Interval, Nested, Operand } from "./types.ts";

type Rows = Iterable<Iterable<number | bigint>>;

/** No two of the operands are equal. Takes operands, lists of them, or both. */
export function allDifferent(...operands: Nested<Operand>[]): GlobalConstraint {
  const nodes = spread<Operand>(operands).map(toNode);
  const values = valuesOf(nodes, "allDifferent");
  return constraint("allDifferent", nodes, (argumentOf) => kinds.allDifferent(values.map(argumentOf)));
}

/** The operands, in order, equal one of the rows. */
export function inTable(operands: Iterable<Operand>, rows: Rows): GlobalConstraint {
  return table("inTable", operands, rows, true);
}

/** The operands, in order, equal none of the rows. */
export function notInTable(operands: Iterable<Operand>, rows: Rows): GlobalConstraint {
  return table("notInTable", operands, rows, false);
}

/** Going from each place `i` to place `successors[i]` makes one round trip through them all. Places count from 0. */
export function circuit(successors: Iterable<Operand>): GlobalConstraint {
  const nodes = toArray(successors, "the successors").map(toNode);
  const values = valuesOf(nodes, "circuit").map((value) => whole(value, "a successor"));
  return constraint("circuit", nodes, (argumentOf) => kinds.circuit(values.map(argumentOf)));
}

/** The time from `start` up to `start + size`, which is left out. With `present`, it is taken only if that is true. */
export function interval(start: Operand, size: Operand, present?: Condition): Interval {
  return new IntervalNode(toNode(start), toNode(size), present === undefined ? null : toTruth(present));
}

/** No two of the intervals share any time. Takes intervals, lists of them, or both. */
export function noOverlap(...intervals: Nested<Interval>[]): GlobalConstraint {
  const nodes = spread<Interval>(intervals).map(toInterval);
  const tasks = tasksOf(nodes, "noOverlap");
  return constraint("noOverlap", nodes, (argumentOf) => kinds.noOverlap(tasks(argumentOf)));
}

/** At any time, the demands of the intervals that hold it add up to at most the capacity. */
export function cumulative(
  intervals: Iterable<Interval>,
  demands: Iterable<Operand>,
  capacity: Operand,
): GlobalConstraint {
  const nodes = toArray(intervals, "the intervals").map(toInterval);
  const amounts = [capacity, ...toArray(demands, "the demands")].map(toNode);
  if (amounts.length - 1 !== nodes.length) {
    throw new RangeError(`cumulative needs a demand for each of ${nodes.length} intervals, not ${amounts.length - 1}`);
  }
  const tasks = tasksOf(nodes, "cumulative");
  const [limit, ...uses] = valuesOf(amounts, "cumulative");
  checkNotNegative(limit, "a capacity");
  for (const use of uses) checkNotNegative(use, "a demand");
  return constraint("cumulative", [...nodes, ...amounts], (argumentOf) =>
    kinds.cumulative(tasks(argumentOf), uses.map(argumentOf), argumentOf(limit)),
  );
}

class IntervalNode implements Interval {
  readonly start: Node;
  readonly size: Node;
  readonly end: Node;
  readonly present: Truth;
  /** As a number, which is a plain constant if the interval is not optional. */
  readonly presence: Node;
  readonly owner: Owner;

  constructor(start: Node, size: Node, present: Truth | null) {
    if (present !== null) refuseEither(present, "interval");
    this.start = start;
    this.size = size;
    this.end = new Sum([start, size]);
    this.present = present ?? new Conjunction([]);
    this.presence = present ?? toNode(1);
    this.owner = commonOwner([this.end, this.present]);
    checkNotNegative(valuesOf([size, start, this.end], "interval")[0], "the size of an interval");
  }
}

function toInterval(given: Interval): IntervalNode {
  if (given instanceof IntervalNode) return given;
  throw new TypeError(`expected what interval(start, size) returns, not ${kindOf(given)}`);
}

function tasksOf(
  intervals: readonly IntervalNode[],
  user: string,
): (argumentOf: (value: Linear) => Argument) => kinds.Task[] {
  const times = valuesOf(
    intervals.flatMap(({ start, size }) => [start, size]),
    user,
  );
  return (argumentOf) =>
    intervals.map(({ presence }, at) => ({
      start: argumentOf(times[2 * at]),
      size: argumentOf(times[2 * at + 1]),
      presence: argumentOf(flatten(presence)),
    }));
}

function table(name: string, operands: Iterable<Operand>, rows: Rows, isAllowed: boolean): GlobalConstraint {
  const nodes = toArray(operands, `the first argument of ${name}`).map(toNode);
  if (nodes.length === 0) throw new RangeError(`${name} needs at least one operand`);
  const values = nodes.map((node) => valuesOf([node], name)[0]);
  const ranges = values.map((value) => rangeOf(value, name));
  /** NaN for an entry that its operand can never equal. */
  const unitsOf = (entry: number | bigint, column: number): number => {
    const { units, decimals } = toDecimal(entry, "an entry of a table");
    if (decimals > values[column].decimals) return Number.NaN;
    const scaled = shifted(units, values[column].decimals - decimals);
    return scaled < ranges[column].lower || scaled > ranges[column].upper ? Number.NaN : Number(scaled);
  };
  const scaledRows = toArray(rows, "a table").map((row, at) => {
    const entries = toArray(row, "a row of a table");
    if (entries.length === nodes.length) return entries.map(unitsOf);
    throw new RangeError(`row ${at} of the table must have ${nodes.length} entries, not ${entries.length}`);
  });
  const possible = scaledRows.filter((row) => !row.some(Number.isNaN));
  return constraint(name, nodes, (argumentOf) => kinds.table(values.map(argumentOf), possible, isAllowed));
}

/** The nodes in common units, as a global constraint can take them. */
function valuesOf(nodes: readonly Node[], user: string): Linear[] {
  const values = aligned(nodes.map((node) => total(flatten(node), `an operand of ${user}`)));
  for (const value of values) rangeOf(value, user);
  return values;
}

function checkNotNegative(value: Linear, role: string): void {
  if (rangeOf(value, role).lower < 0n) throw new RangeError(`${role} cannot be negative, and its bounds allow that`);
}

function constraint(name: string, parts: readonly Owned[], build: GlobalNode<Linear>["build"]): GlobalConstraint {
  return new GlobalNode(name, commonOwner(parts), build) as unknown as GlobalConstraint;
}
