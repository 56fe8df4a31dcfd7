/** What the apps of this repository share with the library. It is no export of the package: they bundle it from source. */
export { flagOf, flagText, parseFlag, toFlags } from "./options/flags.ts";
export { presets } from "./options/presets.ts";
export { type ExtraChoices, OptionError, resolveOptions, rowOf } from "./options/resolve.ts";
export { type Config, type OptionName, type OptionRow, type Options, optionNames, optionRows } from "./options/row.ts";
