import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { benchmarks } from "../../benchmarks/src/command.ts";
import { manifestsOf } from "../../benchmarks/src/fetch-sets.ts";
import { filesOf, readRows, sourceOf } from "../../benchmarks/src/manifest.ts";
import { smallSet } from "../../benchmarks/src/small/set.ts";
import { readExperimentFile } from "../../packages/compare/src/plan/experiment-file.ts";
import { readManifest } from "../../packages/compare/src/plan/manifest.ts";

test("the small set is what its generator writes", async () => {
  const files = smallSet();
  for (const [path, text] of files) await expect(text).toMatchFileSnapshot(join(benchmarks, path));
  expect(readdirSync(join(benchmarks, "small")).filter((name) => !files.has(`small/${name}`))).toEqual([]);
});

test("compare reads every manifest, and each download has a commit, a hash and a place of its own", () => {
  const manifests = manifestsOf([], benchmarks);
  expect(manifests.map((path) => basename(path))).toContain("race.tsv");
  const rows = manifests.flatMap(readRows);
  expect(manifests.flatMap(readManifest).map(({ file }) => file)).toEqual(rows.map(({ cell }) => cell("file")));
  for (const { cell } of rows) expect(cell("commit")).toMatch(/^[0-9a-f]{40}$/);
  const targets = rows.flatMap((row) => filesOf(row).map((columns) => sourceOf(row, columns).target));
  expect(new Set(targets).size).toBe(targets.length);
});

test("an unknown set is refused with the known ones", () => {
  expect(() => manifestsOf(["race", "rase"], benchmarks)).toThrow(/"rase" is neither .* cnf, galena/);
});

test("each set that compare runs has an experiment file for it", () => {
  for (const manifest of manifestsOf([], benchmarks).filter((path) => basename(path) !== "minizinc.tsv")) {
    expect(readExperimentFile(manifest.replace(/tsv$/, "json")).inputs).toEqual([manifest]);
  }
});
