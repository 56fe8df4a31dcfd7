import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { FORMATS } from "@cutplane/formats";
import { LogError } from "@cutplane/replay";
import { LogFile } from "@cutplane/replay/node";
import { runAsync } from "cutplane/internal";
import { Replay, readingOf } from "cutplane/internal-replay";
import { Failure, UsageError } from "../exit.ts";
import { readUntilStopped, watchLimits } from "../limits.ts";
import { attachments } from "./attachments.ts";
import { contentHash } from "./content-hash.ts";
import { searchLimit } from "./deadline.ts";
import type { Job } from "./job.ts";
import { LiveLine } from "./live-line.ts";
import { CompetitionReport, JsonReport } from "./report.ts";
import { SAT_EXIT_CODES, withTimes } from "./solve-file.ts";

/** `--replay LOG [FILE]`. A FILE takes the place of the one that the log names. */
export async function replayLog(path: string, file: string | undefined, job: Omit<Job, "file">): Promise<void> {
  const clash = ["solutions", ...attachments.map((attachment) => attachment.flags[0].attributeName())].find(
    (name) => job.flags[name] !== undefined,
  );
  if (clash !== undefined) throw new UsageError(`--replay cannot be used with --${clash}`);
  if (file === "-") throw new UsageError("--replay cannot read the instance from standard input");
  try {
    const log = new LogFile(path);
    const candidates = file === undefined ? log.header.paths.map((each) => resolve(dirname(path), each)) : [file];
    const instance = await findInstance(candidates, log.header.sha256);
    if (instance === null && (log.version === 1 || file !== undefined))
      throw new LogError(`its instance ${candidates.at(-1)} is missing; give it as FILE`);
    await replayAndPrint(log, instance, job);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EISDIR") throw new Failure(`${path}: it is a folder`);
    throw error instanceof LogError ? new Failure(`${path}: ${error.message}`) : error;
  }
}

async function replayAndPrint(log: LogFile, instance: string | null, job: Omit<Job, "file">): Promise<void> {
  const { config, flags, plugin, deadline } = job;
  const format = FORMATS.find((name) => name === log.header.format);
  if (format === undefined) throw new LogError("the log names an unknown format");
  const { budget, signal, stopAt } = watchLimits(config);
  const live = new LiveLine(budget, flags.quiet);
  const report = flags.json ? new JsonReport(live) : new CompetitionReport(live, flags.stats ?? false);
  const warn = (message: string): void => live.warn(message);
  try {
    if (instance === null) warn(`${log.header.paths.at(-1)} is missing, so no answer can be checked; give it as FILE`);
    const reading = { format, ...readingOf(log.header) };
    const problem = instance === null ? null : await readUntilStopped(instance, reading, signal, warn);
    if (deadline !== undefined) stopAt(searchLimit(deadline, budget.seconds));
    const replay = new Replay(config, { plugin, clock: flags.stats ? (): number => performance.now() : undefined });
    live.describe = (): string => `${replay.statistics().conflicts.toLocaleString("en")} conflicts`;
    const answer = await runAsync(replay.run(log, problem, budget, (objective) => report.improved(objective)));
    live.stop();
    const hasReals = Boolean(problem?.store.variables.reals.size);
    report.answer({ ...answer, hasReals }, config, withTimes(replay.statistics(), budget.seconds));
    if (flags.exitCodes === "sat") process.exitCode = SAT_EXIT_CODES[answer.status];
  } finally {
    live.stop();
  }
}

/** Null if none of them exists. */
async function findInstance(candidates: readonly string[], sha256: string): Promise<string | null> {
  const present = candidates.filter((candidate) => existsSync(candidate));
  for (const candidate of present) if ((await contentHash(candidate)) === sha256) return candidate;
  if (present.length > 0) throw new LogError(`the log does not fit ${present[0]}: it was recorded on other content`);
  return null;
}
