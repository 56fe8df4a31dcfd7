import { workerData } from "node:worker_threads";
import { Member, preload } from "cutplane/internal";
import { type Briefing, pendingNews } from "./messages.ts";
import { addRecordedRows } from "./row-recorder.ts";

/** Searches until the answer is known. The main thread owns the limits, and ends the worker. */
export async function runWorker(): Promise<void> {
  const { config, index, plugins, variableCount, rows, objective, port } = workerData as Briefing;
  const plugin = plugins.length > 0 ? await (await import("../plugins.ts")).loadPlugins(plugins) : undefined;
  const member = new Member(config, index, { ownsThread: true, loaded: { ...(await preload(config)), plugin } });
  member.addVariables(variableCount);
  addRecordedRows(rows, member);
  member.start({ objective });
  for (let hasEnded = false; !hasEnded; ) {
    hasEnded = member.step();
    const news = member.tell();
    if (news !== null) port.postMessage(news);
    for (const heard of pendingNews(port)) member.hear(heard);
  }
}
