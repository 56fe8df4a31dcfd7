import type { ProofCheck } from "../store/record.ts";
import type { Comparison } from "./comparison.ts";
import type { Field, Table } from "./tables.ts";

const results: readonly ProofCheck["result"][] = ["verified", "rejected", "unfinished"];

/** One row for each configuration that had a proof checked. */
export function proofTable({ configurations, runs }: Comparison): Table {
  const number = (value: number, digits = 0): Field => ({ text: value.toFixed(digits), order: value });
  const rows = configurations.flatMap((name) => {
    const checks = runs.flatMap(({ configuration, proof }) => (configuration === name && proof ? [proof] : []));
    const total = (field: "seconds" | "bytes"): number => checks.reduce((sum, check) => sum + check[field], 0);
    const counts = results.map((kind) => number(checks.filter(({ result }) => result === kind).length));
    const totals = [number(total("seconds"), 2), number(total("bytes") / 2 ** 20, 1)];
    return checks.length === 0 ? [] : [[{ text: name }, ...counts, ...totals]];
  });
  return { header: ["configuration", ...results, "checking (s)", "size (MB)"], rows };
}
