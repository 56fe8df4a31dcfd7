import type { Task } from "../tasks/budget.ts";
import { findConflict, Suspects } from "../tasks/conflict.ts";
import { EncodedSnapshot } from "./encoded-snapshot.ts";
import { needsSeries, SeriesCall } from "./series-call.ts";
import type { Session } from "./session.ts";
import type { ExplainOptions, Explanation } from "./types.ts";

/** It spoils the session's solver for any other call. */
export function explainCall(session: Session, { among, ...limits }: ExplainOptions): Task<Explanation> {
  const budget = session.budget(limits);
  const { contents } = session;
  const chosen = among && new Set(Array.from(among, (constraint) => contents.rowOf(constraint)));
  const mayBlame = (row: number): boolean => chosen?.has(row) ?? !contents.lowering.definitions.has(row);
  if (needsSeries(session)) return new SeriesCall(session, budget).explain(mayBlame);
  const snapshot = new EncodedSnapshot(session);

  function* run(): Task<Explanation> {
    const suspects = new Suspects(session.solver, contents.problem, mayBlame);
    if (!(yield* session.catchUp(budget, suspects))) return { status: "unknown" };
    const found = yield* findConflict(suspects, budget);
    if (found.status === "satisfiable") return { status: found.status, solution: snapshot.certified(found.values) };
    if (found.status === "unknown") return found;
    return {
      status: found.status,
      conflict: found.rows.map((row) => contents.constraint(row)),
      minimal: found.minimal,
    };
  }
  return run();
}
