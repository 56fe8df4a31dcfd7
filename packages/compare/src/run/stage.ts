import { createHash } from "node:crypto";
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encode, InputError, type MixedAssignment, type Problem, parseAnswer } from "@cutplane/formats";
import { readProblemFile } from "@cutplane/formats/node";
import { numberOf } from "../decimal.ts";
import { Failure } from "../errors.ts";
import { readable } from "../plan/byte-paths.ts";
import type { InstanceFacts } from "../store/record.ts";
import { contentOf, plainName } from "./content.ts";
import { writeStrictOpb } from "./strict-opb.ts";

/** The file that a solver reads, and the way back from what it prints to the user's own problem. */
export interface Input {
  readonly file: string;
  /** The file is our strict OPB, and not the instance itself. */
  readonly isConverted: boolean;
  problem(): Promise<Problem>;
  /** Variables that the `v` lines leave out are 0. Throws an InputError if the lines make no sense. */
  assignment(problem: Problem, modelLines: readonly string[]): MixedAssignment;
  objective(printed: string): string;
  /** The file has no objective because the problem's is constant, so any solution is optimal. */
  readonly hidesObjective: boolean;
}

/** An instance made ready for solvers, ahead of their timed runs. */
export class Stage {
  readonly path: string;
  readonly #folder: string;
  readonly #name: string;
  readonly #literalDecimals: boolean;
  #problem: Promise<Problem> | undefined;
  #converted: Promise<Input> | undefined;

  private constructor(path: string, name: string, folder: string, literalDecimals: boolean) {
    this.path = path;
    this.#name = name;
    this.#folder = folder;
    this.#literalDecimals = literalDecimals;
  }

  /** Decompresses the instance into the folder. */
  static async create(path: string, facts: InstanceFacts, folder: string, literalDecimals = false): Promise<Stage> {
    const copy = join(folder, plainName(path));
    const hash = createHash("sha256");
    writeFileSync(copy, "");
    for await (const chunk of contentOf(path)) {
      hash.update(chunk);
      appendFileSync(copy, chunk);
    }
    if (hash.digest("hex") !== facts.sha256) throw new Failure(`${readable(path)} changed during the comparison`);
    return new Stage(path, facts.name, folder, literalDecimals);
  }

  async input(kind: "original" | "opb"): Promise<Input> {
    if (kind === "original") return this.#original();
    // A file that cannot be read is passed on as it is, and what the solver makes of it is a result like any other.
    this.#converted ??= this.#convert().catch((error) => {
      if (error instanceof InputError) return this.#original();
      throw error;
    });
    return this.#converted;
  }

  #original(): Input {
    const file = join(this.#folder, plainName(this.path));
    return {
      file,
      isConverted: false,
      problem: () =>
        (this.#problem ??= readProblemFile(file, { name: this.#name, literalDecimals: this.#literalDecimals })),
      assignment: (problem, lines) => {
        const { exactAssignment, assignment } = parseAnswer(problem, ["v", ...lines].join("\n"), "model");
        return exactAssignment ?? assignment ?? [];
      },
      objective: (printed) => printed,
      hidesObjective: false,
    };
  }

  async #convert(): Promise<Input> {
    const { problem } = this.#original();
    const { variables } = (await problem()).store;
    // No OPB file holds a real, or an integer that lacks a bound.
    if (variables.reals.size > 0 || variables.firstUnbounded() >= 0) return this.#original();
    const encoding = encode(await problem());
    const file = join(this.#folder, "strict.opb");
    const { offset, hasObjective } = writeStrictOpb(encoding, file);
    return {
      file,
      isConverted: true,
      problem,
      assignment: (_, lines) => {
        const values = new Uint8Array(encoding.variableCount);
        for (const [, number] of lines.join(" ").matchAll(/\sx(\d+)/g)) values[Number(number) - 1] = 1;
        return encoding.decode(values);
      },
      objective: (printed) => {
        const value = /^-?\d+$/.test(printed) ? printed : Math.round(numberOf(printed));
        return encoding.objectiveText(BigInt(value) + offset);
      },
      hidesObjective: encoding.objective !== null && !hasObjective,
    };
  }
}
