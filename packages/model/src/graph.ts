/** Fills `known` for `root`, each node after those that `needs` lists for it. It does not recurse. */
export function computeUpwards<Node, Value>(
  root: Node,
  known: { has(node: Node): boolean; set(node: Node, value: Value): void },
  needs: (node: Node) => readonly Node[],
  compute: (node: Node) => Value,
): void {
  const stack = [root];
  for (let node = stack.at(-1); node !== undefined; node = stack.at(-1)) {
    if (known.has(node)) {
      stack.pop();
      continue;
    }
    const depth = stack.length;
    for (const needed of needs(node)) if (!known.has(needed)) stack.push(needed);
    if (stack.length === depth) known.set(node, compute(node));
  }
}
