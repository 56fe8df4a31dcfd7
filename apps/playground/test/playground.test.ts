import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { expect, onTestFinished, test } from "vitest";

const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
const root = fileURLToPath(new URL("..", import.meta.url));

/** Serves what `pnpm build` has made. Set SCREENSHOTS to a folder to keep pictures. */
async function openPage() {
  const server = await preview({ root, preview: { host: "127.0.0.1", port: 0 }, logLevel: "silent" });
  onTestFinished(() => server.close());
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 820 } });
  page.setDefaultTimeout(90_000);
  const errors = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(server.resolvedUrls.local[0]);
  const photograph = (name) =>
    process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  return { page, errors, photograph };
}

test.skipIf(!existsSync(executablePath))("the page solves, stops a long run and locates an error", async () => {
  const { page, errors, photograph } = await openPage();
  const cells = (scheme) => page.locator("#runs tr", { hasText: scheme }).locator("td").allTextContents();
  const ended = () => page.waitForSelector("#solve:enabled");

  await page.selectOption("#example", "21 pigeons in 20 holes");
  await page.uncheck("[name=auto]");
  await page.click("#solve");
  await page.waitForSelector("#runs tr:has-text('roundingsat'):has-text('optimal')");
  await page.waitForSelector("#runs tr:has-text('minisat') td:nth-child(3):text-is('1')");
  await page.click("#stop");
  await ended();
  expect((await cells("roundingsat")).slice(1, 4)).toEqual(["optimal", "1", "1"]);
  expect((await cells("minisat")).slice(1, 4)).toEqual(["satisfiable", "1", "0"]);
  expect(await page.locator("#plot g[aria-label=line] path").count()).toBe(4);
  expect(await page.textContent("#solution")).toMatch(/outside\d+/);
  await photograph("stopped");

  await page.uncheck("[name=minisat]");
  const buffer = gzipSync('max: +2 "<img/src=x>" +1 b ;\n+1 "<img/src=x>" +1 b <= 1 ;\n');
  await page.setInputFiles("#file", { name: "<b>.opb.gz", mimeType: "application/gzip", buffer });
  await page.click("#solve");
  await ended();
  expect(await page.textContent("#solution")).toBe("<img/src=x>");

  await page.fill("#text", "min: +1 a ;\n+1 a +2 b >= ;\n+1 b >= 1 ;\n");
  await page.click("#solve");
  await ended();
  expect(await page.textContent("#error")).toMatch(/^problem:2:14: .*\n.*\n +\^/);
  expect(await page.$eval("#text", (text) => text.value.slice(text.selectionStart, text.selectionEnd))).toBe(
    "+1 a +2 b >= ;",
  );
  await photograph("error");
  expect(errors).toEqual([]);
});
