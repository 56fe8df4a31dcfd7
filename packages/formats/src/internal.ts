// Shared with Cutplane's other packages. Unsupported: any release may change it.

export {
  compareFractions,
  type Fraction,
  globalHolds,
  nearestDouble,
  parseFraction,
  rayFault,
} from "@cutplane/problem/internal";
export { exactRealsObject, rayLines } from "./answer/model.ts";
export { isSameValue } from "./answer/same-value.ts";
export { fileChunks, NODE } from "./node/read-file.ts";
export { causeOf } from "./node/system-errors.ts";
export { unpack } from "./read/containers.ts";
export { formatOfName } from "./read/detect.ts";
export { LongDecimals, roundingHint } from "./read/long-decimals.ts";
export { suitsCheckers } from "./read/plain-text.ts";
