// Packs the built packages, lints the tarballs, and installs Cutplane into empty folders in each way that users do.
// Run it as `pnpm check-installs`, after a build. The install from git sees only what is committed.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { execFile, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { programsIn, promisedLines } from "./doc-programs.js";
import { publishedPackages, root, withDependencies } from "./packages.js";

const scratch = mkdtempSync(join(tmpdir(), "cutplane-installs-"));
const packages = new Map(publishedPackages().map(({ manifest }) => [manifest.name, manifest]));
/** The packages whose README starts with a program that needs nothing else installed. */
const SELF_CONTAINED = ["problem", "encoding", "model", "portfolio", "compare"];
const READS_RESULTS = `import { readResults } from "cutplane/compare";
console.log(String((await readResults("results")).length), "runs");`;
/** A user's shell has none of the settings that pnpm and npx pass to scripts. */
const inherited = /^npm_(package|lifecycle|execpath|command|config_(user_agent|local_prefix|verify|frozen))/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));

async function run(cwd, command, ...args) {
  return (await promisify(execFile)(command, args, { cwd, env })).stdout;
}

function tarball(name) {
  return join(scratch, `${name.replace("@", "").replace("/", "-")}-${packages.get(name).version}.tgz`);
}

/** The tarballs of these packages, and of the workspace's packages that they depend on. */
function tarballsFor(...names) {
  return withDependencies(names).map(tarball);
}

async function install(...sources) {
  const project = mkdtempSync(join(scratch, "project-"));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  await run(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error", ...sources);
  cpSync(join(root, "examples"), join(project, "examples"), { recursive: true });
  cpSync(join(root, "scripts/consumers"), project, { recursive: true });
  return project;
}

async function commandAndImport(...sources) {
  const project = await install(...sources);
  const cutplane = (...args) => run(project, "node_modules/.bin/cutplane", ...args, "examples/roster.opb");
  equal(await cutplane("--version"), `${packages.get("cutplane").version}\n`);
  for (const file of ["LICENSE", "docs/library.md", "examples/roster.js"])
    ok(existsSync(join(project, "node_modules/cutplane", file)), `${file} was not installed`);
  match(await cutplane("--bigint", "jsbi"), /^s OPTIMUM FOUND$/m);
  match(await cutplane("--plugin", "examples/custom-learner.js", "--learning", "decisions"), /^s OPTIMUM FOUND$/m);
  await cutplane("compare", "--learning", "clause", "--time-limit", "30", "--out", "results");
  match(readFileSync(join(project, "results/report.html"), "utf8"), /<svg/);
  await solvesMiniZinc(project);
  match(await run(project, "node", "examples/custom-constraint.js"), /^15 presses/m);
  writeFileSync(join(project, "results.js"), READS_RESULTS);
  match(await run(project, "node", "results.js"), /^[1-9]\d* runs$/m);
  const strict = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "typed.ts"];
  await run(project, "node", join(root, "node_modules/typescript/bin/tsc"), ...strict);
}

/** Without MiniZinc, it checks only that the library was installed. */
async function solvesMiniZinc(project) {
  await run(project, "node_modules/.bin/cutplane", "minizinc", "solvers");
  const { mznlib } = JSON.parse(readFileSync(join(project, "solvers/cutplane.msc"), "utf8"));
  ok(existsSync(join(mznlib, "fzn_all_different_int.mzn")), "the MiniZinc library is missing");
  if (spawnSync("minizinc", ["--version"]).error) return;
  const output = await run(project, "minizinc", "--solver", "solvers/cutplane.msc", "-D", "n=5", "examples/ruler.mzn");
  match(output, /, 11\];\n-{10}\n={10}$/m);
}

async function standsAlone(program, expected, ...names) {
  match(await run(await install(...tarballsFor(...names)), "node", program), expected);
}

async function runsReadme(name) {
  const [program] = programsIn(`packages/${name}/README.md`);
  ok(program, "the README has no js block");
  const project = await install(...tarballsFor(`@cutplane/${name}`));
  writeFileSync(join(project, "readme.js"), program);
  const promised = promisedLines(program);
  const printed = (await run(project, "node", "readme.js")).split("\n");
  deepEqual(
    printed.filter((line) => promised.includes(line)),
    promised,
  );
}

/** The packages are ESM only, so the resolutions that cannot load ESM do not count. */
async function lint() {
  const faults = [];
  for (const [name, manifest] of packages) {
    const bytes = new Uint8Array(readFileSync(tarball(name)));
    const { messages } = await publint({ pack: { tarball: bytes.buffer }, level: "warning" });
    faults.push(...messages.map((message) => `${name}: ${formatMessage(message, manifest)}`));
    const listed = (await run(scratch, "tar", "-tzf", tarball(name))).split("\n");
    for (const file of ["README.md", "LICENSE"])
      if (!listed.includes(`package/${file}`)) faults.push(`${name} has no ${file}`);
    if (!manifest.exports) continue;
    const { types, problems } = await checkPackage(createPackageFromTarballData(bytes));
    const isLegacy = ({ resolutionKind }) => resolutionKind === "node10" || resolutionKind === "node16-cjs";
    const found = types ? problems.filter((problem) => !isLegacy(problem)) : ["no types"];
    faults.push(...found.map((problem) => `${name}: ${JSON.stringify(problem)}`));
  }
  if (faults.length > 0) throw new Error(faults.join("\n"));
}

async function check(title, work) {
  try {
    await work;
    console.log(`ok: ${title} (after ${Math.round(performance.now() / 1000)} s)`);
  } catch (error) {
    console.error(`FAILED: ${title}\n${error.message}\n${error.stdout ?? ""}`);
    process.exitCode = 1;
  }
}

async function checkTarballs() {
  const filters = publishedPackages().flatMap(({ folder }) => ["--filter", `./${relative(root, folder)}`]);
  await run(root, "node", process.env.npm_execpath, ...filters, "pack", "--pack-destination", scratch);
  await check("the tarballs give the command and the import", commandAndImport(...tarballsFor("cutplane")));
  const engine = ["core", "learn-division", "propagate-counter"].map((name) => `@cutplane/${name}`);
  await check("the engine stands alone", standsAlone("engine-alone.js", /^solution: 0 1 0 1$/m, ...engine));
  await check("formats stands alone", standsAlone("formats-alone.js", /^40 variables/, "@cutplane/formats"));
  await Promise.all(
    SELF_CONTAINED.map((name) => check(`the README of ${name} runs from its tarball`, runsReadme(name))),
  );
  await check("publint and are-the-types-wrong", lint());
}

try {
  const fromGit = commandAndImport(`git+${pathToFileURL(root)}`);
  await Promise.all([check("an install from git gives the command and the import", fromGit), checkTarballs()]);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
