import { type FlatZinc, type ReadOptions, readFlatZinc } from "@cutplane/flatzinc/internal";
import { InputError } from "@cutplane/formats";
import { fileChunks, NODE, unpack } from "@cutplane/formats/internal";
import { type Budget, runAsync, type Task } from "cutplane/internal";

/** The text is held whole while it is read. */
const LARGEST_MEGABYTES = 512;

/** Null if the run was stopped first. */
export async function readFlatZincFile(
  path: string,
  options: Omit<ReadOptions, "name">,
  budget: Budget,
  signal: AbortSignal,
): Promise<FlatZinc | null> {
  const name = path === "-" ? "<stdin>" : path;
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of unpack(fileChunks(path, name, signal), name, NODE)) {
      if (budget.isOver) return null;
      chunks.push(chunk.slice());
      size += chunk.length;
      if (size > LARGEST_MEGABYTES * 2 ** 20)
        throw new InputError(name, 0, 0, `is larger than ${LARGEST_MEGABYTES} MB`);
    }
  } catch (error) {
    if (signal.aborted) return null;
    throw error;
  }
  return runAsync(within(budget, readFlatZinc(Buffer.concat(chunks.splice(0)), { ...options, name })));
}

function* within<Result>(budget: Budget, task: Task<Result>): Task<Result | null> {
  while (!budget.isOver) {
    const step = task.next();
    if (step.done) return step.value;
    yield;
  }
  return null;
}
