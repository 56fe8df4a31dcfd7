import {
  flagOf,
  OptionError,
  optionNames,
  optionRows,
  parseFlag,
  presets,
  resolveOptions,
  toFlags,
} from "cutplane/internal";
import { describe, expect, test } from "vitest";
import { optionsPage } from "./options-page.ts";

describe("resolveOptions", () => {
  test("applies auto only when neither a preset nor a learner is given", () => {
    expect(resolveOptions()).toMatchObject({ preset: "auto", ...presets.auto.values });
    expect(resolveOptions({ seed: 3, learning: undefined })).toMatchObject({ preset: "auto", seed: 3 });
    expect(resolveOptions({ learning: "clause" })).toMatchObject({ preset: null, learning: "clause", lp: "off" });
  });

  test("explicit values override the preset", () => {
    expect(resolveOptions({ preset: "minisat", restarts: "none" })).toMatchObject({
      learning: "clause",
      restarts: "none",
    });
  });

  test.each([{}, { learning: "sat4j" }, ...Object.keys(presets).map((preset) => ({ preset }))])(
    "%o resolves to valid values that survive a trip through flags",
    (options) => {
      const config = resolveOptions(options);
      expect(resolveOptions(config)).toEqual(config);
      const flags = toFlags(config);
      const given = optionNames().filter((name) => flags.includes(flagOf(name)));
      const parsed = given.map((name) => [name, parseFlag(name, flags[flags.indexOf(flagOf(name)) + 1])]);
      expect(resolveOptions(Object.fromEntries(parsed))).toEqual(config);
    },
  );

  test.each([
    [{ timelimit: 1 }, 'unknown option "timelimit"'],
    [{ toString: 1 }, 'unknown option "toString"'],
    [{ timeLimit: -1 }, "timeLimit must be a number of at least 0, not -1"],
    [{ timeLimit: Number.NaN }, "not NaN"],
    [{ seed: 1.5 }, "seed must be an integer from 0 to 4294967295, not 1.5"],
    [{ seed: null }, "not null"],
    [{ bigint: "gmp" }, 'bigint must be one of native, jsbi, not "gmp"'],
  ])("refuses %o", (options, message) => {
    expect(() => resolveOptions(options)).toThrow(message);
  });
});

test.each(["", " ", "0x10", "1s", "1,5"])("a flag refuses the number %j", (text) => {
  expect(() => parseFlag("timeLimit", text)).toThrow(OptionError);
});

test("every preset is a choice", () => {
  expect(Object.keys(presets)).toEqual(optionRows.preset.choices);
});

test("docs/options.md is in step with the table (`pnpm update-docs` rewrites it)", async () => {
  await expect(optionsPage()).toMatchFileSnapshot("../../../docs/options.md");
});
