import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pigeonCnf } from "../../../packages/cutplane/test/support/cnf.ts";
import { checkDrat } from "../../../packages/cutplane/test/support/drat.ts";
import { checkProof } from "../../../packages/cutplane/test/support/proof-checker.ts";
import { cutplane, scratch } from "./process.ts";

const { folder, file } = scratch();
const read = (path) => readFileSync(path, "utf8");
const cover = file("cover.opb", "min: +2 x1 +3 x2 +4 ~x3 ;\n+1 x1 +1 x2 = 1 ;\n+1 ~x1 +1 ~x3 >= 1 ;\n");

test.each(["2.0", "1.2"])("--proof writes version %s about a strict file", async (version) => {
  const proof = join(folder, `cover-${version}.pbp`);
  const { stdout, status } = await cutplane([cover, "--proof", proof, "--proof-version", version]);
  expect([status, existsSync(`${proof}.opb`)]).toEqual([0, false]);
  expect(stdout).toMatch(/^c left out, .* --symmetry.*s OPTIMUM FOUND/s);
  expect(read(proof)).toContain(`proof version ${version}\n`);
  expect(checkProof(read(cover), read(proof))).toEqual({ lower: 3n, upper: 3n, refuted: true });
});

test("--proof-version drat refutes a CNF file, and says what it leaves out", async () => {
  const [formula, proof] = [file("pigeons.cnf", pigeonCnf(4)), join(folder, "pigeons.drat")];
  const { stdout } = await cutplane([formula, "--proof", proof, "--proof-version", "drat"]);
  expect(stdout).toMatch(/^c left out, .* --at-most-one.*s UNSATISFIABLE/s);
  expect(checkDrat(read(formula), read(proof))).toBe(true);
});

test("a 3.0 proof about CNF comes with the OPB that CakePB needs", async () => {
  const [cnf, proof] = [file("four.cnf", "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"), join(folder, "four.pbp")];
  await cutplane([cnf, "--proof", proof, "--proof-version", "3.0"]);
  expect(read(proof)).toContain("proof version 3.0\n");
  for (const formula of [cnf, `${proof}.opb`]) expect(checkProof(read(formula), read(proof)).refuted).toBe(true);
});

const trucks = file(
  "trucks.lp",
  "Maximize\n 7 x + 9 y + 4 z\nSubject To\n 6 x + 11 y + 5 z <= 97\n 9 x - 4 y + 2 z <= 41\nBounds\n x <= 20\n y <= 20\n z <= 20\nGeneral\n x y z\nEnd\n",
);

test.each([
  ["0-1 variables", cover, /--renumbering off$/],
  ["integers", trucks, /--integers binary$/],
])("a comment line has the switches that repeat the search without a proof: %s", async (_, input, ending) => {
  const proof = ["--proof", join(folder, "repeated.pbp")];
  const [, switches] = /^c for the same search without a proof, add: (.*)$/m.exec(
    (await cutplane([input, ...proof])).stdout,
  );
  expect(switches).toMatch(/^--dominated-columns off /);
  expect(switches).toMatch(ending);
  const runs = await Promise.all([proof, switches.split(" ")].map((flags) => cutplane([input, "--json", ...flags])));
  const [proved, plain] = runs.map(({ stdout }) => JSON.parse(stdout));
  const stats = { ...proved.stats, seconds: expect.any(Number) };
  expect(plain).toEqual({ ...proved, config: plain.config, leftOut: [], stats });
});

test("what is said to be left out applies to the file", async () => {
  const leftOut = async (input, version) => {
    const { stdout } = await cutplane([input, "--proof", join(folder, "named.pbp"), "--proof-version", version]);
    return /^c left out, since a proof cannot certify them: (.*)$/m.exec(stdout)?.[1];
  };
  const cnf = file("named.cnf", "p cnf 2 1\n1 2 0\n");
  const lines = await Promise.all([leftOut(cover, "2.0"), leftOut(trucks, "2.0"), leftOut(cnf, "drat")]);
  expect(lines[0]).toBe("--dominated-columns --symmetry --knapsack --parity --packing-search");
  expect(lines[1]).toContain("--branch-and-cut");
  expect(lines[2]).not.toMatch(/--branch-and-cut|--odd-cycles/);
});

