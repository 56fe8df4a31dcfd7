/**
 * The earliest time by which a set of tasks can all have run, one at a time: Vilím's Θ-tree. The leaves are the tasks by
 * earliest start. Node 1 is the root, and node n has the children 2n and 2n + 1.
 */
export class Envelope {
  readonly depth: number;
  private readonly firstLeaf: number;
  // By node, for the members below it.
  private readonly sizes: Float64Array;
  private readonly ends: Float64Array;

  constructor(count: number) {
    this.depth = Math.ceil(Math.log2(count));
    this.firstLeaf = 1 << this.depth;
    this.sizes = new Float64Array(2 * this.firstLeaf);
    this.ends = new Float64Array(2 * this.firstLeaf);
  }

  get end(): number {
    return this.ends[1];
  }

  clear(): void {
    const { sizes, ends } = this;
    for (let node = 1; node < sizes.length; node++) {
      sizes[node] = 0;
      ends[node] = Number.NEGATIVE_INFINITY;
    }
  }

  insert(rank: number, size: number, earliestEnd: number): void {
    const { sizes, ends } = this;
    let node = this.firstLeaf + rank;
    sizes[node] = size;
    ends[node] = earliestEnd;
    for (node >>= 1; node > 0; node >>= 1) {
      const right = 2 * node + 1;
      sizes[node] = sizes[right - 1] + sizes[right];
      ends[node] = Math.max(ends[right - 1] + sizes[right], ends[right]);
    }
  }

  /** What `end` would be without one task, which need not be a member. */
  endWithout(rank: number): number {
    const { sizes, ends } = this;
    let size = 0;
    let end = Number.NEGATIVE_INFINITY;
    for (let node = this.firstLeaf + rank; node > 1; node >>= 1) {
      const sibling = node ^ 1;
      end = node & 1 ? Math.max(ends[sibling] + size, end) : Math.max(end + sizes[sibling], ends[sibling]);
      size += sizes[sibling];
    }
    return end;
  }
}
