import type { Integer } from "./types.ts";

/** Checks a caller's number. `role` names it in the error. */
export function toBigInt(value: Integer, role: string): bigint {
  if (typeof value === "bigint") return value;
  if (Number.isSafeInteger(value)) return BigInt(value);
  if (typeof value !== "number") throw new TypeError(`${role} must be a number or a bigint, not ${kindOf(value)}`);
  if (!Number.isFinite(value)) throw new RangeError(`${role} must be finite, not ${value}`);
  if (!Number.isInteger(value)) throw new RangeError(`${role} must be whole, not ${value}`);
  throw new RangeError(`${role} must be a safe integer, not ${value}: it may have been rounded, so pass a bigint`);
}

/** Describes a value of the wrong type. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === "object") return Array.isArray(value) ? "an array" : "an object";
  return `a ${typeof value}`;
}
