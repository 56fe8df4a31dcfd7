// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { copyRow, handleOfRow, type ProofRow, startingFrom } from "./proof-rows.ts";