test.each([
  ["soft.wcnf", "h 1 2 0\n3 -1 0\n5 -2 0\n", 3n],
  ["trailer.cnf", "p cnf 1 2\n1 0\n-1 0\n%\n0\n", "INF"],
])("the encoding of %s is written beside its proof", async (name, text, value) => {
  const proof = join(folder, `${name}.pbp`);
  const { stdout } = await cutplane([file(name, text), "--proof", proof]);
  expect(stdout).toContain(`c the proof is about ${proof}.opb`);
  expect(checkProof(read(`${proof}.opb`), read(proof))).toEqual({ lower: value, upper: value, refuted: true });
});

test.skipIf(!existsSync("/dev/full"))("a full disk is an error after the answer", async () => {
  const { stdout, stderr, status } = await cutplane([cover, "--proof", "/dev/full"]);
  expect(stdout).toContain("s OPTIMUM FOUND\nv -x1 x2 x3");
  expect([status, stderr]).toEqual([1, "error: the proof is incomplete: /dev/full: no space left on device\n"]);
});

test.each([
  [["--proof", join(folder, "p"), "--symmetry", "on"], 2, "--symmetry on cannot be certified"],
  [
    ["--proof", join(folder, "p"), "--proof-version", "3.0", "--symmetry-rule", "lex"],
    2,
    "--symmetry-rule lex cannot be",
  ],
  [["--proof", join(folder, "p"), "--solutions", "2"], 2, "--solutions cannot be certified"],
  [["--proof", join(folder, "p"), "--proof-version", "drat"], 2, "DRAT is for CNF with clauses alone"],
  [["--proof-version", "1.2"], 2, "--proof-version needs --proof"],
  [["--proof", cover], 2, "would overwrite"],
  [["--proof", join(folder, "absent", "p")], 1, "no such file or directory"],
])("a proof is refused: %#", async (flags, expected, message) => {
  const before = read(cover);
  const { stderr, status } = await cutplane([cover, ...flags]);
  expect([status, read(cover)]).toEqual([expected, before]);
  expect(stderr).toContain(message);
});

test("compare checks each proof, and that it concludes the answer", async () => {
  const checker = file(
    "checker.sh",
    'test -f "$1" || exit 2; if grep -q bogus "$2"; then echo "bad step"; exit 5; fi; if grep -q slow "$2"; then sleep 30; fi; ' +
      `awk '$1 == "conclusion" { print "s VERIFIED BOUNDS", $3, "<= obj <=", ($4 == ":" ? $6 : $4) }' "$2"`,
  );
  const solver = (name, text) => {
    const script = file(`${name}.sh`, `echo "${text}" > "$1"; echo "s OPTIMUM FOUND"; echo "v -x1 x2 x3"`);
    return ["--solver", `${name}=sh ${script} {proof}`];
  };
  const out = join(folder, "results");
  const { stdout, status } = await cutplane([
    ...["compare", cover, "--out", out, "--proof-checker", `sh ${checker}`, "--proof-time-limit", "2"],
    ...[...solver("wrong", "bogus"), ...solver("weak", "conclusion BOUNDS 2 3"), ...solver("long", "slow")],
  ]);
  const records = read(join(out, "results.jsonl")).trim().split("\n").map(JSON.parse);
  expect(Object.fromEntries(records.map(({ configuration, proof }) => [configuration, proof]))).toMatchObject({
    cutplane: { result: "verified" },
    wrong: { result: "rejected", message: "bad step" },
    weak: { result: "rejected", message: "it does not conclude the answer" },
    long: { result: "unfinished" },
  });
  expect(status).toBe(1);
  expect(stdout).toMatch(/its proof was rejected: bad step.*Proofs/s);
});
