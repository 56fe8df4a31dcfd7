// The command is one bundle, with its own copy of the library. So that a plug-in gets those same classes, wherever its
// file lies and whatever is installed there, its imports of the library are resolved to modules that re-export them.

import { existsSync } from "node:fs";
import nodeModule from "node:module";
import { pathToFileURL } from "node:url";
import * as library from "cutplane";
import * as core from "cutplane/core";
import * as cuttingPlanes from "cutplane/cutting-planes";
import { mergePlugins, type Plugin } from "cutplane/internal";
import { Failure } from "./exit.ts";

const HOSTED: Record<string, object> = {
  cutplane: library,
  "cutplane/core": core,
  "cutplane/cutting-planes": cuttingPlanes,
  "@cutplane/core": core,
  "@cutplane/cutting-planes": cuttingPlanes,
};

const HOST_KEY = "cutplane.hostedModules";

/** Imports the files' default exports. Call it once on each thread that needs them. */
export async function loadPlugins(paths: readonly string[]): Promise<Plugin> {
  await hostLibrary();
  const plugins: Plugin[] = [];
  for (const path of paths) {
    if (!existsSync(path)) throw new Failure(`${path}: no such plug-in`);
    try {
      plugins.push((await import(pathToFileURL(path).href)).default);
      mergePlugins(plugins);
    } catch (error) {
      throw new Failure(`${path}: cannot be loaded as a plug-in: ${error instanceof Error ? error.message : error}`);
    }
  }
  return mergePlugins(plugins);
}

async function hostLibrary(): Promise<void> {
  Object.assign(globalThis, { [Symbol.for(HOST_KEY)]: HOSTED });
  const urls = Object.entries(HOSTED).map(([name, exports]) => [
    name,
    dataUrl(`export const { ${Object.keys(exports)} } = globalThis[Symbol.for("${HOST_KEY}")]["${name}"];`),
  ]);
  const hooks = dataUrl(`
    const urls = new Map(${JSON.stringify(urls)});
    export const resolve = (name, context, next) =>
      urls.has(name) ? { url: urls.get(name), shortCircuit: true } : next(name, context);`);
  // Node 22.15 added registerHooks, which needs no thread and replaces register.
  const { registerHooks } = nodeModule as { registerHooks?(hooks: object): void };
  if (registerHooks) registerHooks(await import(hooks));
  else nodeModule.register(hooks);
}

function dataUrl(source: string): string {
  return `data:text/javascript,${encodeURIComponent(source)}`;
}
