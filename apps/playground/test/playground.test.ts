import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { hasBrowser, openPage } from "./browser.ts";

test.skipIf(!hasBrowser)("the page solves, stops a long run and locates an error", async () => {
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
