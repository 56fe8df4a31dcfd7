// Usage: node test/released/capture.js BUILT_CHECKOUT VERSION
// Writes test/released/versions/VERSION from a release. A folder that has been committed is never written again.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { apiSurface } from "./api-surface.js";
import { flagsIn, keysIn, searchIn } from "./command-surface.js";

const HELPS = ["--help-all", "compare --help", "check --help", "convert --help", "explain --help"];
const OUTPUTS = [
  "instances/cover.opb --json --stats",
  "instances/cover.opb --stats",
  "instances/integers.lp --json --solutions 2",
];

const [checkout, version] = [resolve(process.argv[2]), process.argv[3]];
const folder = fileURLToPath(new URL(`versions/${version}`, import.meta.url));
const read = (...path) => readFileSync(join(checkout, ...path), "utf8");
const list = (path, pattern) => readdirSync(join(checkout, path)).filter((name) => pattern.test(name));
const write = (name, content) => writeFileSync(join(folder, name), content);
const writeJson = (name, value) => write(name, `${JSON.stringify(value, null, 1)}\n`);
const cutplane = (line) =>
  execFileSync(process.execPath, [join(checkout, "apps/cli/bin/cutplane.js"), ...line.split(" ")], {
    cwd: folder,
    encoding: "utf8",
  });
const tabulate = (keys, compute) => Object.fromEntries(keys.map((key) => [key, compute(key)]));

function captureApi() {
  const entries = {};
  for (const report of list("api", /\.txt$/)) {
    const home = join("packages", report.replace(".txt", ""));
    const { name, exports } = JSON.parse(read(home, "package.json"));
    for (const [path, { types }] of Object.entries(exports))
      if (!path.startsWith("./internal")) entries[name + path.slice(1)] = join(checkout, home, types);
  }
  const options = { strict: true, target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.NodeNext, types: [] };
  writeJson("api.json", apiSurface(entries, options));
}

/** A `js` block that starts with an import starts a program, and any other goes on with the last one. */
function capturePrograms() {
  cpSync(join(checkout, "examples"), join(folder, "examples"), { recursive: true });
  const printed = tabulate(
    list("examples", /\.js$/).map((name) => `examples/${name}`),
    (path) => execFileSync(process.execPath, ["--input-type=module"], inPackage(read(path))).match(/^.+/) ?? [],
  );
  const pages = ["README.md", "packages/cutplane/README.md", ...list("docs", /\.md$/).map((name) => `docs/${name}`)];
  for (const page of pages) {
    const programs = [];
    for (const [, block] of read(page).matchAll(/^```js\n(.*?)^```$/gms))
      programs.push(block.startsWith("import ") ? block : (programs.pop() ?? "") + block);
    for (const [at, program] of programs.entries()) {
      const name = `${page.replace(".md", "").replaceAll("/", "-")}-${at + 1}.js`;
      write(name, program);
      printed[name] = [...program.matchAll(/\/\/ → (.*)/g)].map((found) => found[1]);
    }
  }
  writeJson("programs.json", printed);
}

/** There `cutplane` names the release. */
function inPackage(input) {
  return { input, cwd: join(checkout, "packages/cutplane"), encoding: "utf8" };
}

function captureLogs(instances) {
  const searches = {};
  for (const instance of instances) {
    const log = `instances/${instance}.log`;
    searches[log] = searchIn(cutplane(`instances/${instance} --json --record ${log}`));
    // The header also has the instance's absolute path.
    const bytes = readFileSync(join(folder, log), "latin1");
    write(log, Buffer.from(bytes.replace(`,${JSON.stringify(join(folder, "instances", instance))}`, ""), "latin1"));
  }
  writeJson("logs.json", searches);
}

function captureComparison() {
  const configurations = { papers: { options: { preset: ["galena", "sat4j"] } } };
  writeJson("experiment.json", { version: 1, inputs: ["instances/forms.opb"], timeLimit: 60, configurations });
  cutplane("compare --experiment experiment.json --out comparison");
  for (const name of readdirSync(join(folder, "comparison")))
    if (!name.startsWith("results.")) rmSync(join(folder, "comparison", name), { recursive: true });
}

mkdirSync(folder);
const instances = list("apps/cli/test/logs", /\.(opb|wbo|cnf|wcnf|lp|mps)$/);
for (const name of instances) cpSync(join(checkout, "apps/cli/test/logs", name), join(folder, "instances", name));
captureApi();
capturePrograms();
writeJson(
  "flags.json",
  tabulate(HELPS, (line) => flagsIn(cutplane(line))),
);
writeJson(
  "keys.json",
  tabulate(OUTPUTS, (line) => keysIn(cutplane(line))),
);
captureLogs(instances);
captureComparison();
