// `cutplane FILE SECONDS`: unlike with --time-limit, the answer has to be out by then, so the search stops earlier.

import { UsageError } from "../exit.ts";
import type { Flags } from "./job.ts";

/** For ending the search and the process. */
const RESERVE_SECONDS = 1;
/** Of a short deadline, each of the two reserves takes at most this share. */
const RESERVE_SHARE = 0.15;

export function parseDeadline(text: string, flags: Flags): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text)) {
    const cause = `only a number of seconds may follow FILE, not ${JSON.stringify(text)}`;
    throw new UsageError(`too many arguments: ${cause}. To solve, write cutplane FILE; --help lists the commands`);
  }
  if (flags.timeLimit !== undefined) throw new UsageError("give SECONDS or --time-limit, not both");
  return Number(text);
}

/** When the search stops. Checking and printing a model grow with the file, so they get the time that reading took. */
export function searchLimit(deadline: number, readingSeconds = 0): number {
  const most = RESERVE_SHARE * deadline;
  return deadline - Math.min(RESERVE_SECONDS, most) - Math.min(readingSeconds, most);
}
