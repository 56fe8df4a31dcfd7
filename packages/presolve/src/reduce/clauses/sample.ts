import type { Store } from "@cutplane/problem/internal";
import type { Work } from "../reduction.ts";
import { eachRow, sampleOf } from "../rows.ts";
import { FIXED, FREE, FROZEN } from "./clause-set.ts";
import { Elimination } from "./elimination.ts";
import { GateFinder } from "./gates.ts";
import { readClauses, type Survey } from "./read.ts";
import { Subsumption } from "./subsumption.ts";

/** It measures a share to about a hundredth. */
const SAMPLE_SIZE = 1024;
const MOST_WORK = 10_000_000;

/** The share of the variables that one round would remove, judged by a few of them. Only their clauses are copied. */
export function* sampledShare(store: Store, survey: Survey): Work<number> {
  const states = new Uint8Array(survey.states.length).fill(FROZEN);
  const sample = sampleOf(states.length, SAMPLE_SIZE);
  for (const variable of sample) states[variable] = survey.states[variable];
  const isClause = new Uint8Array(store.rowCount);
  const { atoms } = store.terms;
  yield* eachRow(store, (row, start, end) => {
    if (survey.isClause[row] === 0) return;
    for (let at = start; at < end; at++) if (states[atoms.get(at) >> 1] === FREE) isClause[row] = 1;
  });
  // The set grows as it needs to.
  const counts = new Int32Array(survey.counts.length);
  const clauses = yield* readClauses(store, { isClause, states, counts, clauseCount: 0, literalCount: 0 });
  const elimination = new Elimination(clauses, new GateFinder(clauses), new Subsumption(clauses, false));
  yield* elimination.round(clauses.work + MOST_WORK, MOST_WORK);
  return clauses.isContradictory ? 1 : sample.filter((variable) => states[variable] >= FIXED).length / SAMPLE_SIZE;
}
