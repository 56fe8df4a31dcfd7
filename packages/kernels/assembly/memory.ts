// Arrays are addresses here, and nothing checks an index: the kernels rely on the engine's invariants, and on the
// room that ../src/plan.ts gives their own arrays.

import { HEADER_BYTES } from "../src/layout.ts";

export function header(word: i32): i32 {
  return load<i32>(word << 2);
}

export function setHeader(word: i32, content: i32): void {
  store<i32>(word << 2, content);
}

export function addToHeader(word: i32, amount: i32): void {
  setHeader(word, header(word) + amount);
}

export function addressOf(array: i32, index: i32): i32 {
  return array + (index << 2);
}

export function intAt(array: i32, index: i32): i32 {
  return load<i32>(addressOf(array, index));
}

export function setIntAt(array: i32, index: i32, content: i32): void {
  store<i32>(addressOf(array, index), content);
}

export function doubleAt(array: i32, index: i32): f64 {
  return load<f64>(array + (index << 3));
}

export function setDoubleAt(array: i32, index: i32, content: f64): void {
  store<f64>(array + (index << 3), content);
}

export function truthOf(literal: i32): i32 {
  return load<i8>(literal, HEADER_BYTES);
}

export function setTruth(literal: i32, value: i32): void {
  store<i8>(literal, value, HEADER_BYTES);
}
