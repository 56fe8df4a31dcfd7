import { element, table } from "@cutplane/constraints/internal";
import type { Argument } from "@cutplane/problem/internal";
import type { Builder } from "../builder.ts";
import { BOOL, BOOLS, INT, INTS, Misuse, type Parameter, SET } from "../call.ts";
import { type Named, predicate, type Rounds } from "../predicate.ts";
import { interval, type Ranges } from "../ranges.ts";
import { isAnnotation, isList, isSet, type Term, type Value } from "../syntax.ts";

/** Entries, row by row, with the indices of each dimension. */
interface Grid {
  readonly axes: readonly Ranges[];
  readonly entries: readonly Term[];
}

/** Written `array2d(1..2, 0..3, [...])`. A plain array has one dimension, from 1. */
function gridOf(dimensions: number, entries: Parameter<readonly Term[]>): Parameter<Grid> {
  const name = `array${dimensions}d`;
  const partsOf = (value: Value): readonly Value[] => {
    if (isList(value)) return [{ kind: "set", ranges: interval(1, value.length) }, value];
    return isAnnotation(value) && value.name === name ? value.values : [];
  };
  return {
    description:
      dimensions === 1 ? entries.description : `${entries.description} with its index sets, as ${name}(...),`,
    fits(value) {
      const parts = partsOf(value);
      return parts.length === dimensions + 1 && parts.slice(0, -1).every(isSet) && entries.fits(parts[dimensions]);
    },
    read(value) {
      const parts = partsOf(value);
      return { axes: parts.slice(0, -1).map(SET.read), entries: entries.read(parts[dimensions]) };
    },
  };
}

/** The place of two indices among the entries. A table ties them value by value, where a sum would tie only bounds. */
function placeOf(builder: Builder, indices: Argument[], [rows, columns]: readonly Ranges[], count: number): Argument {
  const place = builder.helper(0, count - 1);
  const width = columns[0][1] - columns[0][0] + 1;
  const tuple = (_: unknown, at: number): number[] => [
    rows[0][0] + Math.floor(at / width),
    columns[0][0] + (at % width),
    at,
  ];
  builder.global(table([...indices, place], Array.from({ length: count }, tuple)));
  return place;
}

const LOOKUP: Required<Rounds<[indices: readonly Term[], grid: Grid, result: Term]>> = {
  absorb(domains, indices, { axes, entries }) {
    const size = axes.reduce((size, axis) => size * (axis.length === 0 ? 0 : axis[0][1] - axis[0][0] + 1), 1);
    if (size !== entries.length || axes.some(({ length }) => length > 1)) {
      throw new Misuse("needs index ranges that fit its array");
    }
    for (const [at, index] of indices.entries()) domains.restrict(index, axes[at]);
    return size === 0;
  },
  bound: (bounder, _, { entries }, result) => bounder.among(result, entries),
  post(builder, indices, { axes, entries }, result) {
    const given = builder.allBounded(indices);
    const place =
      axes.length === 1
        ? { ...given[0], offset: given[0].offset - axes[0][0][0] }
        : placeOf(builder, given, axes, entries.length);
    builder.global(element(builder.bounded(place), builder.allBounded(entries), builder.bounded(result)));
  },
};

function lookup<Types extends unknown[]>(read: (...values: Types) => [readonly Term[], Grid, Term]): Rounds<Types> {
  return {
    absorb: (domains, ...values) => LOOKUP.absorb(domains, ...read(...values)),
    bound: (bounder, ...values) => LOOKUP.bound(bounder, ...read(...values)),
    post: (builder, ...values) => LOOKUP.post(builder, ...read(...values)),
  };
}

function elementsOf(type: string, entries: Parameter<readonly Term[]>, result: Parameter<Term>): Named[] {
  const inRow = lookup((index: Term, grid: Grid, value: Term) => [[index], grid, value]);
  const inGrid = lookup((row: Term, column: Term, grid: Grid, value: Term) => [[row, column], grid, value]);
  const names = [`array_${type}_element`, `array_var_${type}_element`, `array_var_${type}_element_nonshifted`];
  return [
    ...names.map((name) => predicate(name, [INT, gridOf(1, entries), result], inRow)),
    predicate(`array_var_${type}_element2d_nonshifted`, [INT, INT, gridOf(2, entries), result], inGrid),
  ];
}

export const ELEMENTS: readonly Named[] = [
  ...elementsOf("int", INTS, INT),
  ...elementsOf("bool", BOOLS, BOOL),
  predicate(
    "cutplane_element2d",
    [INT, INT, SET, SET, INTS, INT],
    lookup((row, column, rows, columns, entries, value) => [[row, column], { axes: [rows, columns], entries }, value]),
  ),
];
