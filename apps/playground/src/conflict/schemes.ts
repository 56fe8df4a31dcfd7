/// <reference types="vite/client" />
import { learningSchemes, mergePlugins, type Plugin } from "cutplane/internal";

// Plug-ins join when the page is built. A link can name a learner, but never brings one.
const modules = import.meta.glob<Plugin>("../../plugins/*.{js,mjs,ts}", { eager: true, import: "default" });

export const plugin: Required<Plugin> = mergePlugins(Object.values(modules));

export const schemeNames: readonly string[] = learningSchemes(plugin);
