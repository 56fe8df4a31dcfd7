import type { Condition } from "@cutplane/model";
import { NumericVariable, ownedBy, refuseEither, toTruth } from "@cutplane/model/internal";
import { OptionError } from "../options/resolve.ts";
import type { Task } from "../tasks/budget.ts";
import { enumerateSolutions } from "../tasks/enumerate.ts";
import { EncodedSnapshot } from "./encoded-snapshot.ts";
import { needsSeries, SeriesCall } from "./series-call.ts";
import type { Session } from "./session.ts";
import { statisticsOf } from "./statistics.ts";
import type { EnumerateOptions, Enumeration, Solution } from "./types.ts";

export function enumerateCall(session: Session, options: EnumerateOptions): Task<Enumeration> {
  const { assume, count = Number.POSITIVE_INFINITY, over, onSolution, ...limits } = options;
  if (typeof count !== "number" || !(count >= 0) || Math.floor(count) !== count) {
    throw new OptionError(`count must be an integer of at least 0, not ${count}`);
  }
  const budget = session.budget(limits);
  const { contents } = session;
  const atoms =
    over && [...over].map((one) => ownedBy(contents, one instanceof NumericVariable ? one : toTruth(one as Condition)));
  for (const atom of atoms ?? []) refuseEither(atom, "a condition in over");
  const variables = atoms?.map((atom) => contents.lowering.atom(atom) >> 1) ?? contents.userVariables();
  if (needsSeries(session)) return new SeriesCall(session, budget, assume).enumerate(variables, count, onSolution);
  const snapshot = new EncodedSnapshot(session, assume);
  const bits = [...new Set(variables)].flatMap((variable) => session.loader.bitsOf(variable));

  const solutions: Solution[] = [];
  const keep = (values: Uint8Array): void => {
    const solution = snapshot.certified(values);
    solutions.push(solution);
    onSolution?.(solution);
  };
  function* run(): Task<Enumeration> {
    const isReady = yield* session.catchUp(budget);
    const status = isReady
      ? yield* enumerateSolutions(session.solver, snapshot.goal, { bits, count, onSolution: keep }, budget)
      : "stopped";
    return { status, solutions, statistics: statisticsOf(session.solver.statistics(), budget) };
  }
  return run();
}
