import type { Engine } from "@cutplane/core";
import * as Layout from "./layout.ts";
import { type Functions, instantiate } from "./module.ts";
import { planMemory } from "./plan.ts";
import { engineTenants, type Numbers, searchTenants, type Tenant } from "./tenants.ts";

/** Beyond this, a move would add too much to the peak memory, and waiting for memory hides the kernels' speed. */
const MOST_BYTES_MOVED = 128 << 20;
/** A store that has shrunk to a third of what it was, and by this many words, is worth a smaller memory. */
const SHRINKAGE_WORDS = 1 << 20;
/** One slice of work rarely adds more words than this to an arena. */
export const SLICE_WORDS: number = 1 << 15;

/**
 * One WebAssembly memory, with an engine's arrays moved into it. To the engine they are typed arrays like any others:
 * when one must grow, the engine replaces it by an ordinary one, and the residence is stale from then on.
 */
export class Residence {
  readonly functions: Functions;
  readonly header: Int32Array;
  /** `header` as doubles. */
  readonly doubles: Float64Array;
  readonly lesson: Int32Array;
  private readonly engine: Engine;
  private readonly buffer: ArrayBuffer;
  private readonly searchLength: number;
  private readonly firstStoreEnd: number;
  // The engine's arrays as they were moved in. Those by variable change only with the capacity.
  private readonly capacity: number;
  private readonly words: Int32Array;
  private readonly binaryPool: Int32Array;
  private readonly longPool: Int32Array;
  private activity: Float64Array | null = null;
  private savedPhases: Int8Array | null = null;
  private search: Tenant[] = [];
  /** By array of a search that lives here: the one that it came from and goes back to, so that a turn leaves no garbage. */
  private readonly homes: WeakMap<Numbers, Numbers> = new WeakMap();

  /** Moves the engine's arrays in. Null, with nothing moved, if they are too large or there is no memory to be had. */
  static of(engine: Engine, headroom: number): Residence | null {
    const tenants = engineTenants(engine, headroom);
    const moved = tenants.reduce((sum, { array, used }) => sum + used * array.BYTES_PER_ELEMENT, 0);
    if (moved > MOST_BYTES_MOVED) return null;
    // Arrays grow by doubling, so this suits every search that has only run on this engine.
    const searchLength = Math.max(2 * engine.capacity, longest(searchTenants(engine)));
    const { header, bytes } = planMemory(tenants, engine.capacity, searchLength);
    const instance = instantiate(bytes);
    if (instance === null) return null;
    new Int32Array(instance.buffer).set(header);
    for (const tenant of tenants) moveIn(tenant, instance.buffer, header);
    return new Residence(engine, instance.functions, instance.buffer, searchLength);
  }

  private constructor(engine: Engine, functions: Functions, buffer: ArrayBuffer, searchLength: number) {
    this.engine = engine;
    this.searchLength = searchLength;
    this.firstStoreEnd = engine.store.end;
    this.functions = functions;
    this.buffer = buffer;
    this.header = new Int32Array(buffer, 0, Layout.HEADER_BYTES / 4);
    this.doubles = new Float64Array(buffer, 0, Layout.HEADER_BYTES / 8);
    this.lesson = new Int32Array(buffer, this.header[Layout.LESSON], engine.capacity + 1);
    this.capacity = engine.capacity;
    this.words = engine.store.words;
    this.binaryPool = engine.propagators.clauses.binary.pool;
    this.longPool = engine.propagators.clauses.long.pool;
    this.header[Layout.LONG_POOL_LENGTH] = this.longPool.length;
    this.swapSearch();
  }

  /** Whether the engine still uses the arrays in this memory. No kernel may run unless it does. */
  get isCurrent(): boolean {
    const { capacity, store, propagators, order, phases } = this.engine;
    const { binary, long } = propagators.clauses;
    return (
      capacity === this.capacity &&
      store.words === this.words &&
      long.pool === this.longPool &&
      binary.pool === this.binaryPool &&
      order.activity === this.activity &&
      phases.saved === this.savedPhases
    );
  }

  get isNearlyFull(): boolean {
    const { store, propagators } = this.engine;
    const { binary, long } = propagators.clauses;
    const room = Math.min(
      store.words.length - store.end,
      long.pool.length - long.used,
      binary.pool.length - binary.used,
    );
    return room < SLICE_WORDS;
  }

  /** Pages that have been written cost memory until all of it is given up. */
  get isMostlyEmpty(): boolean {
    const { end } = this.engine.store;
    return 3 * end < this.firstStoreEnd && end + SHRINKAGE_WORDS < this.firstStoreEnd;
  }

  /** Gives the places of the last search's arrays to those of the search that has the trail now. */
  swapSearch(): void {
    const tenants = searchTenants(this.engine);
    if (longest(tenants) > this.searchLength) return;
    const staying = new Set(tenants.map(({ array }) => array));
    for (const tenant of this.search) if (!staying.has(tenant.array)) this.sendHome(tenant);
    for (const tenant of tenants) {
      const home = tenant.array;
      if (home.buffer === this.buffer) continue;
      moveIn(tenant, this.buffer, this.header);
      // A part of an earlier memory would keep all of it alive.
      if (home.byteOffset === 0) this.homes.set(tenant.array, home);
    }
    this.search = tenants;
    this.activity = this.engine.order.activity;
    this.savedPhases = this.engine.phases.saved;
    this.header[Layout.ACTIVITY_LENGTH] = this.activity.length;
  }

  /** Moves out whatever still lives here, so that the memory can be freed. */
  vacate(): void {
    for (const tenant of [...engineTenants(this.engine, 0), ...this.search]) moveOut(tenant, this.buffer);
  }

  private sendHome(tenant: Tenant): void {
    const home = this.homes.get(tenant.array);
    home?.set(tenant.array);
    if (home === undefined) moveOut(tenant, this.buffer);
    else tenant.replace(home);
  }
}

function longest(tenants: readonly Tenant[]): number {
  return Math.max(...tenants.map(({ length }) => length));
}

function moveIn({ word, array, used, length, replace }: Tenant, buffer: ArrayBuffer, header: Int32Array): void {
  const View = array.constructor as new (buffer: ArrayBuffer, address: number, length: number) => typeof array;
  const copy = new View(buffer, word === null ? Layout.HEADER_BYTES : header[word], length);
  copy.set(array.subarray(0, used));
  replace(copy);
}

function moveOut({ array, used, replace }: Tenant, buffer: ArrayBuffer): void {
  if (array.buffer === buffer) replace(array.slice(0, used));
}
