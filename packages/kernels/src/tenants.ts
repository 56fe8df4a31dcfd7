import type { Engine } from "@cutplane/core";
import * as Layout from "./layout.ts";

export type Numbers = Int8Array | Int32Array | Float64Array;

/** An array of the engine that the kernels use. */
export interface Tenant {
  /** The word of the header that has its address, or null for the one that follows the header. */
  readonly word: number | null;
  readonly array: Numbers;
  /** The entries that mean something. */
  readonly used: number;
  /** Its length in the kernels' memory. */
  readonly length: number;
  /** Makes its owner go on with a copy. */
  replace(copy: Numbers): void;
}

/** An arena that outgrows its place moves everything, while pages cost no memory until they are written. */
const ARENA_GROWTH = 4;

/** The trail, the store and the watches of clauses. `Trail.value` comes first. Arenas get `headroom` words to spare. */
export function engineTenants({ trail, store, propagators }: Engine, headroom: number): Tenant[] {
  const arena = (tenant: Tenant, used: number): Tenant => ({ ...tenant, used, length: ARENA_GROWTH * used + headroom });
  const { binary, long } = propagators.clauses;
  return [
    field(null, trail, "value"),
    field(Layout.LEVEL, trail, "level"),
    field(Layout.POSITION, trail, "position"),
    field(Layout.REASON, trail, "reason"),
    field(Layout.TRAIL, trail, "literals"),
    field(Layout.BINARY_SPANS, binary, "spans"),
    field(Layout.LONG_SPANS, long, "spans"),
    arena(field(Layout.BINARY_POOL, binary, "pool"), binary.used),
    arena(field(Layout.LONG_POOL, long, "pool"), long.used),
    { ...arena(field(Layout.WORDS, store, "words"), store.end), replace: (copy) => store.moveTo(copy as Int32Array) },
  ];
}

/** The order and phases of the search that has the trail. Searches take turns in the same places. */
export function searchTenants({ order, phases }: Engine): Tenant[] {
  return [
    field(Layout.ACTIVITY, order, "activity"),
    field(Layout.HEAP, order, "heap"),
    field(Layout.PLACE, order, "place"),
    field(Layout.SAVED_PHASE, phases, "saved"),
  ];
}

function field<Key extends string>(word: number | null, owner: Record<NoInfer<Key>, Numbers>, key: Key): Tenant {
  return {
    word,
    get array(): Numbers {
      return owner[key];
    },
    used: owner[key].length,
    length: owner[key].length,
    replace(copy: Numbers): void {
      owner[key] = copy;
    },
  };
}
