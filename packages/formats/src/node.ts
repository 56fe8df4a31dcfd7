export { readProblemFile } from "./node/read-file.ts";
