import { withRoom } from "@cutplane/core";
import type { Assignment } from "./assignment.ts";
import { DELETED, FIRST_RECORD, FLAGS, NO_RECORD, type Records } from "./records.ts";

/** Ends a list. */
export const NO_LINK = 0;

/**
 * Propagates some of the records, which it attaches only when a search gets this far: by then many have been deleted.
 * Between searches it has seen only root units, and each of its constraints that propagates under them is in `eager`.
 */
export abstract class Layer {
  protected readonly records: Records;
  protected readonly assignment: Assignment;
  /** The flag LEARNED as its records have it. */
  protected readonly learned: number;
  /** The layer has seen the trail up to here. */
  head = 0;
  /** By the place of a literal whose falsity matters: the first link of a list. */
  protected firstLink: Int32Array = new Int32Array(0);
  /** Pairs: the next link, and a record. */
  protected links: Int32Array = new Int32Array(0);
  /** Records that may propagate. */
  protected readonly suspects: number[] = [];
  private linksEnd = 2;
  private attachedEnd: number = FIRST_RECORD;
  private readonly eager: Set<number> = new Set();

  constructor(records: Records, assignment: Assignment, learned: number) {
    this.records = records;
    this.assignment = assignment;
    this.learned = learned;
  }

  /** At the root: takes in the new units, and the records before `end`. */
  settle(end: number): void {
    const { records, assignment, suspects, eager } = this;
    const rootSize = assignment.size;
    this.firstLink = withRoom(this.firstLink, assignment.rank.length);
    if (this.attachedEnd === FIRST_RECORD) this.head = rootSize;
    while (this.head < rootSize) this.visit(assignment.trail[this.head++] ^ 1);
    for (; this.attachedEnd < end; this.attachedEnd = records.after(this.attachedEnd)) this.attach(this.attachedEnd);
    while (suspects.length > 0) eager.add(this.nextSuspect());
    for (const record of eager) {
      const acts =
        !(records.words[record + FLAGS] & DELETED) && (!assignment.apply(record) || assignment.size > rootSize);
      assignment.popTo(rootSize);
      if (!acts) eager.delete(record);
    }
  }

  /** Returns a violated record, or NO_RECORD. So does `advance`. */
  applyEager(): number {
    for (const record of this.eager) if (!this.assignment.apply(record)) return record;
    return NO_RECORD;
  }

  /** Goes on along the trail, if not to its end. */
  abstract advance(): number;

  /** Forgets the trail after the root, which must still be there. */
  abstract rewind(rootSize: number): void;

  /** If it belongs here, lists the record, and adds it to `suspects` if it may propagate already. */
  protected abstract attach(record: number): void;

  /** Adds to `suspects` the records that may propagate now that this place is false. */
  protected abstract visit(falsified: number): void;

  protected nextSuspect(): number {
    return this.suspects.pop() as number;
  }

  protected applySuspects(): number {
    let conflict = NO_RECORD;
    while (this.suspects.length > 0) {
      const record = this.nextSuspect();
      if (conflict === NO_RECORD && !this.assignment.apply(record)) conflict = record;
    }
    return conflict;
  }

  protected link(place: number, record: number): number {
    const link = this.linksEnd;
    this.linksEnd += 2;
    this.links = withRoom(this.links, this.linksEnd);
    this.links[link] = this.firstLink[place];
    this.links[link + 1] = record;
    this.firstLink[place] = link;
    return link;
  }

  /** Takes a link out of a place's list, in which it follows `previous`, or is the first if that is NO_LINK. */
  protected unlink(place: number, previous: number, link: number): void {
    if (previous === NO_LINK) this.firstLink[place] = this.links[link];
    else this.links[previous] = this.links[link];
  }
}
