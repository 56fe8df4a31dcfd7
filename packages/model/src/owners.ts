// Keeps the variables of different models apart.

/** The model whose variables occur in something, or null if none does. */
export type Owner = object | null;

export interface Owned {
  readonly owner: Owner;
}

/** Returns the node, having made sure that it has no variable of another model. */
export function ownedBy<Kind extends Owned>(owner: object, node: Kind): Kind {
  if (node.owner === null || node.owner === owner) return node;
  const subject = "index" in node && "name" in node ? `"${node.name}"` : "a variable";
  throw new RangeError(`${subject} belongs to another model`);
}

export function commonOwner(nodes: readonly Owned[]): Owner {
  let owner: Owner = null;
  for (const node of nodes) owner = owner === null ? node.owner : (ownedBy(owner, node).owner ?? owner);
  return owner;
}
