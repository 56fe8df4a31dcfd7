import { parseProblem, readProblem, writeProblem } from "@cutplane/formats";
import { readProblemFile } from "@cutplane/formats/node";
import fc from "fast-check";
import { expect, test } from "vitest";
import { answerOf } from "./brute-force.ts";
import { COMMENT, casesFolder, inPieces, samples } from "./samples.ts";

const KEYWORDS =
  /\b(min:|max:|soft:|p w?cnf|minimize|maximize|subject to|bounds|generals?|binary|binaries|end|name|objsense|max|rows|columns|rhs|ranges|endata|marker|intorg|intend)|^(h|c| [NLGE]| UP| LO| FX| BV| LI| UI) /gim;
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => new Uint8Array(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

const FORMS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16 LE": (text) => utf16(`\ufeff${text}`),
  "UTF-16 BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 LE without a mark": utf16,
  "UTF-16 BE without a mark": (text) => utf16(text).swap16(),
  "UTF-32": (text) => utf32(`\ufeff${text}`),
  "Windows line ends": (text) => text.replaceAll("\n", "\r\n"),
  "old Mac line ends": (text) => text.replaceAll("\n", "\r"),
  "Latin-1 comments": (text, format) => Buffer.from(`${COMMENT[format]} Größe à côté é\n${text}`, "latin1"),
  "non-breaking spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "Latin-1 non-breaking spaces": (text) => Buffer.from(text.replaceAll(" ", "\u00a0"), "latin1"),
  tabs: (text) => text.replaceAll(" ", "\t"),
  "a typographic minus": (text) => text.replaceAll("-", "\u2212"),
  "a Windows-1252 dash": (text) => Buffer.from(text.replaceAll("-", "\x96"), "latin1"),
  "upper-case keywords": (text) => text.replace(KEYWORDS, (word) => word.toUpperCase()),
  "lower-case keywords": (text) => text.replace(KEYWORDS, (word) => word.toLowerCase()),
  "blank lines": (text) => `\n \n${text.replaceAll("\n", " \n\t\n")}`,
  indentation: (text) => text.replace(/^/gm, "  "),
  "no final newline": (text) => text.trimEnd(),
  "a DOS end mark": (text) => `${text}\x1a`,
};

const contentOf = (problem) => ({
  format: problem.format,
  variables: Array.from({ length: problem.variableCount }, (_, v) => [
    problem.variableName(v),
    problem.variableBounds(v),
  ]),
  objective: problem.objective(),
  rows: Array.from({ length: problem.rowCount }, (_, row) => problem.row(row)),
});

test.each(samples)("$name is $answer", async ({ name, answer }) => {
  expect(answerOf(await readProblemFile(`${casesFolder}/${name}`))).toBe(answer);
});

test.each(Object.entries(FORMS))("every format is read the same with %s, with or without a name", async (_, save) => {
  for (const { name, format, text } of samples) {
    const clean = contentOf(parseProblem(text, { name }));
    const bytes = Buffer.from(save(text, format));
    expect(contentOf(parseProblem(bytes, { name })), name).toEqual(clean);
    expect(contentOf(await readProblem(inPieces(bytes, [1, 2, 7, 3]))), name).toEqual(clean);
  }
});

/** A clausal problem whose text is larger than the reader's window in every format. */
const large = parseProblem(
  `p cnf 3000000 15000\n${Array.from({ length: 15_000 }, (_, i) => `${2_000_000 + (i % 997)} -${2_001_000 + (i % 1009)} ${2_500_000 + (i % 101)} 0\n`).join("")}`,
);

test.each(["opb", "wbo", "cnf", "wcnf", "lp", "mps"])(
  "a large %s file is the same wherever its chunks are cut",
  async (format) => {
    const text = [...writeProblem(large, format)].join("");
    const whole = parseProblem(text, { format });
    const expected = [...writeProblem(whole, format)].join("");
    expect(text.length).toBeGreaterThan(400_000);
    const [sizes] = fc.sample(fc.array(fc.integer({ min: 1, max: 20_000 }), { minLength: 5 }), {
      seed: format.length,
      numRuns: 1,
    });
    // The long comments move every window's edge, and hide the format from the first windows.
    const saved = `${COMMENT[format]} ${"é".repeat(250_001)}\r\n${`${COMMENT[format]} a - b\r\n`.repeat(50_000)}${text.replaceAll("\n", "\r\n").replaceAll("-", "−")}`;
    const problem = await readProblem(inPieces(Buffer.from(saved), sizes));
    expect([...writeProblem(problem, format)].join("") === expected).toBe(true);
    expect(problem.rowLine(14_999)).toBe(whole.rowLine(14_999) + 50_001);
  },
);
