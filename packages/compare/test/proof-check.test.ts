import { createHash } from "node:crypto";
import { mkdirSync } from "node:fs";
import { expect, test } from "vitest";
import { checkProof } from "../src/run/proof-check.ts";
import { Stage } from "../src/run/stage.ts";
import { bench, cover } from "./mocks.ts";

const unsatisfiable = { status: "unsatisfiable", model: null, objective: null };
const optimal = (objective) => ({ status: "optimal", model: "valid", objective });
const bounds = (lower, upper = lower) => `echo 's VERIFIED BOUNDS ${lower} <= obj <= ${upper}'`;

async function resultOf(answer, body, { steps = "", instance = cover, kind = "original" } = {}) {
  const { path, write, script } = bench();
  const sha256 = createHash("sha256").update(instance).digest("hex");
  mkdirSync(path("stage"));
  const stage = await Stage.create(path(write("a.opb", instance)), { name: "a.opb", sha256 }, path("stage"));
  const proof = path(write("proof", `pseudo-Boolean proof version 1.2\n${steps}\n`));
  const checker = { command: [script("checker", body)], directory: path(""), seconds: 60 };
  return (await checkProof(checker, { answer, input: await stage.input(kind), proof, scratch: path("") })).result;
}

test.each([
  ["verified", unsatisfiable, "echo s VERIFIED UNSATISFIABLE"],
  ["verified", unsatisfiable, bounds("INF")],
  ["verified", unsatisfiable, "printf '\\rs VERIFIED\\n'"],
  ["verified", unsatisfiable, "printf '\\rc trivial UNSAT\\ns VERIFIED\\n'; exit 1"],
  ["verified", optimal("5"), `${bounds(5)}; echo s VERIFIED OUTPUT NONE`],
  ["verified", optimal("5"), "echo s VERIFIED OPTIMAL COST = 5"],
  ["unconfirmed", unsatisfiable, "true"],
  ["unfinished", unsatisfiable, "echo CakeML heap space exhausted. >&2; exit 1"],
  ["rejected", unsatisfiable, "echo c Checking failed at line 3 >&2"],
  ["rejected", unsatisfiable, "echo s VERIFIED UNSATISFIABLE; echo c Checking failed at line 3 >&2"],
  ["rejected", unsatisfiable, "printf '\\rs NOT VERIFIED\\n'"],
  ["rejected", unsatisfiable, "echo s UNDER ASSERTIONS UNSATISFIABLE"],
  ["rejected", unsatisfiable, "echo s VERIFIED UNSATISFIABLE; echo Proof is based on unjustified assumptions. >&2"],
  ["rejected", unsatisfiable, "echo s VERIFIED NO CONCLUSION; echo Verification succeeded."],
  ["rejected", unsatisfiable, "echo s VERIFIED SATISFIABLE"],
  ["rejected", unsatisfiable, bounds(5, "INF")],
  ["rejected", optimal("5"), "echo s VERIFIED SATISFIABLE"],
  ["rejected", optimal("5"), "echo s VERIFIED UNSATISFIABLE"],
  ["rejected", optimal("5"), bounds(4, 5)],
  ["rejected", optimal("6"), bounds(5)],
])("%s: %j, when the checker does: %s", async (expected, answer, body) => {
  expect(await resultOf(answer, body, { steps: "c 3" })).toBe(expected);
});

test("CakePB's negative bounds are read", async () => {
  const instance = "min: -5 x1 ;\n+1 x1 >= 0 ;\n";
  expect(await resultOf(optimal("-5"), bounds("~5"), { instance })).toBe("verified");
  expect(await resultOf(optimal("-5"), bounds("~6", "~5"), { instance })).toBe("rejected");
});

test.each([
  ["verified", unsatisfiable, "u >= 1 ;\nc 2"],
  ["verified", optimal("5"), "o x1 ~x2 x3\no x1 x2 ~x3\nc 4"],
  ["rejected", optimal("6"), "o x1 x2 ~x3\no x1 ~x2 x3\nc 4"],
  ["rejected", optimal("5"), "o x1 x2 ~x3"],
  ["rejected", optimal("5"), "c 4"],
  ["unconfirmed", optimal("5"), "o x1 x2\nc 4"],
  ["rejected", unsatisfiable, "o x1 x2 ~x3\nc 4"],
  ["rejected", unsatisfiable, "v x1 x2 ~x3\nc 4"],
  ["rejected", unsatisfiable, "a >= 1 ;\nc 2"],
  ["rejected", unsatisfiable, "red 1 x4 >= 1 ; x4 -> 1 ; begin\nproofgoal #1\nc 3\nend\nend"],
])("%s: %j, when VeriPB 1 accepts %j", async (expected, answer, steps) => {
  expect(await resultOf(answer, "echo Verification succeeded.", { steps })).toBe(expected);
});

test("bounds are read in the instance's sense and units", async () => {
  const instance = "max: +2 a +3 ~b ;\n+1 a +1 b <= 1 ;\n";
  expect(await resultOf(optimal("5"), bounds(-5), { instance })).toBe("verified");
  expect(await resultOf(optimal("5"), bounds(5), { instance })).toBe("rejected");
  expect(await resultOf(optimal("5"), bounds(-2), { instance, kind: "opb" })).toBe("verified");
  expect(await resultOf(optimal("5"), bounds(-5), { instance, kind: "opb" })).toBe("rejected");
});

test.each([
  ["2.0", `awk '$1 == "conclusion" { print "s VERIFIED BOUNDS", $3, "<= obj <=", $6 }' "$2"`, "verified"],
  ["2.0", bounds(1000), "rejected"],
  ["1.2", "echo Verification succeeded.", "verified"],
])("Cutplane's proof %s about its own encoding is held against the optimum: %s", async (version, body, result) => {
  const { write, script, compare, records } = bench();
  write(
    "a.lp",
    "Maximize\n 1.5 x - 0.25 y + 7\nSubject To\n x - y <= 1\nBounds\n 1 <= x <= 5\n y <= 2\nGeneral\n x y\nEnd\n",
  );
  await compare("a.lp", "--proof-version", version, "--proof-checker", script("checker", body));
  expect(records()).toMatchObject([{ objective: "11", proof: { result } }]);
});
