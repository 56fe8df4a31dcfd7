// Compares each built package's public API with its report in api/. With --update, it rewrites the reports.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";
import { publishedPackages, root } from "./packages.js";

const printer = ts.createPrinter({ removeComments: true });

const libraries = publishedPackages().filter(({ manifest }) => manifest.exports);
const entryFiles = libraries.flatMap((library) => publicEntries(library).map(({ file }) => file));
const program = ts.createProgram(entryFiles, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
const checker = program.getTypeChecker();

/** An `/internal` entry is unsupported, so it may change freely. */
function publicEntries({ folder, manifest }) {
  return Object.entries(manifest.exports)
    .filter(([path]) => !path.startsWith("./internal"))
    .map(([path, { types }]) => ({ name: manifest.name + path.slice(1), file: join(folder, types) }));
}

function exportedNames(file) {
  return file.statements.filter(ts.isExportDeclaration).flatMap((statement) => {
    const named = statement.exportClause?.elements.map((one) => (one.isTypeOnly ? "type " : "") + one.name.text);
    return named ?? [printer.printNode(ts.EmitHint.Unspecified, statement, file)];
  });
}

/** The statements in `dist` that these files export, or that those mention. Another package's are in its own report. */
function reachableStatements(files, dist) {
  const statements = new Set();
  const reach = (symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const declaration of target.declarations ?? []) {
      const statement = ts.findAncestor(declaration, ({ parent }) => parent !== undefined && ts.isSourceFile(parent));
      if (statement && dirname(resolve(statement.parent.fileName)) === dist) statements.add(statement);
    }
  };
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) reach(symbol);
    ts.forEachChild(node, visit);
  };
  for (const file of files) checker.getExportsOfModule(checker.getSymbolAtLocation(file)).forEach(reach);
  for (const statement of statements) visit(statement);
  return [...statements];
}

/** Without comments and private members, which may change freely. */
function textOf(statement) {
  const text = printer.printNode(ts.EmitHint.Unspecified, statement, statement.parent);
  // The bundler numbers a name that it meets twice, as when a package both imports and re-exports it.
  return text.replace(/^ +#?private\b.*\n/gm, "").replace(/(?<=\w)\$\d+\b/g, "");
}

function report(library) {
  const entries = publicEntries(library);
  const files = entries.map(({ file }) => program.getSourceFile(file));
  const lists = entries.map(({ name }, index) => {
    const names = exportedNames(files[index]).sort();
    return [`// ${name} exports:`, ...names.map((exported) => `//   ${exported}`)].join("\n");
  });
  const declared = reachableStatements(files, join(library.folder, "dist")).map(textOf).sort();
  return `${[...lists, ...declared].join("\n\n")}\n`;
}

const folder = join(root, "api");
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
