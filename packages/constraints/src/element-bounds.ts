import type { Cause, IntegerConstraint, Integers, Point } from "@cutplane/integers";
import type { Shifted } from "./kind.ts";
import { bothSides, citeAtLeast, citeAtMost, lowerOf, negated, raise, upperOf, valueAt } from "./shifted.ts";

/** The result equals the entry whose choice is true. The choices are the value literals of the index. */
export class ElementBounds implements IntegerConstraint {
  readonly views: readonly number[];
  readonly literals: readonly number[];
  private readonly below: Side;
  private readonly above: Side;

  constructor(
    integers: Integers,
    index: Shifted,
    choices: readonly number[],
    entries: readonly Shifted[],
    result: Shifted,
  ) {
    this.views = bothSides([index, result, ...entries]);
    this.literals = choices.map((choice) => choice ^ 1);
    this.below = new Side(integers, choices, entries, result);
    this.above = new Side(integers, choices, entries.map(negated), negated(result));
  }

  propagate(): boolean {
    return this.below.propagate() && this.above.propagate();
  }

  holds(point: Point): boolean {
    return this.below.holds(point) && this.above.holds(point);
  }
}

/** The result is at least the chosen entry. Notes are places among the choices. */
class Side {
  private readonly integers: Integers;
  private readonly choices: readonly number[];
  private readonly entries: readonly Shifted[];
  private readonly result: Shifted;

  private readonly tooHigh: Cause = {
    explain: (reason, at) => {
      const upper = upperOf(reason, this.result);
      const entry = this.entries[at];
      // The entry's premise may stand for more than was asked, which leaves the result's premise more room.
      const reached = reason.atLeast(entry.view, upper + 1 - entry.offset) + entry.offset;
      citeAtMost(reason, this.result, reached - 1);
    },
  };

  private readonly leastEntry: Cause = {
    explain: (reason, _note, _view, bound) => {
      const { choices, entries, result } = this;
      const least = bound + result.offset;
      const chosen = choices.findIndex((choice) => reason.isTrue(choice));
      if (chosen >= 0 && lowerOf(reason, entries[chosen]) >= least) {
        reason.literal(choices[chosen]);
        citeAtLeast(reason, entries[chosen], least);
        return;
      }
      for (let at = 0; at < choices.length; at++) {
        if (lowerOf(reason, entries[at]) >= least) citeAtLeast(reason, entries[at], least);
        else reason.literal(choices[at] ^ 1);
      }
    },
  };

  private readonly chosenEntry: Cause = {
    explain: (reason, at, _view, bound) => {
      reason.literal(this.choices[at]);
      citeAtMost(reason, this.result, this.entries[at].offset - bound);
    },
  };

  constructor(integers: Integers, choices: readonly number[], entries: readonly Shifted[], result: Shifted) {
    this.integers = integers;
    this.choices = choices;
    this.entries = entries;
    this.result = result;
  }

  propagate(): boolean {
    const { integers, choices, entries, result } = this;
    const upper = upperOf(integers, result);
    let least = upper + 1;
    for (let at = 0; at < choices.length; at++) {
      if (integers.isTrue(choices[at] ^ 1)) continue;
      const entry = entries[at];
      const lower = lowerOf(integers, entry);
      if (lower > upper) {
        if (!integers.setLiteral(choices[at] ^ 1, this.tooHigh, at)) return false;
        continue;
      }
      least = Math.min(least, lower);
      if (integers.isTrue(choices[at]) && !integers.setUpper(entry.view, upper - entry.offset, this.chosenEntry, at)) {
        return false;
      }
    }
    return raise(integers, result, least, this.leastEntry);
  }

  holds(point: Point): boolean {
    const chosen = this.choices.findIndex((choice) => point.isTrue(choice));
    return chosen >= 0 && valueAt(point, this.result) >= valueAt(point, this.entries[chosen]);
  }
}
