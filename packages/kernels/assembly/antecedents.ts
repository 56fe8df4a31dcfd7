// The twins of `Antecedents` and of `ClauseExplainer`, for constraints in doubles.

import {
  AT_MOST_ONE_TICKS,
  CARDINALITY,
  CLAUSE,
  CURSOR,
  DEGREE_OR_SLOT,
  GENERAL,
} from "../../core/src/constraints/record.ts";
import { FALSE, NONE } from "../../core/src/literal.ts";
import { EXPLANATION, LEVEL, POSITION } from "../src/layout.ts";
import { COVERED, markOf } from "./marks.ts";
import { addressOf, doubleAt, header, intAt, setIntAt, truthOf } from "./memory.ts";
import { kindOf, literalsOf, sizeOf } from "./records.ts";

/** The address past the literals that `open` has last returned. */
export let antecedentsEnd = 0;

/** Returns the address of the literals of a conflict or a reason, seen as a clause. */
export function open(record: i32, implied: i32): i32 {
  if (kindOf(record) !== CLAUSE) return explain(record, implied);
  antecedentsEnd = addressOf(literalsOf(record), sizeOf(record));
  return literalsOf(record);
}

/** The work that `open` counts for. */
export function ticksToOpen(record: i32, implied: i32): i32 {
  return isByAtMostOne(record, implied) ? min(sizeOf(record), AT_MOST_ONE_TICKS) : sizeOf(record);
}

function isByAtMostOne(record: i32, implied: i32): bool {
  return kindOf(record) === CARDINALITY && implied !== NONE && intAt(record, DEGREE_OR_SLOT) === sizeOf(record) - 1;
}

function explainByAtMostOne(record: i32, implied: i32): i32 {
  const size = sizeOf(record);
  const literals = literalsOf(record);
  const limit = intAt(header(POSITION), implied >> 1);
  let at = intAt(record, CURSOR);
  for (let left = size; left > 0; left--) {
    const literal = intAt(literals, at);
    if (truthOf(literal) === FALSE && intAt(header(POSITION), literal >> 1) < limit) break;
    at = at + 1 === size ? 0 : at + 1;
  }
  setIntAt(record, CURSOR, at);
  const start = addressOf(literals, at);
  antecedentsEnd = addressOf(start, i32(intAt(header(LEVEL), intAt(literals, at) >> 1) > 0));
  return start;
}

function explain(record: i32, implied: i32): i32 {
  if (isByAtMostOne(record, implied)) return explainByAtMostOne(record, implied);
  const size = sizeOf(record);
  const literals = literalsOf(record);
  const chosen = header(EXPLANATION);
  const limit = implied === NONE ? i32.MAX_VALUE : intAt(header(POSITION), implied >> 1);
  // The degree, the sum and the coefficients.
  const numbers = kindOf(record) === GENERAL ? addressOf(literals, (size + 1) & ~1) : 0;
  let slack = numbers ? doubleAt(numbers, 1) - doubleAt(numbers, 0) : f64(size - intAt(record, DEGREE_OR_SLOT));
  let candidates = 0;
  for (let at = 0; at < size; at++) {
    const literal = intAt(literals, at);
    if (literal === implied) slack -= coefficientAt(numbers, at);
    else if (truthOf(literal) !== FALSE || intAt(header(POSITION), literal >> 1) >= limit) continue;
    else if (intAt(header(LEVEL), literal >> 1) === 0) slack -= coefficientAt(numbers, at);
    else setIntAt(chosen, candidates++, at);
  }
  for (let pass = 0; pass < 2; pass++) {
    for (let next = 0; next < candidates && slack >= 0; next++) {
      const at = intAt(chosen, next);
      if (at < 0 || (pass === 0 && markOf(intAt(literals, at) >> 1) !== COVERED)) continue;
      slack -= coefficientAt(numbers, at);
      setIntAt(chosen, next, ~at);
    }
  }
  let count = 0;
  for (let next = 0; next < candidates; next++) {
    if (intAt(chosen, next) < 0) setIntAt(chosen, count++, intAt(literals, ~intAt(chosen, next)));
  }
  antecedentsEnd = addressOf(chosen, count);
  return chosen;
}

function coefficientAt(numbers: i32, at: i32): f64 {
  return numbers ? doubleAt(numbers, at + 2) : 1;
}
