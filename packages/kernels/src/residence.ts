import type { Engine } from "@cutplane/core";
import * as Layout from "./layout.ts";
import { type Functions, instantiate } from "./module.ts";
import { engineTenants, searchTenants, type Tenant } from "./tenants.ts";

/** Beyond this, a move would add too much to the peak memory, and waiting for memory hides the kernels' speed. */
const MOST_BYTES_MOVED = 128 << 20;
/** One slice of work rarely adds more words than this to an arena. */
const SLICE_WORDS = 1 << 17;
/** The minimiser's stack beyond a word per variable. A conflict that needs more is left to TypeScript. */
const STACK_WORDS = 1 << 14;
const CACHE_LINE = 64;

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
  // The engine's arrays as they were moved in. Those by variable change only with the capacity.
  private readonly capacity: number;
  private readonly words: Int32Array;
  private readonly binaryPool: Int32Array;
  private readonly longPool: Int32Array;
  private search: Tenant[] = [];

  /** Moves the engine's arrays in. Null, with nothing moved, if they are too large or there is no memory to be had. */
  static of(engine: Engine): Residence | null {
    const tenants = engineTenants(engine);
    const moved = tenants.reduce((sum, { array, used }) => sum + used * array.BYTES_PER_ELEMENT, 0);
    if (moved > MOST_BYTES_MOVED) return null;
    const { header, bytes } = planMemory(tenants, engine.capacity);
    const instance = instantiate(bytes);
    if (instance === null) return null;
    new Int32Array(instance.buffer).set(header);
    for (const tenant of tenants) moveIn(tenant, instance.buffer, header);
    return new Residence(engine, instance.functions, instance.buffer);
  }

  private constructor(engine: Engine, functions: Functions, buffer: ArrayBuffer) {
    this.engine = engine;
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
    const { capacity, store, propagators } = this.engine;
    const { binary, long } = propagators.clauses;
    return (
      capacity === this.capacity &&
      store.words === this.words &&
      long.pool === this.longPool &&
      binary.pool === this.binaryPool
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

  /** Gives the places of the last search's arrays to those of the search that has the trail now. */
  swapSearch(): void {
    const tenants = searchTenants(this.engine);
    const staying = new Set(tenants.map(({ array }) => array));
    for (const tenant of this.search) if (!staying.has(tenant.array)) moveOut(tenant, this.buffer);
    for (const tenant of tenants) if (tenant.array.buffer !== this.buffer) moveIn(tenant, this.buffer, this.header);
    this.search = tenants;
    this.header[Layout.ACTIVITY_LENGTH] = this.engine.order.activity.length;
  }

  /** Moves out whatever still lives here, so that the memory can be freed. */
  vacate(): void {
    for (const tenant of [...engineTenants(this.engine), ...this.search]) moveOut(tenant, this.buffer);
  }
}

/** The header, with the address of every array, and the size of the memory. */
function planMemory(tenants: readonly Tenant[], capacity: number): { header: Int32Array; bytes: number } {
  const header = new Int32Array(Layout.HEADER_BYTES / 4);
  let bytes = Layout.HEADER_BYTES;
  const reserve = (word: number | null, size: number): void => {
    if (word !== null) header[word] = bytes;
    bytes += CACHE_LINE * Math.ceil(size / CACHE_LINE);
  };
  for (const { word, array, length } of tenants) reserve(word, length * array.BYTES_PER_ELEMENT);
  // Arrays grow by doubling, so none of a search's is longer than twice the capacity.
  reserve(Layout.ACTIVITY, 16 * capacity);
  reserve(Layout.HEAP, 8 * capacity);
  reserve(Layout.PLACE, 8 * capacity);
  reserve(Layout.SAVED_PHASE, 2 * capacity);
  reserve(Layout.MARKS, capacity + 1);
  reserve(Layout.LEVEL_MARKS, 8 * (capacity + 1));
  for (const word of [Layout.MARKED, Layout.EARLIEST, Layout.LESSON, Layout.MET_VARIABLES, Layout.MET_CONSTRAINTS]) {
    reserve(word, 4 * (capacity + 1));
  }
  reserve(Layout.STACK, 4 * (capacity + STACK_WORDS));
  header[Layout.STACK_END] = bytes;
  return { header, bytes };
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
