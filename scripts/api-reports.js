// Compares each built package's public API with its report in api/. With --update, it rewrites the reports.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { publishedPackages, root } from "./packages.js";

const printer = ts.createPrinter({ removeComments: true });

function parse(path) {
  return ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest);
}

function exportedNames(file) {
  return file.statements.filter(ts.isExportDeclaration).flatMap((statement) => {
    const named = statement.exportClause?.elements.map((one) => (one.isTypeOnly ? "type " : "") + one.name.text);
    return named ?? [printer.printNode(ts.EmitHint.Unspecified, statement, file)];
  });
}

/** Without comments and private members, which may change freely. */
function declarations(file) {
  return file.statements
    .filter((statement) => !ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement))
    .map((statement) =>
      printer.printNode(ts.EmitHint.Unspecified, statement, file).replace(/^ +#?private\b.*\n/gm, ""),
    );
}

function report({ folder, manifest }) {
  const entries = Object.entries(manifest.exports).map(([path, { types }]) => {
    const names = exportedNames(parse(join(folder, types))).sort();
    return [`// ${manifest.name}${path.slice(1)} exports:`, ...names.map((name) => `//   ${name}`)].join("\n");
  });
  const files = readdirSync(join(folder, "dist")).filter((name) => name.endsWith(".d.ts"));
  const declared = files.flatMap((name) => declarations(parse(join(folder, "dist", name)))).sort();
  return `${[...entries, ...declared].join("\n\n")}\n`;
}

const folder = join(root, "api");
const libraries = publishedPackages().filter(({ manifest }) => manifest.exports);
const reports = new Map(libraries.map((library) => [`${library.name}.txt`, report(library)]));
if (process.argv.includes("--update")) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [name, text] of reports) writeFileSync(join(folder, name), text);
}
const stored = (name) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name), "utf8") : null);
const changed = [...new Set([...reports.keys(), ...readdirSync(folder)])].filter(
  (name) => stored(name) !== reports.get(name),
);
if (changed.length === 0) console.log(`${reports.size} public APIs match their reports.`);
else {
  console.error(
    `The public API differs from api/${changed.join(", api/")}. Run \`pnpm update-api\` and read the diff.`,
  );
  process.exitCode = 1;
}
