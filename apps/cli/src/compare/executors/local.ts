import { type ChildProcess, spawn } from "node:child_process";
import { Failure } from "../../exit.ts";
import { messageOf } from "../errors.ts";
import type { Run } from "../plan/runs.ts";
import { type LogPolicy, Performer } from "../run/perform.ts";
import { ownCommand } from "../self.ts";
import type { RunRecord } from "../store/record.ts";
import type { Work } from "./executor.ts";

type Request = { run: Run; logs: LogPolicy };
type Reply = { record: RunRecord } | { error: string };

/** Each job slot is a worker process that prepares, times and checks one run at a time. */
export async function runLocally(work: Work): Promise<void> {
  const queue = [...work.runs].reverse();
  const workers = Array.from({ length: Math.min(work.jobs ?? 1, queue.length) }, startWorker);
  const exits = workers.map((worker) => new Promise((resolve) => worker.once("exit", resolve).once("error", resolve)));
  const stop = (): void => {
    for (const worker of workers) worker.kill("SIGTERM");
  };
  const serve = async (worker: ChildProcess): Promise<void> => {
    for (let run = queue.pop(); run !== undefined; run = queue.pop()) {
      work.deliver(await ask(worker, { run, logs: work.logs }));
    }
  };
  work.signal.addEventListener("abort", stop);
  try {
    await Promise.all(workers.map(serve));
  } catch (error) {
    if (!work.signal.aborted) throw error;
  } finally {
    stop();
    await Promise.all(exits);
  }
}

/** The worker's side. It ends with the comparison, however that ends, and its solver ends with it. */
export function serveRuns(): Promise<never> {
  process.once("disconnect", () => process.exit());
  if (!process.connected) process.exit();
  const performer = new Performer();
  process.on("message", async ({ run, logs }: Request) => {
    const reply: Reply = await performer.perform(run, logs).then(
      (record) => ({ record }),
      (error) => ({ error: messageOf(error) }),
    );
    process.send?.(reply, () => {});
  });
  return new Promise(() => {});
}

/** Detached, so that Ctrl-C reaches the comparison alone and no run is recorded as having been interrupted. */
function startWorker(): ChildProcess {
  const [node, script] = ownCommand();
  return spawn(node, [script, "compare", "--worker"], {
    detached: true,
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
}

function ask(worker: ChildProcess, request: Request): Promise<RunRecord> {
  return new Promise((resolve, reject) => {
    const died = (): void => reject(new Failure(`the worker for ${request.run.facts.instance.name} died`));
    worker.once("exit", died).once("message", (reply: Reply) => {
      worker.off("exit", died);
      if ("record" in reply) resolve(reply.record);
      else reject(new Failure(reply.error));
    });
    worker.send(request, (error) => error && died());
  });
}
