import { createHash } from "node:crypto";
import { contentOf } from "../compare/run/content.ts";

/** The SHA-256 of a file's decompressed content. */
export async function contentHash(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of contentOf(path)) hash.update(chunk);
  return hash.digest("hex");
}
