import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { programsIn } from "../scripts/doc-programs.js";
import { publishedPackages, root, withDependencies } from "../scripts/packages.js";

const captures = (text, pattern) => [...text.matchAll(pattern)].map((found) => found[1]);

// A README is read where its package is installed, with no repository round it.
describe.each(publishedPackages())("the README of $name", ({ folder, manifest }) => {
  const page = relative(root, join(folder, "README.md"));
  const text = readFileSync(join(root, page), "utf8");
  const prose = text.replace(/^```.*?^```$/gms, "");

  test("has no relative link, and names only pages that exist", () => {
    expect(captures(prose, /\]\((?!https:|#)([^)]*)\)/g)).toEqual([]);
    expect(captures(prose, /`(docs\/[^`]+)`/g).filter((path) => !existsSync(join(root, path)))).toEqual([]);
  });

  if (!manifest.exports?.["."] || manifest.name === "cutplane") return;
  test("installs just what its example needs", () => {
    const [example] = programsIn(page);
    const imported = captures(example, /from "(@cutplane\/[\w-]+)/g);
    const [listed] = captures(text, /^npm install .*\/cutplane-\{?([\w,-]+)\}?-\*\.tgz$/gm);
    expect(imported).toContain(manifest.name);
    expect(listed.split(",").map((name) => `@cutplane/${name}`)).toEqual(withDependencies(imported).sort());
  });
});
