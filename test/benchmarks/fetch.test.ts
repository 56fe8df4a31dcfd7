import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterEach, beforeEach, expect, test } from "vitest";
import type { Transfer } from "../../benchmarks/src/download.ts";
import { fetchSet } from "../../benchmarks/src/fetch-sets.ts";

const TEXT = "p cnf 1 1\n1 0\n";
const SHA256 = createHash("sha256").update(TEXT).digest("hex");
const XZ = Buffer.from(
  "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQANcCBjbmYgMSAxCjEgMAoAAADzDbdyEerWYAABJg4IG+AEH7bzfQEAAAAABFla",
  "base64",
);
const BZIP2 = Buffer.from("QlpoOTFBWSZTWcdpBiwAAAbZgAAQQABgAAkBQAAgADEMCBppiaJESwQi1eLuSKcKEhjtIMWA", "base64");

type Reply = (response: ServerResponse) => void;
const send =
  (body: string | Buffer): Reply =>
  (response) =>
    response.end(body);
const status =
  (code: number): Reply =>
  (response) =>
    response.writeHead(code).end();
const cut =
  (body: Buffer): Reply =>
  (response) => {
    response.writeHead(200, { "content-length": body.length }).write(body.subarray(0, -2), () => response.destroy());
  };

let folder: string;
let requests: string[];
/** By path within the repository, one for each request. The last one repeats. */
let replies: Record<string, Reply[]>;

const server = createServer(({ url = "" }, response) => {
  const path = decodeURIComponent(url.replace("/mirror/owner/name/abc/", ""));
  requests.push(path);
  const queue = replies[path] ?? [status(404)];
  (queue.length > 1 ? queue.splice(0, 1) : queue)[0](response);
});

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), "cutplane-fetch-"));
  requests = [];
  replies = { good: [send(TEXT)] };
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
});

afterEach(async () => {
  rmSync(folder, { recursive: true });
  await new Promise((resolve) => server.close(resolve).closeAllConnections());
});

function row(path: string, file = `files/${path}`, sha256 = SHA256): string {
  return [file, "owner/name", "abc", path, sha256].join("\t");
}

function fetchRows(rows: string[], changes: Partial<Transfer> = {}) {
  const manifest = join(folder, "set.tsv");
  writeFileSync(manifest, ["file\trepository\tcommit\tpath\tsha256\tdata\tdata_path\tdata_sha256", ...rows].join("\n"));
  const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}/mirror/`;
  const transfer = { baseUrl, pauses: [0, 0], patience: 60_000, signal: new AbortController().signal, ...changes };
  return fetchSet(manifest, transfer, () => {});
}

const downloads = (): string[] => readdirSync(join(folder, "files")).sort();
const contentOf = (name: string): string => readFileSync(join(folder, "files", name), "utf8");

test("files are decompressed by their content, whatever their names", async () => {
  const bodies = { "a #1?.gz": TEXT, b: gzipSync(TEXT), c: XZ, d: BZIP2 };
  for (const [path, body] of Object.entries(bodies)) replies[path] = [send(body)];
  expect(await fetchRows(Object.keys(bodies).map((path) => row(path)))).toEqual({
    fetched: 4,
    present: 0,
    failures: [],
  });
  expect(downloads().map(contentOf)).toEqual([TEXT, TEXT, TEXT, TEXT]);
});

test("a model's data is fetched with it", async () => {
  await fetchRows([`${row("good")}\tfiles/data\tgood\t${SHA256}`]);
  expect(downloads()).toEqual(["data", "good"]);
});

test("each failure is reported with its cause, leaves nothing, and does not stop the rest", async () => {
  replies.wrong = [send("other")];
  replies.cut = [cut(XZ)];
  replies.damaged = [send(gzipSync(TEXT).subarray(0, 20))];
  const { failures } = await fetchRows(["wrong", "absent", "cut", "damaged", "good"].map((path) => row(path)));
  expect(failures).toEqual([
    expect.stringMatching(/set.tsv:2: files\/wrong: http.*has the sha256 \w{64}, not the listed one/),
    expect.stringMatching(/set.tsv:3: files\/absent: http.*HTTP 404/),
    expect.stringMatching(/set.tsv:4: files\/cut: http.*(closed|ECONNRESET)/),
    expect.stringMatching(/set.tsv:5: files\/damaged: http.*gzip archive is damaged/),
  ]);
  expect(requests.filter((path) => path === "absent")).toHaveLength(1);
  expect(requests.filter((path) => path === "cut")).toHaveLength(3);
  expect(downloads()).toEqual(["good"]);
});

test("a passing fault is tried again", async () => {
  replies.flaky = [status(503), cut(Buffer.from(TEXT)), send(TEXT)];
  expect((await fetchRows([row("flaky")])).failures).toEqual([]);
  expect(contentOf("flaky")).toBe(TEXT);
});

test("a silent server is given up", async () => {
  replies.silent = [(response) => response.write("p cnf")];
  const { failures } = await fetchRows([row("silent")], { patience: 50, pauses: [] });
  expect(failures).toEqual([expect.stringContaining("no data for 0.05 s")]);
});

test("a stopped run leaves only whole files, and the next one fetches the rest", async () => {
  const stop = new AbortController();
  replies.late = [(response) => response.write(TEXT, () => stop.abort(new Error("stopped"))), send(TEXT)];
  const rows = [row("good"), row("late")];
  await expect(fetchRows(rows, { signal: stop.signal })).rejects.toThrow("stopped");
  expect(downloads()).toEqual(["good"]);
  expect(await fetchRows(rows)).toEqual({ fetched: 1, present: 1, failures: [] });
  expect(requests).toEqual(["good", "late", "late"]);
});

test("a changed file is replaced, but only by the listed content", async () => {
  mkdirSync(join(folder, "files"));
  for (const name of ["absent", "good"]) writeFileSync(join(folder, "files", name), "changed");
  await fetchRows([row("absent"), row("good")]);
  expect(downloads().map(contentOf)).toEqual(["changed", TEXT]);
});

test("a row that would leave its folder or its repository, or has no whole hash, is refused", async () => {
  const files = ["files/../out", "files/..\\out", join(folder, "out"), "out", "files", "set.tsv"];
  const rows = [...files.map((file) => row("good", file)), row("../good", "files/a"), row("good", "files/a", "ab")];
  expect((await fetchRows(rows)).failures).toEqual(rows.map(() => expect.stringContaining(" must ")));
  expect(requests).toEqual([]);
  expect(readdirSync(folder)).toEqual(["set.tsv"]);
});
