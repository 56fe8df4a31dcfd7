import { InputError, Model, type Solution, solve } from "cutplane";
import type { Reply, Request, Values } from "./messages.ts";

const controller = new AbortController();
const { signal } = controller;
const reply = (message: Reply): void => postMessage(message);

// A solve leaves the event loop running, so "stop" is heard.
addEventListener("message", ({ data }: MessageEvent<Request | "stop">) => {
  if (data === "stop") controller.abort();
  else run(data).catch(fail);
});

async function run({ file, options }: Request): Promise<void> {
  const model = await Model.read(new Uint8Array(await file.arrayBuffer()), { name: file.name, signal });
  const result = await solve(model, {
    ...options,
    signal,
    onProgress: ({ seconds, conflicts, objective, bound }) =>
      reply({ kind: "progress", sample: { seconds, conflicts, objective, bound } }),
  });
  const solved = result.status === "unsatisfiable" || result.status === "unknown" ? null : result;
  const bound = result.status === "unsatisfiable" ? null : result.bound;
  const sample = { ...result.statistics, objective: solved?.objective ?? null, bound };
  const values = solved && exactValues(solved, model);
  reply({
    kind: "done",
    sample,
    status: result.status,
    values,
    objectiveText: solved?.objectiveText,
    ray: solved?.ray,
  });
}

function exactValues(solution: Solution, model: Model): Values {
  const values: Values = solution.values();
  for (const [name, value] of Object.entries(values)) {
    const text = value === 0 ? "0" : solution.valueText(model.variable(name));
    if (text !== String(value)) values[name] = text;
  }
  return values;
}

function fail(error: Error): void {
  if (error === signal.reason) {
    reply({
      kind: "done",
      sample: { seconds: 0, conflicts: 0, objective: null, bound: null },
      status: "unknown",
      values: null,
    });
  } else reply({ kind: "failed", message: error.message, line: error instanceof InputError ? error.line : 0 });
}
