// A solve keeps its data in typed arrays, outside V8's heap. V8 lets 64 MB of dead ones pile up before it looks, and
// the allocator seldom gives that back. The command owns its process, so on a large problem it collects sooner.

const MEGABYTE = 1 << 20;
const CHECK_MILLISECONDS = 15;
/** A smaller process is left alone. */
const LARGE_PROCESS = 72 * MEGABYTE;
/** Growth of the arrays, or of the process, that is worth a collection. */
const GROWTH = 6 * MEGABYTE;
/** Collections take at most this part of the run, and these milliseconds. */
const TIME_SHARE = 0.02;
const TIME_ADVANCE = 30;

/** Collects garbage between slices of work, until the returned function is called. It never changes the search. */
export function collectEarly(): () => void {
  let collect: (() => void) | undefined;
  let spent = 0;
  let leastResident = 0;
  let leastInArrays = 0;
  const timer = setInterval(() => {
    if (process.memoryUsage.rss() < LARGE_PROCESS) return;
    collect ??= takeOverCollector();
    const { rss, arrayBuffers } = process.memoryUsage();
    leastResident = Math.min(leastResident, rss);
    leastInArrays = Math.min(leastInArrays, arrayBuffers);
    if (rss < leastResident + GROWTH && arrayBuffers < leastInArrays + GROWTH) return;
    if (spent > TIME_ADVANCE + TIME_SHARE * performance.now()) return;
    const started = performance.now();
    collect();
    spent += performance.now() - started;
    leastResident = rss;
    leastInArrays = arrayBuffers;
  }, CHECK_MILLISECONDS).unref();
  return () => clearInterval(timer);
}

/** Also stops the young generation from growing to 32 MB. A changed flag voids the code cache of what loads later. */
function takeOverCollector(): () => void {
  process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc --semi-space-growth-factor=1");
  return process.getBuiltinModule("node:vm").runInNewContext("globalThis.gc ?? (() => {})");
}
