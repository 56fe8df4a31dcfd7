import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** Every workspace package that is published. */
export function publishedPackages() {
  return ["packages", "apps"]
    .flatMap((parent) => readdirSync(join(root, parent)).map((name) => ({ name, folder: join(root, parent, name) })))
    .filter(({ folder }) => existsSync(join(folder, "package.json")))
    .map((found) => ({ ...found, manifest: readManifest(found.folder) }))
    .filter(({ manifest }) => !manifest.private);
}

/** The names of these packages, and of the workspace's packages that they depend on. */
export function withDependencies(names) {
  const manifests = new Map(publishedPackages().map(({ manifest }) => [manifest.name, manifest]));
  const needed = new Set(names);
  for (const name of needed) {
    for (const other of Object.keys(manifests.get(name).dependencies ?? {}))
      if (manifests.has(other)) needed.add(other);
  }
  return [...needed];
}
