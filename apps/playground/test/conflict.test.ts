import { expect, test } from "vitest";
import { hasBrowser, openPage } from "./browser.ts";

test.skipIf(!hasBrowser)(
  "the page steps through Galena's conflict, reopens its link and explains bad input",
  async () => {
    const { page, errors, photograph } = await openPage("conflict.html");
    const texts = (selector) => page.locator(selector).allTextContents();
    /** Without the terms that are struck out. */
    const constraints = (selector) =>
      page.$$eval(`${selector} .constraint`, (all) =>
        all.map((one) => Array.from(one.querySelectorAll(":scope > span"), (part) => part.textContent).join(" ")),
      );
    const open = async (link) => {
      await page.goto("about:blank");
      await page.goto(link);
    };

    expect(await texts(".cell h3")).toEqual(["galena-cnf", "galena-lpb", "division"]);
    expect(await texts("#trail li")).toEqual([
      "Level 1 x8 decided",
      "Level 2 ~x6 decided ~x2 by (c) ~x3 by (c) ~x1 by (b)",
    ]);
    const galena = ".cell:nth-of-type(2) [aria-current]";
    const seen = [];
    while ((await page.getAttribute("#next", "aria-disabled")) === "false") {
      const [[title], [constraint], [slack]] = await Promise.all([
        texts(`${galena} .title`),
        constraints(galena),
        texts(`${galena} .slack`),
      ]);
      if (title) seen.push(`${title}: ${constraint}, ${slack}`);
      await page.keyboard.press("ArrowRight");
    }
    expect(seen).toEqual([
      "Take the violated constraint (a): 3 x1 + 2 x2 + x7 + 2 ~x8 ≥ 3, slack −2",
      "Take the reason (b): 3 ~x1 + x3 + x5 + x9 ≥ 3, slack 2",
      expect.stringContaining("Weaken x9 out of the reason: 3 ~x1 + x3 + x5 ≥ 2, slack 2"),
      "Saturate the reason: 2 ~x1 + x3 + x5 ≥ 2, slack 1",
      "Multiply the conflict by 2: 6 x1 + 4 x2 + 2 x7 + 4 ~x8 ≥ 6, slack −4",
      "Add 3 × the reason to the conflict: 4 x2 + 3 x3 + 3 x5 + 2 x7 + 4 ~x8 ≥ 6, slack −1",
      "Take the reason (c): ~x2 + ~x3 + x6 ≥ 2, slack 0",
      "Add 3 × the reason to the conflict: x2 + 3 x5 + 3 x6 + 2 x7 + 4 ~x8 ≥ 6, slack −1",
      "Take the reason (c): ~x2 + ~x3 + x6 ≥ 2, slack 0",
      "Add the reason to the conflict: ~x3 + 3 x5 + 4 x6 + 2 x7 + 4 ~x8 ≥ 7, slack −1",
    ]);
    expect(await constraints(".lesson")).toEqual([
      "x6 + ~x8 ≥ 1",
      "~x3 + 3 x5 + 4 x6 + 2 x7 + 4 ~x8 ≥ 7",
      "x6 + ~x8 ≥ 1",
    ]);
    expect(await texts(".lesson p")).toEqual(Array(3).fill("Jumps back to level 1, and propagates x6."));
    await photograph("learned");

    await page.check("[value=decisions]");
    await page.keyboard.press("End");
    expect((await constraints(".lesson")).at(-1)).toBe("x6 + ~x8 ≥ 1");
    await page.keyboard.press("Home");
    const firstReason = page.locator("#trail [aria-current]");
    while ((await texts(`${galena} .title`))[0] !== "Saturate the reason") await page.click("#next");
    expect(await firstReason.textContent()).toBe("~x1 by (b)");
    expect([await texts(`${galena} mark`), await texts(`${galena} .false`)]).toEqual([["2 ~x1"], ["x3"]]);
    const [link, shown] = [page.url(), await page.innerHTML("#analysis")];
    await page.setViewportSize({ width: 375, height: 740 });
    await open(link);
    expect(await page.innerHTML("#analysis")).toBe(shown);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    await photograph("narrow");

    for (const [damaged, message] of [
      [link.slice(0, link.indexOf("&schemes")), "may have been cut short"],
      [link.replace("%40", "%4"), "do not match"],
      [link.replace("%40", "%z"), "broken % escape"],
      [link.replace("division", "mine"), 'the scheme "mine"'],
      [link.replace(/\d+$/, "99"), "asks for step 99"],
    ]) {
      await open(damaged);
      expect(await page.textContent("#error")).toContain(message);
    }

    const submit = async (text, decisions) => {
      await page.fill("#text", text);
      await page.fill("#decisions", decisions);
      await page.keyboard.press("Enter");
    };
    await submit('+1 "<img/src=x>" +1 b >= 1 ;', "~b");
    expect(await page.textContent("#notice")).toContain("no conflict");
    expect(await texts("#trail code")).toEqual(["~b", "<img/src=x>"]);
    await submit("+1 a +2 b >= ;", "a");
    expect(await page.textContent("#error")).toMatch(/^constraints:1:14: /);
    expect(errors).toEqual([]);
  },
);
