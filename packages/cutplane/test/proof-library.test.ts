import { expect, test } from "vitest";
import { IncompleteProofError, Model, OptionError, solve, solveSync } from "../src/index.ts";
import { checkProof } from "./support/proof-checker.ts";
import { textSink, VERIPB, veripbComplaint } from "./support/proofs.ts";

const COVER = "min: +2 x1 +3 x2 +4 ~x3 ;\n+1 x1 +1 x2 = 1 ;\n+1 ~x1 +1 ~x3 >= 1 ;\n";

test("a strict file's proof is about that file", async () => {
  const proof = textSink();
  const result = await solve(Model.parse(COVER), { proof: { write: proof.write } });
  expect(result).toMatchObject({ status: "optimal", objective: 3 });
  expect(checkProof(COVER, proof.text())).toEqual({ lower: 3n, upper: 3n, refuted: true });
});

test.each(["3.0", "2.0", "1.2"])("a clause may repeat a literal, in version %s", (version) => {
  const cnf = "p cnf 3 6\n-3 0\n1 3 3 2 0\n1 -1 2 0\n1 -2 -2 0\n-1 -1 2 3 3 0\n-1 -2 0\n";
  const proof = textSink();
  solveSync(Model.parse(cnf), { checked: true, proof: { write: proof.write, version } });
  expect(checkProof(cnf, proof.text())).toEqual({ lower: "INF", upper: "INF", refuted: true });
  if (VERIPB && version === "1.2") expect(veripbComplaint(cnf, proof.text(), true)).toBeNull();
});

test("any other model's proof is about its encoding, which is minimised and has no constant", () => {
  const model = Model.parse(
    "Maximize\n 3 a + 2 n + 10\nSubject To\n 4 a + n <= 6\nBounds\n n <= 5\nBinary\n a\nGeneral\n n\nEnd\n",
  );
  const [proof, formula] = [textSink(), textSink()];
  const result = solveSync(model, { proof: { write: proof.write, writeFormula: formula.write } });
  expect(result).toMatchObject({ status: "optimal", objective: 20 });
  expect(formula.text()).toContain("without its constant, -10.");
  expect(checkProof(formula.text(), proof.text())).toEqual({ lower: -10n, upper: -10n, refuted: true });
});

test.each(["write", "writeFormula"])("a %s that throws does not lose the answer", async (name) => {
  const cause = new Error("the disk is full");
  const write = () => {
    throw cause;
  };
  const error = await solve(Model.parse(COVER), { proof: { write() {}, [name]: write } }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(IncompleteProofError);
  expect(error).toMatchObject({ cause, result: { status: "optimal", objective: 3 } });
});

test("a solve that is stopped at once concludes nothing", () => {
  const proof = textSink();
  solveSync(Model.parse(COVER), { timeLimit: 0, proof: { write: proof.write } });
  expect(checkProof(COVER, proof.text())).toEqual({ lower: null, upper: "INF", refuted: false });
});

test.each([
  [{ proof: {} }, "proof.write must"],
  [{ proof: { write() {}, version: "4.0" } }, "proof.version"],
  [{ proof: { write() {} } }, "proof.writeFormula"],
  [{ proof: { write() {}, writeFormula() {} }, assume: [] }, "assume cannot"],
])("what a proof cannot cover is refused: %#", (options, message) => {
  const call = () => solveSync(Model.parse("+1 a +1 b >= 1 ;"), options);
  expect(call).toThrow(OptionError);
  expect(call).toThrow(message);
});
