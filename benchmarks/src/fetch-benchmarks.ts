import { basename } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { benchmarks, runCommand } from "./command.ts";
import { fetchSet, manifestsOf } from "./fetch-sets.ts";

const command = new Command("fetch-benchmarks")
  .description("Download, decompress and verify benchmark files. The same command resumes.")
  .argument("[sets...]", "names of sets, or paths of manifests (default: every set)")
  .option("--base-url <url>", "serves URL/OWNER/NAME/COMMIT/PATH", webAddress, "https://raw.githubusercontent.com");

function webAddress(text: string): string {
  if (URL.canParse(text) && /^https?:\/\//i.test(text)) return text;
  throw new InvalidArgumentError("It must be an http:// or https:// address.");
}

await runCommand(command, async (signal) => {
  const transfer = { baseUrl: command.opts().baseUrl, pauses: [1000, 4000], patience: 30_000, signal };
  let isComplete = true;
  for (const manifest of manifestsOf(command.args, benchmarks)) {
    const { fetched, present, failures } = await fetchSet(manifest, transfer, console.log);
    for (const failure of failures) console.error(failure);
    console.log(`${basename(manifest)}: ${fetched} fetched, ${present} already there, ${failures.length} failed`);
    isComplete &&= failures.length === 0;
  }
  return isComplete;
});
