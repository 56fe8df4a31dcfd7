import { InvalidArgumentError, Option } from "commander";
import { UsageError } from "../exit.ts";
import type { Attached } from "./attached.ts";
import type { Job } from "./job.ts";
import type { Report } from "./report.ts";

/** Something that watches a solve, such as a proof or a trace. */
export interface Attachment {
  /** It takes part when the first of its flags is given. */
  readonly flags: readonly Option[];
  /** Loads the module and calls it, before the file is read. It may refuse the job with a `UsageError`. */
  open(job: Job, report: Report): Promise<Attached>;
}

/** One entry for each: `{ flags: [new Option(...)], open: async (...args) => (await import("./x.ts")).open(...args) }`. */
export const attachments: readonly Attachment[] = [
  {
    flags: [
      new Option("--proof <file>", "Write a proof of the answer."),
      new Option(
        "--proof-version <version>",
        "The proof's format; 2.0 by default. CakePB reads 3.0, and drat is for CNF.",
      ).choices(["3.0", "2.0", "1.2", "drat"]),
      new Option("--proof-formula <file>", "Write the input as OPB here, and make the proof about that."),
    ],
    open: async (job, report) => new (await import("./proof.ts")).ProofFiles(job, report),
  },
  {
    flags: [new Option("--record <log>", "Write the search to a log, for --replay.")],
    open: async (...args) => (await import("./record.ts")).openRecording(...args),
  },
  {
    flags: [
      new Option("--trace <n>", "Print the first conflicts step by step, in the file's own names.").argParser(
        parseConflictCount,
      ),
    ],
    open: async (...args) => (await import("./trace.ts")).openTrace(...args),
  },
];

export async function openAttachments(job: Job, report: Report): Promise<Attached[]> {
  const opened: Attached[] = [];
  for (const attachment of attachments) {
    const [first] = attachment.flags;
    const given = attachment.flags.find((flag) => job.flags[flag.attributeName()] !== flag.defaultValue);
    if (given === first) opened.push(await attachment.open(job, report));
    else if (given !== undefined) throw new UsageError(`${given.long} needs ${first.long}`);
  }
  return opened;
}

function parseConflictCount(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a number of conflicts.");
}
