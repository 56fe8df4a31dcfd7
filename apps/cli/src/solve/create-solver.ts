import type { Observer } from "@cutplane/core";
import { preload, Solver, type SolverLike } from "cutplane/internal";
import type { Input, Job } from "./job.ts";

/** Makes the job's solver, with the encoding's variables and no row yet. */
export async function createSolver(
  { config, flags, plugin }: Job,
  input: Input,
  observer?: Observer,
): Promise<SolverLike> {
  const oneShot = flags.solutions === undefined;
  const clock = flags.stats ? (): number => performance.now() : undefined;
  const solver = new Solver(config, {
    oneShot,
    certified: flags.proof !== undefined,
    observer,
    clock,
    loaded: { ...(await preload(config)), plugin },
  });
  solver.addVariables(input.encoding.variableCount);
  return solver;
}
