import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../scripts/packages.js";

const proseOf = (path) => readFileSync(path, "utf8").replace(/^ *```.*?^ *```$/gms, "");

/** As GitHub makes them: a repeated heading gets a number. */
function anchorsIn(prose) {
  const names = [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .replace(/\]\(.*?\)|\b_|_\b/g, "")
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-")
      .toLowerCase(),
  );
  return names.map((name, at) => {
    const earlier = names.slice(0, at).filter((other) => other === name).length;
    return earlier === 0 ? name : `${name}-${earlier}`;
  });
}

function localLinksIn(prose) {
  const links = [...prose.replace(/`[^`\n]*`/g, "").matchAll(/\]\(([^\s)]+)\)/g)].map((found) => found[1]);
  return links.filter((link) => !/^[a-z]+:/.test(link));
}

function isAlive(page, link) {
  const [file, anchor] = link.split("#");
  const target = file === "" ? join(root, page) : join(root, dirname(page), file);
  return existsSync(target) && (anchor === undefined || anchorsIn(proseOf(target)).includes(anchor));
}

test("every link in a Markdown file leads to a file, and to a heading in it", () => {
  const pages = execFileSync("git", ["ls-files", "*.md"], { cwd: root, encoding: "utf8" }).trim().split("\n");
  const links = pages
    .filter((page) => existsSync(join(root, page)))
    .flatMap((page) => localLinksIn(proseOf(join(root, page))).map((link) => [page, link]));
  expect(links.length).toBeGreaterThan(100);
  expect(links.filter(([page, link]) => !isAlive(page, link))).toEqual([]);
});

test("a missing file or heading is noticed", () => {
  const links = ["cli.md#why-is-there-no-solution", "cli.md#absent", "absent.md", "#absent"];
  expect(links.map((link) => isAlive("docs/library.md", link))).toEqual([true, false, false, false]);
});
