import { Layer, NO_LINK } from "./layer.ts";
import { CLAUSE, DELETED, FLAGS, KIND, LEARNED, NO_RECORD, PLACES, SIZE } from "./records.ts";

/** Clauses, each watched on its first two literals. */
export class WatchedLayer extends Layer {
  advance(): number {
    const { assignment } = this;
    let conflict = NO_RECORD;
    while (conflict === NO_RECORD && this.head < assignment.size) {
      this.visit(assignment.trail[this.head++] ^ 1, true);
      conflict = this.applySuspects();
    }
    return conflict;
  }

  rewind(rootSize: number): void {
    this.head = rootSize;
  }

  protected attach(record: number): void {
    const { words } = this.records;
    if (words[record + KIND] !== CLAUSE || (words[record + FLAGS] & (DELETED | LEARNED)) !== this.learned) return;
    const { rank } = this.assignment;
    const start = record + PLACES;
    const end = start + words[record + SIZE];
    let open = start;
    for (let at = start; at < end && open < start + 2; at++) {
      const place = words[at];
      if (rank[place] !== 0) return;
      if (rank[place ^ 1] !== 0) continue;
      words[at] = words[open];
      words[open++] = place;
    }
    if (open < start + 2) this.suspects.push(record);
    else for (let at = start; at < open; at++) this.link(words[at], record);
  }

  protected visit(falsified: number, stopsAtConflict = false): void {
    const { links, firstLink } = this;
    const { words } = this.records;
    const { rank } = this.assignment;
    for (let link = firstLink[falsified], previous = NO_LINK, next = NO_LINK; link !== NO_LINK; link = next) {
      next = links[link];
      const record = links[link + 1];
      if (words[record + FLAGS] & DELETED) {
        this.unlink(falsified, previous, link);
        continue;
      }
      const start = record + PLACES;
      const other = words[start] ^ words[start + 1] ^ falsified;
      if (rank[other] === 0) {
        const end = start + words[record + SIZE];
        let at = start + 2;
        while (at < end && rank[words[at] ^ 1] !== 0) at++;
        if (at < end) {
          const place = words[at];
          words[at] = falsified;
          words[start] = other;
          words[start + 1] = place;
          this.unlink(falsified, previous, link);
          links[link] = firstLink[place];
          firstLink[place] = link;
          continue;
        }
        this.suspects.push(record);
        if (stopsAtConflict && rank[other ^ 1] !== 0) return;
      }
      previous = link;
    }
  }
}
