import type { Engine } from "@cutplane/core";
import { Calls } from "./calls.ts";
import { Residence, SLICE_WORDS } from "./residence.ts";

/** The room that the arenas are given beyond their contents, in whole slices. Tuned. */
const LITTLE_HEADROOM = 4 * SLICE_WORDS;
const AMPLE_HEADROOM = 64 * SLICE_WORDS;

export interface KernelOptions {
  /**
   * Take about 25 MB of address space at once, so that the arrays rarely move again. That suits a process with one
   * solve. With many, it would set off a full garbage collection every few solves.
   */
  ample?: boolean;
}

/**
 * Runs an engine's clause propagation, clause learning and variable heap in WebAssembly. The search takes exactly the
 * same steps either way, so the engine goes on in TypeScript wherever a kernel cannot run.
 *
 * Both methods may replace the arrays of the trail, the store, the order and the phases. Call them between slices of
 * work, when nothing holds one of those.
 */
export class Kernels {
  private readonly engine: Engine;
  private readonly headroom: number;
  private residence: Residence | null = null;
  private hasFailed = false;

  constructor(engine: Engine, { ample = false }: KernelOptions = {}) {
    this.engine = engine;
    this.headroom = ample ? AMPLE_HEADROOM : LITTLE_HEADROOM;
  }

  /** Call it before each slice: the kernels stop when the engine outgrows their memory. Returns whether they run. */
  engage(): boolean {
    const { engine, residence } = this;
    if (this.hasFailed) return false;
    if (residence?.isCurrent && !residence.isNearlyFull && !residence.isMostlyEmpty) return true;
    this.moveTo(Residence.of(engine, this.headroom));
    this.hasFailed = this.residence === null;
    return !this.hasFailed;
  }

  /** Gives up the memory, for which the runtime reserves gigabytes of address space. A later `engage` starts again. */
  release(): void {
    if (this.residence !== null) this.moveTo(null);
    this.hasFailed = false;
  }

  private moveTo(residence: Residence | null): void {
    const { engine } = this;
    this.residence?.vacate();
    this.residence = residence;
    engine.propagators.headStart = residence === null ? undefined : new Calls(engine, residence);
    engine.propagators.grow(engine.capacity);
  }
}
