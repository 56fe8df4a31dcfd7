export { readProblemFile } from "./node/read-file.ts";
export { type WriteFileOptions, writeProblemFile } from "./node/write-file.ts";
