// Compiles packages/kernels/assembly and checks that src/binary.ts holds the result, or with --update writes it there.
// That file is committed, so that no build or install needs the compiler.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const target = "packages/kernels/src/binary.ts";
const flags = ["-O3", "--converge", "--noAssert", "--runtime", "stub", "--importMemory", "--noExportMemory"];

let binary;
const { error } = await asc.main(["packages/kernels/assembly/index.ts", "--outFile", "kernels.wasm", ...flags], {
  stderr: process.stderr,
  // The compiler adds ".ts" to every import.
  readFile: (name) => (name.endsWith(".ts") ? readFileSync(name.replace(/\.ts\.ts$/, ".ts"), "utf8") : null),
  writeFile: (_name, contents) => {
    binary = contents;
  },
});
if (error) throw error;

const text = `// Written by \`pnpm update-kernels\` from ../assembly. A WebAssembly module, in base 64.
export const BINARY: string =
  "${Buffer.from(binary).toString("base64")}";
`;
if (process.argv.includes("--update")) writeFileSync(target, text);
else if (readFileSync(target, "utf8") !== text) throw new Error(`${target} is out of date: run pnpm update-kernels`);
