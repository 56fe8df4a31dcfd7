// What a proof needs to know of a reduction.

import type { ClauseLog } from "./clauses/clause-set.ts";
import { IntStack } from "./clauses/containers.ts";

/**
 * After the steps, each row of the smaller problem follows by unit propagation, or is a row of the original in which
 * removed variables have given way to their `equals` or to the values that propagation gives them.
 */
export interface Trace {
  /** By variable of the smaller problem: the variable of the original that it is. */
  origins(): Int32Array;
  /** In the variables of the original: the literal that has replaced a variable. Each propagates the other. */
  equals(): Map<number, number>;
  /** Repeats the steps, in the variables of the original. */
  replay(log: ClauseLog): void;
}

/** For a reduction that takes no steps. `numbers` has each variable's new number, and `literals` its new literal, or −1. */
export function renumberingTrace(numbers: Int32Array, literals: Int32Array): Trace {
  const origins = (): Int32Array => numbers.map((_, variable) => variable).filter((variable) => numbers[variable] >= 0);
  return {
    origins,
    equals(): Map<number, number> {
      const original = renamingBy(origins());
      const equals = new Map<number, number>();
      literals.forEach((literal, variable) => {
        if (literal >= 0 && numbers[variable] < 0) equals.set(variable, original(literal));
      });
      return equals;
    },
    replay() {},
  };
}

export function chainTraces(first: Trace, second: Trace): Trace {
  return {
    origins(): Int32Array {
      const origins = first.origins();
      return second.origins().map((variable) => origins[variable]);
    },
    equals(): Map<number, number> {
      const original = renamingBy(first.origins());
      const equals = first.equals();
      for (const [variable, literal] of second.equals()) equals.set(original(2 * variable) >> 1, original(literal));
      return equals;
    },
    replay(log: ClauseLog): void {
      first.replay(log);
      const original = renamingBy(first.origins());
      second.replay({
        added: (literals) => log.added(literals.map(original)),
        deleted: (literals) => log.deleted(literals.map(original)),
      });
    },
  };
}

function renamingBy(origins: Int32Array): (literal: number) => number {
  return (literal) => 2 * origins[literal >> 1] + (literal & 1);
}

/** Holds steps back from the proof, since a reduction that gives up must leave no deletion there. */
export class StepRecorder implements ClauseLog {
  /** For each step: twice its size, plus 1 for a deletion, and its literals. */
  private readonly words = new IntStack();

  added(literals: Int32Array): void {
    this.record(literals, 0);
  }

  deleted(literals: Int32Array): void {
    this.record(literals, 1);
  }

  /** The trace of these steps, followed by a renumbering. */
  before(renumbering: Trace): Trace {
    return { ...renumbering, replay: (log) => this.replay(log) };
  }

  private replay(log: ClauseLog): void {
    const { items, length } = this.words;
    for (let at = 0; at < length; at += 1 + (items[at] >> 1)) {
      const literals = items.subarray(at + 1, at + 1 + (items[at] >> 1));
      if (items[at] & 1) log.deleted(literals);
      else log.added(literals);
    }
  }

  private record(literals: Int32Array, kind: number): void {
    this.words.push(2 * literals.length + kind);
    for (let at = 0; at < literals.length; at++) this.words.push(literals[at]);
  }
}
