import { withRoom } from "./arrays.ts";
import { FALSE, NONE, TRUE, UNASSIGNED } from "./literal.ts";

/**
 * The true literals, in the order they were assigned. Level 0, the root, holds those that need no decision.
 *
 * `level`, `position` and `reason` mean something only while their variable is assigned. Popped literals stay in
 * `literals[size..poppedEnd)` until the engine's next backjump has shown them to the propagators.
 * The arrays are replaced when variables are added, and between slices of work if the engine has kernels.
 */
export class Trail {
  /** By literal: TRUE, FALSE or UNASSIGNED. */
  value: Int8Array = new Int8Array(0);
  /** By variable. */
  level: Int32Array = new Int32Array(0);
  /** By variable: its index in `literals`. */
  position: Int32Array = new Int32Array(0);
  /** By variable: a constraint, NONE for a decision, or below NONE until explained. Read it with `Engine.reasonOf`. */
  reason: Int32Array = new Int32Array(0);
  literals: Int32Array = new Int32Array(0);
  /** By level: the position of its decision. */
  levelStart: Int32Array = new Int32Array(1);
  size = 0;
  decisionLevel = 0;
  poppedEnd = 0;

  /** The number of literals at the root. */
  get rootSize(): number {
    return this.decisionLevel === 0 ? this.size : this.levelStart[1];
  }

  grow(capacity: number): void {
    this.value = withRoom(this.value, 2 * capacity);
    this.level = withRoom(this.level, capacity);
    this.position = withRoom(this.position, capacity);
    this.reason = withRoom(this.reason, capacity);
    this.literals = withRoom(this.literals, capacity);
    this.levelStart = withRoom(this.levelStart, capacity + 1);
  }

  /** Makes an unassigned literal true. `reason` must force it, given the literals before it. */
  assign(literal: number, reason: number): void {
    const variable = literal >> 1;
    this.value[literal] = TRUE;
    this.value[literal ^ 1] = FALSE;
    this.level[variable] = this.decisionLevel;
    this.position[variable] = this.size;
    this.reason[variable] = reason;
    this.literals[this.size++] = literal;
  }

  decide(literal: number): void {
    this.levelStart[++this.decisionLevel] = this.size;
    this.assign(literal, NONE);
  }

  /** Unassigns all but the first `size` literals. Nothing may be assigned before the engine's next backjump. */
  popTo(size: number): void {
    const { value, literals, levelStart } = this;
    for (let at = this.size - 1; at >= size; at--) {
      const literal = literals[at];
      value[literal] = UNASSIGNED;
      value[literal ^ 1] = UNASSIGNED;
    }
    if (this.size > this.poppedEnd) this.poppedEnd = this.size;
    this.size = size;
    while (this.decisionLevel > 0 && levelStart[this.decisionLevel] >= size) this.decisionLevel--;
  }

  popToLevel(level: number): void {
    if (level < this.decisionLevel) this.popTo(this.levelStart[level + 1]);
  }

  /** Whether `literal` is false through one of the first `position` assignments. */
  isFalseBefore(literal: number, position: number): boolean {
    return this.value[literal] === FALSE && this.position[literal >> 1] < position;
  }

  /** Whether the variable of `literal` is assigned at the root. */
  isFixed(literal: number): boolean {
    return this.value[literal] !== UNASSIGNED && this.level[literal >> 1] === 0;
  }
}
