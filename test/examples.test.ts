import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { scratch } from "../apps/cli/test/process.ts";
import { programsIn, promisedLines } from "../scripts/doc-programs.js";
import { publishedPackages, root } from "../scripts/packages.js";

// Programs run in a project that has the built packages installed.
const { folder, file } = scratch();
cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
file("package.json", '{ "type": "module" }');
for (const installed of publishedPackages()) {
  const link = join(folder, "node_modules", installed.manifest.name);
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(installed.folder, link);
}
const run = (program) => execFileSync(process.execPath, [program], { cwd: folder, encoding: "utf8", env: {} });

test.each([
  ["roster.js", /^optimal; nobody has more than 3 nights\nNot granted: Dev has Wednesday off$/m],
  [
    "package-upgrade.js",
    /^Install web@2 auth@2 http@2 tls@1 log@2\nCannot have web@3\n.*http@3 needs tls 2.*web 3\n$/s,
  ],
  ["job-shop.js", /^optimal: all done after 210 minutes$/m],
  ["delivery-tour.js", /^optimal: 44\.3 km\nDepot( > \w+){11} > Depot\n$/],
  ["timetable.js", /^optimal: 2 wishes not granted, at a cost of 3$/m],
  ["sudoku.js", /^(\d( \d){8}\n){9}It is the only solution\.\n$/],
  ["custom-constraint.js", /^15 presses:$/m],
])("examples/%s", (name, output) => {
  expect(run(`examples/${name}`)).toMatch(output);
});

const pages = [
  "README.md",
  // That of compare takes seconds, and `pnpm check-installs` runs it.
  ...publishedPackages()
    .filter(({ name }) => name !== "compare")
    .map(({ folder }) => relative(root, join(folder, "README.md"))),
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

describe("the code in the docs runs, and prints what its `// →` comments say", () => {
  test.each(pages.flatMap((page) => programsIn(page).map((program, at) => [page, at + 1, program])))(
    "%s, program %i",
    (_page, _number, program) => {
      const promised = promisedLines(program);
      const printed = run(file("program.js", program)).split("\n");
      expect(printed.filter((line) => promised.includes(line))).toEqual(promised);
    },
  );
});
