import { expect, test } from "vitest";
import { resolveOptions } from "../src/options/resolve.ts";
import { switchesOf } from "../src/options/switches.ts";
import { mergePlugins, optionRowsOf } from "../src/plugins.ts";

const named = (name, options = {}, extra = {}) =>
  switchesOf(resolveOptions(options, extra), extra).find((each) => each.name === name);

test("every built-in switch declares how it shows in the counters", () => {
  const silent = switchesOf(resolveOptions()).filter(({ firedBy, mattersOnlyIf }) => !firedBy && !mattersOnlyIf);
  expect(silent).toEqual([]);
});

test("a switch is flipped from its value in the configuration", () => {
  expect(named("lp")).toMatchObject({ isOn: true, flipped: "off", flags: ["--lp", "off"] });
  expect(named("symmetry", { preset: "galena" })).toMatchObject({ flipped: true, flags: ["--symmetry", "on"] });
  expect([named("checked"), named("restarts")]).toEqual([undefined, undefined]);
});

test("other options decide what the counters can show", () => {
  expect(named("circularSearch")?.mattersOnlyIf).toEqual([]);
  expect(named("circularSearch", { propagation: "watched" })?.mattersOnlyIf).toContain("generalWatchVisits");
  expect(named("symmetry", { threads: 2 })?.firedBy).toBeUndefined();
});

test("a plug-in's part declares its counters in the same way", () => {
  const part = { kind: "pass", name: "own", description: "", keeps: "all-solutions", writesProof: false } as const;
  const rowsWith = (firedBy) => optionRowsOf(mergePlugins([{ parts: [{ ...part, firedBy, create: () => ({}) }] }]));
  expect(named("own", {}, rowsWith(["finds"]))?.firedBy).toContain("counters.finds");
  expect(() => rowsWith("finds")).toThrow("must give firedBy and mattersOnlyIf as lists");
});
