import { withRoom } from "@cutplane/core";
import { Layer, NO_LINK } from "./layer.ts";
import {
  CLAUSE,
  COEFFICIENTS,
  DEGREE,
  DELETED,
  FLAGS,
  KIND,
  LARGEST,
  LEARNED,
  MARGIN,
  PLACES,
  QUEUED,
  SIZE,
  WIDE,
} from "./records.ts";

/** The constraints that are not clauses. A wide one keeps a negative margin, and so is read whenever it loses a term. */
export class CountedLayer extends Layer {
  /** By half a link: the coefficient. */
  private amounts: Float64Array = new Float64Array(0);

  /** Counts all new literals before it reads a constraint, and reads a violated one first. */
  advance(): number {
    const { assignment, suspects } = this;
    const { words, doubles } = this.records;
    while (this.head < assignment.size) this.visit(assignment.trail[this.head++] ^ 1);
    for (let at = 0; at < suspects.length; at++) {
      const record = suspects[at];
      const first = words[record + KIND];
      if (doubles[first + MARGIN] + doubles[first + LARGEST] >= 0) continue;
      suspects[at] = suspects[suspects.length - 1];
      suspects[suspects.length - 1] = record;
      break;
    }
    return this.applySuspects();
  }

  rewind(rootSize: number): void {
    const { links, amounts } = this;
    const { words, doubles } = this.records;
    while (this.head > rootSize) {
      for (let link = this.firstLink[this.assignment.trail[--this.head] ^ 1]; link !== NO_LINK; link = links[link])
        doubles[words[links[link + 1] + KIND] + MARGIN] += amounts[link >> 1];
    }
  }

  protected attach(record: number): void {
    const { words, doubles } = this.records;
    const first = words[record + KIND];
    if (first === CLAUSE || (words[record + FLAGS] & (DELETED | LEARNED)) !== this.learned) return;
    const { rank } = this.assignment;
    const isWide = (words[record + FLAGS] & WIDE) !== 0;
    let slack = -doubles[first + DEGREE];
    let largest = 0;
    for (let at = 0; at < words[record + SIZE]; at++) {
      const place = words[record + PLACES + at];
      if (rank[place ^ 1] !== 0) continue;
      const amount = isWide ? 0 : doubles[first + COEFFICIENTS + at];
      slack += amount;
      if (rank[place] !== 0) continue;
      if (amount > largest) largest = amount;
      const index = this.link(place, record) >> 1;
      if (index >= this.amounts.length) this.amounts = withRoom(this.amounts, this.links.length >> 1);
      this.amounts[index] = amount;
    }
    doubles[first + MARGIN] = isWide ? -1 : slack - largest;
    doubles[first + LARGEST] = isWide ? 1 : largest;
    if (doubles[first + MARGIN] < 0) this.suspects.push(record);
  }

  protected visit(falsified: number): void {
    const { links, amounts } = this;
    const { words, doubles } = this.records;
    for (let link = this.firstLink[falsified], previous = NO_LINK; link !== NO_LINK; link = links[link]) {
      const record = links[link + 1];
      const flags = words[record + FLAGS];
      if (flags & DELETED) {
        this.unlink(falsified, previous, link);
        continue;
      }
      previous = link;
      const margin = words[record + KIND] + MARGIN;
      doubles[margin] -= amounts[link >> 1];
      if (doubles[margin] >= 0 || flags & QUEUED) continue;
      words[record + FLAGS] = flags | QUEUED;
      this.suspects.push(record);
    }
  }

  protected override nextSuspect(): number {
    const record = super.nextSuspect();
    this.records.words[record + FLAGS] &= ~QUEUED;
    return record;
  }
}
