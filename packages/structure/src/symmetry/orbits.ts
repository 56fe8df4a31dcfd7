/** Disjoint sets of vertices. */
export class Orbits {
  /** A parent, or minus the size at a root. */
  private readonly links: Int32Array;

  constructor(count: number) {
    this.links = new Int32Array(count).fill(-1);
  }

  size(vertex: number): number {
    return -this.links[this.root(vertex)];
  }

  areJoined(first: number, second: number): boolean {
    return this.root(first) === this.root(second);
  }

  join(first: number, second: number): void {
    const { links } = this;
    const [a, b] = [this.root(first), this.root(second)];
    if (a === b) return;
    const [larger, smaller] = links[a] <= links[b] ? [a, b] : [b, a];
    links[larger] += links[smaller];
    links[smaller] = larger;
  }

  private root(vertex: number): number {
    let root = vertex;
    while (this.links[root] >= 0) root = this.links[root];
    return root;
  }
}
