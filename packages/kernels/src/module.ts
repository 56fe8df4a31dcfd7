import { BINARY } from "./binary.ts";

/** The exports of ../assembly. Booleans go in as 0 or 1. */
export interface Functions {
  propagateClauses(): number;
  releasePopped(start: number, end: number, heapSize: number, savesPhases: number): number;
  skipAssigned(heapSize: number): number;
  analyze(conflict: number, trailSize: number, level: number, increment: number, updatesQuality: number): number;
}

const PAGE_BYTES = 1 << 16;

/** Holds no state. Sharing it lets every engine use the code that the runtime has optimised for the first. */
let compiled: WebAssembly.Module | undefined;

/**
 * The kernels on a new, zeroed memory. It never grows: that would detach every view of it, and slow down all typed
 * arrays of the process. Null where the runtime has no WebAssembly, forbids it, or cannot spare the memory.
 */
export function instantiate(bytes: number): { functions: Functions; buffer: ArrayBuffer } | null {
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(BINARY), (character) => character.charCodeAt(0)));
    const pages = Math.ceil(bytes / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    return { functions: exports as unknown as Functions, buffer: memory.buffer };
  } catch {
    return null;
  }
}
