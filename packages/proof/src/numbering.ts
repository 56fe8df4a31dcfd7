import { withRoom } from "@cutplane/core";

/** What a constraint that is not in the proof is numbered. */
export const ABSENT = 0;
const PERMANENT = -1;

/**
 * Translates the engine's ids and root literals into the checker's numbers, which count the formula's rows and then the
 * derived constraints. Several ids can share a number, and its constraint is needed until the last of them has gone.
 */
export class Numbering {
  /** It may change until the first constraint is numbered. */
  rowCount: number;
  latest: number;
  private byId: Float64Array = new Float64Array(1024);
  /** By literal: the unit constraint that makes it true. */
  private byLiteral: Float64Array = new Float64Array(0);
  /** By derived constraint, from 0: how many ids share it, or PERMANENT. */
  private users: Int32Array = new Int32Array(1024);

  constructor(rowCount: number) {
    this.rowCount = this.latest = rowCount;
  }

  /** Numbers the constraint that a line adds. */
  next(): number {
    this.users = withRoom(this.users, ++this.latest - this.rowCount);
    return this.latest;
  }

  /** A negative id is a handle that the engine does not know: the complement of a number. */
  ofId(id: number): number {
    if (id < 0) return ~id;
    return id < this.byId.length ? this.byId[id] : ABSENT;
  }

  ofUnit(literal: number): number {
    return literal < this.byLiteral.length ? this.byLiteral[literal] : ABSENT;
  }

  bindUnit(literal: number, number: number): void {
    this.byLiteral = withRoom(this.byLiteral, literal + 1);
    this.byLiteral[literal] = number;
  }

  bind(id: number, number: number): void {
    this.byId = withRoom(this.byId, id + 1);
    this.byId[id] = number;
    this.share(number);
  }

  /** Returns a handle, which counts as an id until it is released. */
  share(number: number): number {
    if (this.isDeletable(number)) this.users[number - this.rowCount - 1]++;
    return ~number;
  }

  /** The numbers of the formula's rows that no id stands for. */
  unusedRows(): number[] {
    const isUsed = new Uint8Array(this.rowCount + 1);
    for (const number of this.byId) if (number <= this.rowCount) isUsed[number] = 1;
    return Array.from(isUsed.keys()).filter((number) => number !== ABSENT && !isUsed[number]);
  }

  makePermanent(number: number): void {
    this.users[number - this.rowCount - 1] = PERMANENT;
  }

  /** Forgets an id. Returns the number of the constraint that may now be deleted, or ABSENT. */
  release(id: number): number {
    const number = this.ofId(id);
    if (number === ABSENT) return ABSENT;
    if (id >= 0) this.byId[id] = ABSENT;
    return this.isDeletable(number) && --this.users[number - this.rowCount - 1] === 0 ? number : ABSENT;
  }

  private isDeletable(number: number): boolean {
    return number > this.rowCount && this.users[number - this.rowCount - 1] !== PERMANENT;
  }
}
