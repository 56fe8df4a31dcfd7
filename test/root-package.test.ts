import { expect, test } from "vitest";
import { publishedPackages, readManifest, root } from "../scripts/packages.js";

// An install from a git URL sees only the root's package.json, so that must repeat what the packages declare.
const rootManifest = readManifest(root);
const manifests = publishedPackages().map(({ manifest }) => manifest);
const manifestOf = (name) => manifests.find((manifest) => manifest.name === name);
const fromRegistry = (dependencies = {}) =>
  Object.entries(dependencies).filter(([, range]) => !range.startsWith("workspace:"));

test("the root and all packages have one version", () => {
  expect(manifests.filter(({ version }) => version !== rootManifest.version)).toEqual([]);
});

test("the root has the description and the exports of the cutplane package", () => {
  expect(rootManifest.description).toBe(manifestOf("cutplane").description);
  expect(rootManifest.exports).toEqual(manifestOf("cutplane").exports);
});

test("the root's dependencies are those that the packages have from the registry", () => {
  const unbundled = manifests.filter(({ name }) => name !== "@cutplane/compare");
  expect(rootManifest.dependencies).toEqual(
    Object.fromEntries(unbundled.flatMap(({ dependencies }) => fromRegistry(dependencies))),
  );
});

test("the root's devDependencies include what the command and compare bundle", () => {
  expect(rootManifest.devDependencies).toMatchObject(
    Object.fromEntries(
      fromRegistry({ ...manifestOf("@cutplane/cli").devDependencies, ...manifestOf("@cutplane/compare").dependencies }),
    ),
  );
});
