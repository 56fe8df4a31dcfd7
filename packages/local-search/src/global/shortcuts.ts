import type { Argument, Program, ProgramHost, Roles } from "@cutplane/problem/internal";
import type { Neighbourhood } from "../integer/neighbourhoods.ts";
import { valueAt } from "./orders.ts";
import { Tour } from "./tour.ts";

/** A kick needs four nodes, and a table of costs grows with their square. */
const NODES = { least: 4, most: 2000 };
/** The work that one search of a tour takes for each node, at the largest size. */
const WORK_PER_NODE = 40_000;
/** The cost of an arc that the bounds rule out. */
const FORBIDDEN = 2 ** 40;

/** An amount that is looked up by a node's successor. */
type Leg = Required<Pick<Roles, "lookup" | "result">>;

/**
 * For each route whose arcs have costs: a neighbourhood that fixes it to a tour that local search has shortened.
 * That search knows of no other constraint and its costs are a guess, so the tour is only a proposal.
 */
export function shortcutsFor(roles: readonly Roles[], linear: Program, host: ProgramHost): Neighbourhood[] {
  const legsByColumn = new Map<number, Leg[]>();
  for (const { lookup, result } of roles) {
    if (lookup === undefined || result === undefined || lookup.index.variable < 0 || result.variable < 0) continue;
    const column = lookup.index.variable;
    const isTable = lookup.entries.every(({ variable }) => variable < 0);
    if (isTable) legsByColumn.set(column, [...(legsByColumn.get(column) ?? []), { lookup, result }]);
  }
  return roles.flatMap(({ successors = [] }) => {
    const legs = successors.map(({ variable }) => legsByColumn.get(variable) ?? []);
    if (legs.length < NODES.least || legs.length > NODES.most || legs.flat().length === 0) return [];
    let tour: Tour | undefined;
    const shortcut: Neighbourhood = ({ solution, size, random, lower, upper }) => {
      tour ??= new Tour(arcCosts(successors, legs, linear));
      const before = tour.work;
      const current = successors.map((successor) => valueAt(successor, solution));
      const shorter = tour.shorten(current, size * WORK_PER_NODE * successors.length, random);
      host.spend(tour.work - before);
      for (const [node, successor] of successors.entries()) {
        const { variable } = successor;
        if (variable >= 0) lower[variable] = upper[variable] = valueFor(successor, shorter[node]);
      }
    };
    return [shortcut];
  });
}

/** If the objective names no leg, it is taken to be their sum. */
function arcCosts(successors: readonly Argument[], legs: readonly Leg[][], linear: Program): Float64Array[] {
  const costOf = ({ result }: Leg): number => result.sign * linear.costs[result.variable];
  const weightOf = legs.flat().some((leg) => costOf(leg) !== 0) ? costOf : (): number => 1;
  return successors.map((successor, from) =>
    Float64Array.from(successors, (_, to) => {
      const { variable, offset } = successor;
      if (variable < 0) return to === offset ? 0 : FORBIDDEN;
      const value = valueFor(successor, to);
      if (to === from || value < linear.lower[variable] || value > linear.upper[variable]) return FORBIDDEN;
      let sum = 0;
      for (const leg of legs[from]) {
        const { index, entries } = leg.lookup;
        const entry = entries[index.sign * value + index.offset];
        sum += entry === undefined ? FORBIDDEN : weightOf(leg) * entry.offset;
      }
      return sum;
    }),
  );
}

/** The value of an argument's variable that makes it this node. */
function valueFor({ sign, offset }: Argument, node: number): number {
  return sign * (node - offset) + 0;
}
