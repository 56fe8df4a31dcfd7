import { statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { LogFileWriter } from "@cutplane/replay/node";
import { Recording } from "cutplane/internal-replay";
import { Failure, UsageError } from "../exit.ts";
import type { Attached } from "./attached.ts";
import { contentHash } from "./content-hash.ts";
import type { Job } from "./job.ts";
import type { Report } from "./report.ts";

/** `--record LOG`. */
export function openRecording({ file, flags, config }: Job, report: Report): Attached {
  const path = flags.record as string;
  refuseUnrecordable(file, path);
  if (flags.solutions !== undefined) throw new UsageError("--record cannot be used with --solutions");
  if (config.threads > 1) report.comment("a log holds one search, so --record uses one thread");
  const overrides = { threads: 1, eagerCollection: true };
  let writer: LogFileWriter | undefined;
  let recording: Recording | undefined;
  let failure: unknown;
  // The search outlives a full disk: the error waits until the answer has been printed.
  const onFrame = (frame: Uint8Array): void => {
    try {
      if (failure === undefined) writing(path, () => writer?.write(frame));
    } catch (error) {
      failure = error;
    }
  };
  return {
    overrides,
    async start({ given, translation }) {
      const header = {
        paths: [relative(dirname(resolve(path)), resolve(file)), resolve(file)],
        sha256: await contentHash(file),
        format: given.format as string,
        literalDecimals: flags.literalDecimals === true,
        options: { ...config, ...overrides },
      };
      writer = writing(path, () => new LogFileWriter(path, header, 2));
      return (encoding) => {
        recording = new Recording(given, translation(encoding), onFrame);
        return recording.observer;
      };
    },
    close(outcome) {
      if (writer === undefined) throw new Failure(`${path} was not written: the run was stopped while reading ${file}`);
      recording?.finish(outcome);
      if (failure !== undefined) throw failure;
      writing(path, () => writer?.close());
    },
  };
}

function refuseUnrecordable(file: string, log: string): void {
  const [instance, existing] = [file, log].map((path) => statSync(path, { throwIfNoEntry: false }));
  if (file === "-" || instance?.isFIFO()) throw new UsageError("--record needs a FILE that a replay can read again");
  if (instance && existing && instance.dev === existing.dev && instance.ino === existing.ino)
    throw new UsageError(`--record would overwrite ${file}`);
}

/** Names the log in a system error, which a write to an open file does not. */
function writing<Result>(path: string, write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    throw Object.assign(error as Error, { path });
  }
}
