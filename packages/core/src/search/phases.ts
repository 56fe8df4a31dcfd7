import { withRoom } from "../arrays.ts";
import { FALSE, TRUE } from "../literal.ts";

/** Which value a decision gives its variable. Both arrays hold TRUE, FALSE or UNASSIGNED by variable. */
export class Phases {
  /** The value that it last had, if phases are saved. A variable with none starts false. */
  saved: Int8Array = new Int8Array(0);
  /** A value that overrides the saved one. */
  target: Int8Array = new Int8Array(0);
  readonly saves: boolean;

  constructor(saves: boolean = true) {
    this.saves = saves;
  }

  grow(capacity: number): void {
    this.saved = withRoom(this.saved, capacity);
    this.target = withRoom(this.target, capacity);
  }

  literalFor(variable: number): number {
    return 2 * variable + ((this.target[variable] || this.saved[variable]) === TRUE ? 0 : 1);
  }

  /** Tries `literal` first, until its variable is next unassigned. */
  suggest(literal: number): void {
    this.saved[literal >> 1] = literal & 1 ? FALSE : TRUE;
  }

  /** Tries this assignment first, every time. */
  aimAt(values: Uint8Array): void {
    for (let variable = 0; variable < values.length; variable++)
      this.target[variable] = values[variable] ? TRUE : FALSE;
  }

  clearTarget(): void {
    this.target.fill(0);
  }
}
