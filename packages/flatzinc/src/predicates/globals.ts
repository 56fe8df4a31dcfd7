// The predicates that Cutplane's MiniZinc library declares.

import { allDifferent, circuit, cumulative, noOverlap, table } from "@cutplane/constraints/internal";
import type { Argument } from "@cutplane/problem/internal";
import type { Builder } from "../builder.ts";
import { BOOLS, FIXED, FIXEDS, INT, INTS, Misuse, requireSameLength } from "../call.ts";
import { type Domains, MODERATE } from "../domains.ts";
import { type Named, predicate } from "../predicate.ts";
import { interval } from "../ranges.ts";
import type { Term } from "../syntax.ts";

type Terms = readonly Term[];

function tasksOf(builder: Builder, ...lists: [Terms, Terms, Terms]): Record<"start" | "size" | "presence", Argument>[] {
  requireSameLength(...lists);
  const [starts, sizes, presences] = lists.map((list) => builder.allBounded(list));
  return starts.map((start, at) => ({ start, size: sizes[at], presence: presences[at] }));
}

/** It is never all that a constraint says. */
function keepNatural(domains: Domains, terms: Terms): false {
  for (const term of terms) domains.restrict(term, interval(0, Infinity));
  return false;
}

function rowsOf({ length: width }: Terms, cells: readonly number[]): number[][] {
  if (cells.length % width !== 0) throw new Misuse("needs at least one variable, and whole rows");
  const rows = Array.from({ length: cells.length / width }, (_, row) => cells.slice(row * width, (row + 1) * width));
  // No variable of a global constraint reaches the others.
  return rows.filter((row) => row.every((cell) => Math.abs(cell) < MODERATE));
}

export const GLOBALS: readonly Named[] = [
  predicate("fzn_all_different_int", [INTS], {
    post: (builder, terms) => builder.global(allDifferent(builder.allBounded(terms))),
  }),
  predicate("cutplane_table", [INTS, FIXEDS], {
    bound(bounder, terms, cells) {
      for (const [column, term] of terms.entries()) {
        bounder.among(
          term,
          cells.filter((_, at) => at % terms.length === column),
        );
      }
    },
    post: (builder, terms, cells) => builder.global(table(builder.allBounded(terms), rowsOf(terms, cells))),
  }),
  predicate("cutplane_circuit", [INTS, FIXED], {
    absorb(domains, successors, first) {
      // In MiniZinc no node follows itself, not even a lone one.
      const nodes = successors.length === 1 ? [] : interval(first, first + successors.length - 1);
      for (const successor of successors) domains.restrict(successor, nodes);
      return successors.length <= 1;
    },
    post(builder, successors, first) {
      const nodes = builder.allBounded(successors).map((node) => ({ ...node, offset: node.offset - first }));
      builder.global(circuit(builder.allBounded(nodes)));
    },
  }),
  predicate("cutplane_disjunctive", [INTS, INTS, BOOLS], {
    absorb: (domains, ...[, sizes]) => keepNatural(domains, sizes),
    post: (builder, starts, sizes, presences) => builder.global(noOverlap(tasksOf(builder, starts, sizes, presences))),
  }),
  predicate("cutplane_cumulative", [INTS, INTS, BOOLS, INTS, INT], {
    absorb: (domains, _, sizes, __, demands, capacity) => keepNatural(domains, [...sizes, ...demands, capacity]),
    post(builder, starts, sizes, presences, demands, capacity) {
      requireSameLength(starts, demands);
      const tasks = tasksOf(builder, starts, sizes, presences);
      builder.global(cumulative(tasks, builder.allBounded(demands), builder.bounded(capacity)));
    },
  }),
];
