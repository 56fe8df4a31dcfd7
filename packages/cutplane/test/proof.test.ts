import { describe, expect, test } from "vitest";
import { certifiesAnswers } from "./support/proofs.ts";

describe("proofs of random instances", () => {
  test.each(["linear", "binary", "core", "hybrid"] as const)("%s search", (optimize) => {
    expect(certifiesAnswers({ learning: "division", optimize }, { count: 60 }).conflicts).toBeGreaterThan(0);
  });
});
