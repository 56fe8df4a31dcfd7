// Finds sets of nodes that a fractional tour leaves less than once. Floating point only suggests them.

/** Weights below this are noise. */
const NOISE = 1e-6;
/** A tour crosses the border of a set twice. A set is worth a row if the point does so less than this often. */
const VIOLATED = 1.99;

export interface WeightedArc {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

/**
 * The components of the arcs' graph, or if it is connected, cuts of low weight that include a minimum one.
 * Each node's arcs should weigh 1 in each direction.
 */
export function thinSets(count: number, arcs: readonly WeightedArc[], spend: (work: number) => void): number[][] {
  const used = arcs.filter(({ weight }) => weight > NOISE);
  const components = groupsOf(count, used);
  if (components.length > 1) return components;
  // Taking in a node that is tied to a set by a whole edge makes the set's border no heavier.
  const edges = new Map<number, WeightedArc>();
  for (const { from, to, weight } of used) {
    const key = Math.min(from, to) * count + Math.max(from, to);
    edges.set(key, { from, to, weight: weight + (edges.get(key)?.weight ?? 0) });
  }
  const groups = groupsOf(
    count,
    [...edges.values()].filter(({ weight }) => weight > 1 - NOISE),
  );
  spend(groups.length ** 3);
  return phaseCuts(groups, weightsBetween(groups, used));
}

/** The nodes that the arcs connect, whatever their directions. */
function groupsOf(count: number, arcs: readonly WeightedArc[]): number[][] {
  const groupOf = Array.from({ length: count }, (_, node) => [node]);
  for (const { from, to } of arcs) {
    if (groupOf[from] === groupOf[to]) continue;
    const [smaller, larger] = [groupOf[from], groupOf[to]].sort((a, b) => a.length - b.length);
    for (const node of smaller) {
      larger.push(node);
      groupOf[node] = larger;
    }
  }
  return [...new Set(groupOf)];
}

function weightsBetween(groups: readonly number[][], arcs: readonly WeightedArc[]): Float64Array[] {
  const places = new Map(groups.flatMap((nodes, place) => nodes.map((node) => [node, place] as const)));
  const weights = groups.map(() => new Float64Array(groups.length));
  for (const { from, to, weight } of arcs) {
    const [one, other] = [places.get(from) as number, places.get(to) as number];
    weights[one][other] += weight;
    weights[other][one] += weight;
  }
  return weights;
}

/** Stoer and Wagner: orders the groups by how tightly each is tied to those before it, cuts off the last, and merges it. */
function phaseCuts(groups: number[][], weights: Float64Array[]): number[][] {
  const found: number[][] = [];
  const order = groups.map((_, group) => group);
  const tie = new Float64Array(groups.length);
  while (order.length > 1) {
    tie.fill(0);
    for (let next = 1; next < order.length; next++) {
      const added = weights[order[next - 1]];
      let best = next;
      for (let at = next; at < order.length; at++) {
        tie[order[at]] += added[order[at]];
        if (tie[order[at]] > tie[order[best]]) best = at;
      }
      [order[next], order[best]] = [order[best], order[next]];
    }
    const last = order.pop() as number;
    const before = order[order.length - 1];
    if (tie[last] < VIOLATED) found.push(groups[last]);
    groups[before] = [...groups[before], ...groups[last]];
    for (const other of order) weights[other][before] = weights[before][other] += weights[last][other];
  }
  return found;
}
