import { KINDS } from "@cutplane/constraints/internal";
import { joinPortfolio } from "@cutplane/portfolio";
import { problemFromData } from "@cutplane/problem/internal";
import type { Plugin } from "../plugins.ts";
import { load } from "../run/load.ts";
import { Member } from "../solver/member.ts";
import { preload } from "../solver/preload.ts";
import { Budget, runSync } from "../tasks/budget.ts";
import type { Briefing } from "./leader.ts";

/** Searches until the answer is known. The leader owns the limits, and ends the worker. */
export function runWorker(loadPlugins?: (files: readonly string[]) => Promise<Plugin>): Promise<void> {
  return joinPortfolio(async ({ config, problem, pluginFiles }: Briefing, index) => {
    const plugin = pluginFiles.length > 0 ? await loadPlugins?.(pluginFiles) : undefined;
    const member = new Member(config, index, { ownsThread: true, loaded: { ...(await preload(config)), plugin } });
    const budget = new Budget({ timeLimit: null, conflictLimit: null });
    const purpose = { config, pluginParts: plugin?.parts };
    const encoding = runSync(load(problemFromData(problem, KINDS), member, budget, purpose));
    if (encoding === null) throw new Error("loading stopped without a limit");
    member.start({ objective: encoding.objective });
    return member;
  });
}
