import type { Arithmetic } from "@cutplane/cutting-planes";
import type { Config } from "../options/row.ts";

/** The parts of a solver that load asynchronously. */
export interface Loaded {
  readonly arithmetic?: Arithmetic;
}

export async function preload(_config: Config): Promise<Loaded> {
  return {};
}
