// Workers run built files, so these tests use what `pnpm build` has made.
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { chromium } from "playwright-core";
import { build, preview } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { enumerateSync, explainSync, IncrementalSolver, Model, OptionError, solveSync, sum } from "../src/index.ts";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";

/**
 * Seats as many pigeons as there are holes, less those that global constraints close. Clause learning finds the optimum
 * at once, and is slow to prove it.
 */
const PRELUDE = `
  import { Model, notInTable, solve, solveSync, sum } from "cutplane";
  function seating(holes, closed = 0) {
    const model = new Model();
    const range = (length) => Array.from({ length }, (_, at) => at);
    const seats = range(holes + 1).map((pigeon) => range(holes).map((hole) => model.bool(pigeon + "in" + hole)));
    for (const row of [...seats, ...range(holes).map((hole) => seats.map((row) => row[hole]))]) model.require(sum(row).atMost(1));
    for (const row of seats) for (const seat of row.slice(0, closed)) model.require(notInTable([seat], [[1]]));
    model.maximize(sum(seats.flat()));
    return model;
  }
  const options = { preset: "minisat", threads: 2 };
  const brief = ({ status, objective, statistics }) => [status, objective, statistics.threads].join(" ");
  // Holds up the calling thread after each step, so that the proof is the worker's.
  const onProgress = () => { for (const end = performance.now() + 300; performance.now() < end; ); };
  async function helped(call, closed = 0, integers = "binary") {
    const alone = solveSync(seating(6 + closed, closed), { preset: "minisat", integers });
    const model = seating(6 + closed, closed);
    const solving = call(model, { ...options, integers, onProgress });
    model.require(model.bool("late").atLeast(2));
    const result = await solving;
    return brief(result) + (result.statistics.conflicts < alone.statistics.conflicts / 2 ? " helped" : " unhelped");
  }
`;

/** Solves random clauses with the kernels and without, and notes which WebAssembly functions each solve has called. */
const TWINS = `
  function twins() {
    let state = 1;
    const below = (count) => (state = (state * 48271) % 2147483647) % count;
    const clause = () => [0, 1, 2].map(() => (below(2) ? "-" : "") + (1 + below(200))).join(" ") + " 0";
    const model = Model.parse(["p cnf 200 840", ...Array.from({ length: 840 }, clause)].join("\\n"));
    const { Instance } = WebAssembly;
    const called = new Set();
    const watch = ([name, kernel]) => [name, (...numbers) => (called.add(name), kernel(...numbers))];
    WebAssembly.Instance = function (...given) {
      return { exports: Object.fromEntries(Object.entries(new Instance(...given).exports).map(watch)) };
    };
    return ["off", "on", "auto"].map((kernels) => {
      called.clear();
      const { status, statistics } = solveSync(model, { preset: "minisat", kernels, conflictLimit: 5000 });
      return { search: { status, ...statistics, seconds: 0 }, called: [...called].sort() };
    });
  }
`;

function project(installed) {
  const folder = mkdtempSync(join(tmpdir(), "cutplane-threads-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  mkdirSync(join(folder, "node_modules"));
  if (installed) symlinkSync(installed, join(folder, "node_modules/cutplane"));
  return folder;
}

async function runInNode(cwd, program) {
  const args = ["--input-type=module", "--eval", PRELUDE + program];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { cwd });
  return { lines: stdout.trim().split("\n"), stderr };
}

test.each([
  ["the workspace's package", join(root, "packages/cutplane"), 0],
  ["the root's bundle, with global constraints", root, 1],
])("in Node, a worker of %s proves the optimum, and limits hold", async (_, installed, closed) => {
  const { lines, stderr } = await runInNode(
    project(installed),
    `console.log(await helped(solve, ${closed}, "lazy"));
    console.log(await helped(solveSync, ${closed}));
    console.log((await solve(seating(16), { ...options, signal: AbortSignal.timeout(200) })).status !== "optimal");
    console.log(solveSync(seating(16), { ...options, conflictLimit: 3000 }).status);
    while (process.report.getReport().workers.length > 0) await new Promise((resume) => setTimeout(resume, 20));`,
  );
  expect(lines).toEqual(["optimal 6 2 helped", "optimal 6 2 helped", "true", "satisfiable"]);
  expect(stderr).toBe("");
});

test("a missing worker costs only speed", async () => {
  const folder = project();
  const copy = join(folder, "node_modules/cutplane");
  for (const name of ["dist", "package.json"]) cpSync(join(root, name), join(copy, name), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  rmSync(join(copy, "dist/worker.js"));
  const { lines, stderr } = await runInNode(
    folder,
    `const warned = new Promise((resolve) => { console.warn = resolve; });
    const controller = new AbortController();
    const solving = solve(seating(16), { ...options, signal: controller.signal });
    console.log(await warned);
    controller.abort();
    console.log((await solving).status);
    console.log(brief(await solve(seating(6), options)));`,
  );
  expect(lines).toEqual([expect.stringMatching(/thread 1 failed.*worker\.js/), "satisfiable", "optimal 6 1"]);
  expect(stderr).toBe("");
});

test.skipIf(!existsSync(executablePath))("in a page that Vite built, workers and kernels run", async () => {
  const folder = project(root);
  writeFileSync(
    join(folder, "index.html"),
    '<link rel="icon" href="data:,"><script type="module" src="main.js"></script>',
  );
  const run =
    "async () => [crossOriginIsolated, await helped(solve, 1, 'lazy'), brief(solveSync(seating(6), options))]";
  writeFileSync(join(folder, "main.js"), `${PRELUDE} ${TWINS} window.run = ${run}; window.twins = twins;`);
  await build({ root: folder, logLevel: "silent" });
  const server = await preview({ root: folder, preview: { host: "127.0.0.1", port: 0 }, logLevel: "silent" });
  onTestFinished(() => server.close());
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const [messages, workers] = [[], []];
  page.on("console", (message) => messages.push(message.text()));
  page.on("worker", (worker) => workers.push(new Promise((closed) => worker.on("close", closed))));
  await page.goto(server.resolvedUrls.local[0]);
  expect(await page.evaluate("run()")).toEqual([false, "optimal 6 2 helped", "optimal 6 1"]);
  expect(await Promise.all(workers)).toHaveLength(1);
  const [plain, ...fast] = await page.evaluate("twins()");
  expect(plain.called).toEqual([]);
  expect(plain.search.conflicts).toBeGreaterThan(2000);
  const called = ["analyze", "propagateClauses", "releasePopped", "skipAssigned"];
  for (const each of fast) expect(each).toEqual({ search: plain.search, called });
  expect(messages).toEqual([]);
});

test("calls that cannot use threads answer on one, and a proof refuses them", () => {
  const model = new Model();
  const [a, b] = [model.bool("a"), model.bool("b")];
  model.require(sum([a, b]).atMost(1));
  model.maximize(sum([a, b]));
  const options = { threads: 2 };
  const alone = { status: "optimal", objective: 1, statistics: { threads: 1 } };
  expect(solveSync(model, { ...options, assume: [a] })).toMatchObject(alone);
  expect(solveSync(model, { ...options, plugins: [{ parts: [] }] })).toMatchObject(alone);
  expect(new IncrementalSolver(model, options).solveSync()).toMatchObject(alone);
  expect(enumerateSync(model, options).solutions).toHaveLength(3);
  expect(explainSync(model, options).status).toBe("satisfiable");
  expect(() => solveSync(model, { ...options, proof: { write() {}, writeFormula() {} } })).toThrow(OptionError);
});
