type NumericArray = Int8Array | Uint8Array | Int32Array | Float64Array;

/** `array` if it has room for `length` entries, else a copy that has, and is at least twice as long. */
export function withRoom<T extends NumericArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

const SMALL_ARENA = 1 << 18;
const HUGE_ARENA = 1 << 26;

/**
 * `withRoom` for an array that fills from the front. It grows fourfold in the middle range: pages cost no memory until
 * they are written, while every replaced copy does until the garbage collector gets to it.
 */
export function arenaWithRoom(arena: Int32Array, length: number): Int32Array {
  if (length <= arena.length) return arena;
  const isMiddling = arena.length >= SMALL_ARENA && arena.length < HUGE_ARENA;
  return withRoom(arena, isMiddling ? Math.max(length, 4 * arena.length) : length);
}
