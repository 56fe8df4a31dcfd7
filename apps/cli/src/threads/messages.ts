import type { MessagePort } from "node:worker_threads";
import { receiveMessageOnPort } from "node:worker_threads";
import type { LinearSum } from "@cutplane/core";
import type { Config, News } from "cutplane/internal";

/** What a worker starts from. */
export interface Briefing {
  readonly config: Config;
  readonly index: number;
  readonly plugins: readonly string[];
  readonly variableCount: number;
  readonly rows: readonly RowBatch[];
  readonly objective: LinearSum | null;
  /** News goes both ways on it. */
  readonly port: MessagePort;
}

/** For each row in doubles: its size, its degree, its literals, its coefficients. Rows in big integers stand alone. */
export type RowBatch = Float64Array | { literals: number[]; coefficients: bigint[]; degree: bigint };

/** Both sides search without returning to the event loop in between, so they poll. */
export function* pendingNews(port: MessagePort): Generator<News> {
  for (let next = receiveMessageOnPort(port); next !== undefined; next = receiveMessageOnPort(port)) yield next.message;
}
