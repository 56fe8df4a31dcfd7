import type { Arithmetic } from "@cutplane/cutting-planes";
import type { Config } from "../options/row.ts";
import type { Plugin } from "../plugins.ts";

/** The parts of a solver that load asynchronously. */
export interface Loaded {
  readonly arithmetic?: Arithmetic;
  /** The user's own strategies. `preload` leaves it to the caller. */
  readonly plugin?: Plugin;
}

/** Whether `preload` would add something to `loaded` that the configuration asks for. */
export function needsPreload(config: Config, loaded: Loaded = {}): boolean {
  return config.bigint === "jsbi" && loaded.arithmetic === undefined;
}

export async function preload(config: Config): Promise<Loaded> {
  if (config.bigint !== "jsbi") return {};
  return { arithmetic: (await import("@cutplane/cutting-planes/jsbi")).jsbiArithmetic };
}
