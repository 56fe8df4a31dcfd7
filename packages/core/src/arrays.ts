type NumericArray = Int8Array | Uint8Array | Int32Array | Float64Array;

/** The largest number that an Int32Array holds. */
export const LARGEST_WORD = 0x7fffffff;

/** `array` if it has room for `length` entries, else a copy that has, and is at least twice as long. */
export function withRoom<T extends NumericArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** From this length on an arena is large, and from the last it only doubles. */
const SMALL_ARENA = 1 << 19;
const HUGE_ARENA = 1 << 26;
/** Allocators take a block of this length straight from the system, and give it straight back. */
const LARGE_ARENA = 1 << 24;

/**
 * `withRoom` for an array that fills from the front, of which `used` entries mean something. A large one grows in long
 * strides: pages cost no memory until they are written, while every replaced copy does until the garbage collector
 * gets to it. Offsets into it are kept in words, which bounds its length.
 */
export function arenaWithRoom(arena: Int32Array, used: number, length: number): Int32Array {
  if (length <= arena.length) return arena;
  if (length > LARGEST_WORD) throw new RangeError("the constraints or their watches need more than 8 GiB");
  const isMiddling = arena.length >= SMALL_ARENA && arena.length < HUGE_ARENA;
  const stride = isMiddling ? Math.max(4 * arena.length, LARGE_ARENA) : 2 * arena.length;
  const larger = new Int32Array(Math.min(Math.max(length, stride), LARGEST_WORD));
  larger.set(arena.subarray(0, used));
  return larger;
}
