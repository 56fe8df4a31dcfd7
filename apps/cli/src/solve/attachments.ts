import type { Observer } from "@cutplane/core";
import { Option } from "commander";
import type { Config, Outcome } from "cutplane/internal";
import type { Input, Job } from "./job.ts";
import type { Report } from "./report.ts";

/** Something that watches a solve, such as a proof or a trace. */
export interface Attachment {
  /** It takes part when the first of its flags is given. */
  readonly flags: readonly Option[];
  /** Loads the module and calls it, before the file is read. It may refuse the job with a `UsageError`. */
  open(job: Job, report: Report): Promise<Attached>;
}

export interface Attached {
  /** Options that it needs in place of the job's. */
  readonly overrides?: Partial<Config>;
  /** Called once the file is read. Not called if the run is stopped before that. */
  observe(input: Input): Observer | Promise<Observer>;
  /** Called after the answer is printed, also when the run was stopped. It may throw a `Failure`. */
  close?(outcome: Outcome): void | Promise<void>;
}

/** One entry for each: `{ flags: [new Option(...)], open: async (...args) => (await import("./x.ts")).open(...args) }`. */
export const attachments: readonly Attachment[] = [
  {
    flags: [new Option("--record <log>", "Write the search to a log, for --replay.")],
    open: async (...args) => (await import("./record.ts")).openRecording(...args),
  },
];

export async function openAttachments(job: Job, report: Report): Promise<Attached[]> {
  const opened: Attached[] = [];
  for (const attachment of attachments) {
    if (job.flags[attachment.flags[0].attributeName()] !== undefined) opened.push(await attachment.open(job, report));
  }
  return opened;
}
