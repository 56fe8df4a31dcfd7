import { withRoom } from "../arrays.ts";
import { FALSE } from "../literal.ts";
import type { Trail } from "../trail.ts";
import type { Inequality } from "./inequality.ts";

/**
 * Recognises the commonest lesson: a clause of literals that are false above the root, the first at a higher level than
 * the rest. One pass then gives all that simplifying, rating, watching and propagating it would find in ten.
 */
export class AssertingClause {
  /** The index of the literal that became false last, but for the first. */
  latest = 0;
  /** That literal's level, at which the clause forces its first. */
  level = 0;
  /** The number of levels among its literals. */
  quality = 0;
  /** By level: the last lesson that had it. */
  private metIn: Float64Array = new Float64Array(0);
  private lessons = 0;

  /** Returns whether `lesson` is such a clause. Only then do the fields describe it. */
  examine(lesson: Inequality, trail: Trail): boolean {
    const { literals, coefficients, size } = lesson;
    const { value, level: levelOf, position } = trail;
    if (lesson.degree !== 1 || lesson.wide !== null || size < 2) return false;
    if (trail.decisionLevel >= this.metIn.length) this.metIn = withRoom(this.metIn, trail.decisionLevel + 1);
    const { metIn } = this;
    const stamp = ++this.lessons;
    let quality = 1;
    let latest = 1;
    let latestPosition = 0;
    for (let at = 1; at < size; at++) {
      const literal = literals[at];
      if (value[literal] !== FALSE || coefficients[at] !== 1) return false;
      const level = levelOf[literal >> 1];
      quality += +(metIn[level] !== stamp);
      metIn[level] = stamp;
      if (position[literal >> 1] < latestPosition) continue;
      latest = at;
      latestPosition = position[literal >> 1];
    }
    this.latest = latest;
    this.level = levelOf[literals[latest] >> 1];
    this.quality = quality;
    const isFirstAbove = value[literals[0]] === FALSE && levelOf[literals[0] >> 1] > this.level;
    return isFirstAbove && coefficients[0] === 1 && metIn[0] !== stamp;
  }
}
