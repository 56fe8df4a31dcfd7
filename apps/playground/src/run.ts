import type { Result, Solved } from "cutplane";
import type { Reply, Request, Sample, Values } from "./messages.ts";
import type { Scheme } from "./schemes.ts";

/** One scheme at work on one file, in a worker of its own. */
export class Run {
  readonly scheme: Scheme;
  readonly samples: Sample[] = [];
  status: Result["status"] | "running" | "failed" = "running";
  values: Values | null = null;
  objectiveText: Solved["objectiveText"] | undefined;
  ray: Solved["ray"];
  failure: { readonly message: string; readonly line: number } | null = null;
  private readonly worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });

  constructor(scheme: Scheme, file: File, timeLimit: number, onChange: () => void) {
    this.scheme = scheme;
    const receive = (reply: Reply): void => {
      this.receive(reply);
      onChange();
    };
    this.worker.onmessage = ({ data }): void => receive(data);
    this.worker.onerror = ({ message }): void =>
      receive({ kind: "failed", message: message || "the worker failed", line: 0 });
    this.worker.postMessage({ file, options: { ...scheme.options, timeLimit } } satisfies Request);
  }

  get latest(): Sample | undefined {
    return this.samples.at(-1);
  }

  /** Asks for the best solution so far. */
  stop(): void {
    this.worker.postMessage("stop");
  }

  private receive(reply: Reply): void {
    if (reply.kind !== "failed") this.samples.push(reply.sample);
    if (reply.kind === "progress") return;
    this.worker.terminate();
    this.status = reply.kind === "done" ? reply.status : "failed";
    if (reply.kind === "done")
      [this.values, this.objectiveText, this.ray] = [reply.values, reply.objectiveText, reply.ray];
    else this.failure = reply;
  }
}
