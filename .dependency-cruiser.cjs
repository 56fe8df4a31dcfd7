/** The packages that each package may import. `cutplane` and the apps may import any. */
const engine = ["core", "cutting-planes"];
const allowedImports = {
  core: [],
  problem: [],
  encoding: ["problem"],
  formats: ["problem", "encoding"],
  constraints: ["problem", "integers"],
  model: ["problem", "formats", "constraints", "core"],
  flatzinc: ["problem", "formats", "constraints"],
  simplex: [],
  "exact-lp": ["problem", "simplex"],
  compare: ["formats", "problem", "encoding"],
  "cutting-planes": ["core"],
  "learn-[^/]+": engine,
  "propagate-(?:counter|watched)": engine,
  "propagate-hybrid": [...engine, "propagate-counter", "propagate-watched"],
  "(?:lp|optimize)": [...engine, "simplex"],
  mip: ["exact-lp", "lp", "problem", "simplex"],
  "(?:passes|integers|kernels)": ["core"],
  presolve: [...engine, "passes", "problem"],
  structure: [...engine, "passes"],
  "local-search": [...engine, "problem"],
  "(?:portfolio|proof|replay)": engine,
};

/** What an app may import. It reaches learners, back ends and techniques only through `cutplane`. */
const forApps = [
  ...engine,
  "problem",
  "encoding",
  "formats",
  "flatzinc",
  "model",
  "proof",
  "replay",
  "portfolio",
  "compare",
  "cutplane",
];

/** Who may turn a Problem into 0-1 rows. biome.json bars the way round, through the re-export in `formats`. */
const encoders = [
  "^packages/encoding/",
  "^packages/cutplane/src/run/load\\.ts$",
  // A version 1 log holds no rows, and was recorded on this encoding.
  "^packages/cutplane/src/replay/version-1\\.ts$",
  // These write files for other programs.
  "^packages/formats/src/(index\\.ts$|write/)",
  "^packages/compare/",
];

module.exports = {
  forbidden: [
    ...Object.entries(allowedImports).map(([name, allowed]) => ({
      name: "imports-follow-the-arrows",
      severity: "error",
      from: { path: `^packages/(${name})/src/` },
      to: { path: "^packages/", pathNot: `^packages/(${["$1", ...allowed].join("|")})/` },
    })),
    {
      name: "model-loads-no-solver",
      severity: "error",
      from: { path: "^packages/(model|constraints)/src/" },
      to: { path: "^packages/(core|integers)/", dependencyTypesNot: ["type-only"] },
    },
    {
      name: "only-load-chooses-an-encoding",
      severity: "error",
      from: { pathNot: encoders },
      to: { path: "^packages/encoding/", dependencyTypesNot: ["type-only"] },
    },
    {
      name: "apps-import-no-strategy",
      severity: "error",
      from: { path: "^(apps|packages/compare)/" },
      to: { path: "^packages/", pathNot: `^packages/(${forApps.join("|")})/` },
    },
    { name: "packages-import-no-app", severity: "error", from: { path: "^packages/" }, to: { path: "^apps/" } },
    {
      name: "node-api-only-in-node-exports",
      severity: "error",
      from: { path: "^packages/[^/]+/src/", pathNot: "/src/node(\\.ts$|/)|^packages/compare/" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "no-cycles",
      severity: "error",
      from: {},
      to: { circular: true },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    exclude: { path: "^(packages|apps)/[^/]+/(dist|test|bin)/" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
