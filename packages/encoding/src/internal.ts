// Shared with Cutplane's other packages. Unsupported: any release may change it.

export type { LaidOut } from "./emitter.ts";
export { type BitProgram, type BitSum, bitProgramOf } from "./program/bit-program.ts";
export { PlainHost } from "./program/plain-host.ts";
export { programOf } from "./program/program-of.ts";
export type { RowBuffer, WholeRowSink } from "./row-buffer.ts";
