// Picks package versions. When an upgrade cannot be done, it says which requirements are in the way.
import { atMost, explain, IncrementalSolver, Model, or, sum } from "cutplane";

// For each version of a package: the versions of other packages that it accepts.
const registry = {
  web: { 1: { http: [1, 2] }, 2: { http: [2], log: [1, 2] }, 3: { http: [3], log: [2] } },
  auth: { 1: { tls: [1] }, 2: { tls: [1], log: [1, 2] } },
  http: { 1: { tls: [1] }, 2: { tls: [1, 2] }, 3: { tls: [2] } },
  tls: { 1: {}, 2: {} },
  log: { 1: {}, 2: {} },
};

const model = new Model();
const releases = Object.entries(registry).flatMap(([name, versions]) =>
  Object.entries(versions).map(([key, needs]) => ({
    name,
    version: Number(key),
    needs,
    chosen: model.bool(`${name}@${key}`),
  })),
);
const choices = (name, versions) =>
  releases.filter((one) => one.name === name && (versions?.includes(one.version) ?? true)).map((one) => one.chosen);

for (const name of Object.keys(registry)) model.require(atMost(1, choices(name)), `only one version of ${name} fits`);
for (const { chosen, needs } of releases) {
  for (const [name, versions] of Object.entries(needs)) {
    model.require(chosen.implies(or(choices(name, versions))), `${chosen} needs ${name} ${versions.join(" or ")}`);
  }
}
for (const name of ["web", "auth"]) model.require(or(choices(name)), `the app needs ${name}`);
model.maximize(sum(releases.map(({ chosen, version }) => chosen.times(version))));

const solver = new IncrementalSolver(model);
const newest = await solver.solve();
if (newest.status !== "optimal") throw new Error(`no installation: ${newest.status}`);
console.log(
  `Install ${model
    .variables()
    .filter((release) => newest.value(release) === 1)
    .join(" ")}`,
);

// Assumptions ask "what if?", and leave the model as it was.
const [web3] = choices("web", [3]);
const [log2] = choices("log", [2]);
const upgrade = await solver.solve({ assume: [log2, web3] });
if (upgrade.status === "unsatisfiable") console.log(`Cannot have ${upgrade.failedAssumptions.join(" with ")}`);

model.require(web3, "you asked for web 3");
const why = await explain(model);
if (why.status === "unsatisfiable") for (const constraint of why.conflict) console.log(`  ${constraint}`);
