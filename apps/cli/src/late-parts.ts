import type { Problem } from "@cutplane/formats";
import { type Config, type Plugin, type ProblemSetup, preload } from "cutplane/internal";

/** Loads the code that only some options and problems need, and that the command therefore starts without. */
export async function lateParts(problem: Problem, config: Config, plugin?: Plugin): Promise<ProblemSetup> {
  const loaded = { ...(await preload(config)), plugin };
  if (problem.store.variables.reals.size === 0) return { loaded };
  return { loaded, mixed: (await import("cutplane/run/mixed/mixed-solver")).MixedSolver };
}
