import { LARGEST_WORD } from "./arrays.ts";

const LARGEST_BYTE = 0x7f;

/** Integers of either sign, each in as few bytes as the largest of them needs. */
export type CompactArray = Int8Array | Int32Array | Float64Array;

/** Zeros, in an array that holds the integers from −largest to largest. With NaN it holds any double. */
export function compactArray(length: number, largest: number): CompactArray {
  if (largest <= LARGEST_BYTE) return new Int8Array(length);
  return largest <= LARGEST_WORD ? new Int32Array(length) : new Float64Array(length);
}

/** `array` if it holds integers up to `largest`, or else a wider one with its first `used` entries. */
export function fitting(array: CompactArray, used: number, largest: number): CompactArray {
  const bytes = array.BYTES_PER_ELEMENT;
  if (largest <= (bytes === 1 ? LARGEST_BYTE : LARGEST_WORD) || bytes === 8) return array;
  const wider = compactArray(array.length, largest);
  wider.set(array.subarray(0, used));
  return wider;
}
