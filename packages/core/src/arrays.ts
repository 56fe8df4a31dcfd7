type NumericArray = Int8Array | Uint8Array | Int32Array | Float64Array;

/** `array` if it has room for `length` entries, else a copy that has, and is at least twice as long. */
export function withRoom<T extends NumericArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
