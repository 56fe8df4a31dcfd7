/** A set of small integers with constant-time insertion, deletion and sampling. Its members are `items[0..size)`. */
export class IndexSet {
  readonly items: Int32Array;
  size = 0;
  /** One more than the index in `items`, or 0. */
  private readonly place: Int32Array;

  constructor(limit: number) {
    this.items = new Int32Array(limit);
    this.place = new Int32Array(limit);
  }

  has(item: number): boolean {
    return this.place[item] !== 0;
  }

  add(item: number): void {
    if (this.place[item] !== 0) return;
    this.items[this.size++] = item;
    this.place[item] = this.size;
  }

  delete(item: number): void {
    const place = this.place[item];
    if (place === 0) return;
    const last = this.items[--this.size];
    this.items[place - 1] = last;
    this.place[last] = place;
    this.place[item] = 0;
  }

  clear(): void {
    while (this.size > 0) this.place[this.items[--this.size]] = 0;
  }
}
