import type { Engine } from "@cutplane/core";
import { Calls } from "./calls.ts";
import { Residence } from "./residence.ts";

/**
 * Runs an engine's clause propagation, clause learning and variable heap in WebAssembly. The search takes exactly the
 * same steps either way, so the engine goes on in TypeScript wherever a kernel cannot run.
 *
 * Both methods may replace the arrays of the trail, the store, the order and the phases. Call them between slices of
 * work, when nothing holds one of those.
 */
export class Kernels {
  private readonly engine: Engine;
  private residence: Residence | null = null;
  private hasFailed = false;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Call it before each slice: the kernels stop when the engine outgrows their memory. Returns whether they run. */
  engage(): boolean {
    const { engine, residence } = this;
    if (this.hasFailed) return false;
    if (residence?.isCurrent && !residence.isNearlyFull) return true;
    this.moveTo(Residence.of(engine));
    this.hasFailed = this.residence === null;
    return !this.hasFailed;
  }

  /** Gives up the memory, of which a process can have only about a hundred. A later `engage` starts again. */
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
