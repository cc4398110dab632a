// The main paths through an atlas, in each browser, at the widths of a desktop and of a phone.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { DESKTOP, PHONE, click, described, download, focused, go, listed, open, photograph, records, run, shows, texts } from "./harness.js";

run("atlas", "--size", "2..12", "-o", "sizes");
run("atlas", "--p", "5", "--family", "B3", "-o", "b3");
const labels = (...words) => records("list", ...words, "--columns", "label").map(({ label }) => label);

for (const browser of ["Chromium", "Firefox"]) describe(browser, () => {
  test("the overview says what is complete, counts by size and by order, and leads to the list", async () => {
    const page = await open("sizes", "", { browser });
    await shows(page, "#completeness", "complete for: Indecomposable solutions of size 2–12, one of each isomorphism class. It has 636 indecomposable solutions.");
    await shows(page, "#meaning", "all indecomposable solutions of its size");
    const line = async (name) => (await page.$$eval("#counts tr", (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)))).find(([first]) => first === name);
    assert.deepEqual(await line("size"), ["size", "indecomposable solutions", "level 1", "level 2", "level 3", "no level"]);
    assert.deepEqual(await line("12"), ["12", "464", "1", "135", "210", "118"]);
    await photograph(page, `${browser}-overview`);
    await click(page, ".tabs a", "By order");
    await shows(page, "#meaning", "there may be others of that order");
    assert.deepEqual(await line("8"), ["8", "13", "1", "4", "4", "4"]);
    await page.$eval("#counts tr:last-child td", (last) => last.scrollIntoView());
    assert.deepEqual(await page.$eval("#counts th", (first) => [scrollY > 300, Math.round(first.getBoundingClientRect().top)]), [true, 0]);
    await page.goBack();
    await click(page, "#counts a", "118");
    await shows(page, "#matches", "118 indecomposable solutions, page 1 of 2");
    assert.deepEqual(await listed(page), labels("--size", "12", "--level", "none").slice(0, 100));
  });

  test("filters and the sorting are typed or clicked, kept in the address, and downloaded", async () => {
    const page = await open("sizes", "list", { browser });
    await page.type("[name=size]", "4..8");
    await page.focus("[name=more]");
    await page.keyboard.type("Deh");
    await page.keyboard.press("Enter");
    await page.keyboard.type("> 2");
    const wanted = labels("--size", "4..8", "--where", "dehornoy_class > 2");
    await shows(page, "#matches", `${wanted.length} indecomposable solutions`);
    await click(page, "thead a", "label");
    await page.waitForSelector("[aria-sort=ascending]");
    await page.keyboard.press("Enter");
    await page.waitForSelector("[aria-sort=descending]");
    await photograph(page, `${browser}-list`);
    await page.reload();
    await shows(page, "#matches", `${wanted.length} indecomposable solutions`);
    wanted.sort(new Intl.Collator("en", { numeric: true }).compare).reverse();
    assert.deepEqual(await listed(page), wanted);
    assert.deepEqual(labels(await download(page, "YAML", "solutions.yaml")), wanted);
  });

  test("the keyboard alone finds a solution, opens a definition, and walks to its relatives", async () => {
    const [{ fingerprint }] = records("list", "27.9.3", "--columns", "fingerprint");
    const page = await open("sizes", "list", { browser });
    const tabTo = async (text) => {
      for (let presses = 0; await focused(page) !== text; presses++) {
        assert.ok(presses < 60, `Tab does not reach ${text}`);
        await page.keyboard.press("Tab");
      }
      await page.keyboard.press("Enter");
    };
    await page.keyboard.press("Tab");
    await page.keyboard.type(fingerprint.slice(0, 12));
    await page.keyboard.press("Enter");
    await shows(page, "a:focus", "27.9.3");
    await page.keyboard.press("Enter");
    await shows(page, "h1:focus", "27.9.3");
    assert.equal((await described(page, "#facts")).fingerprint, fingerprint);
    await photograph(page, `${browser}-solution`);
    await tabTo("label");
    await shows(page, "dialog", "The three parts of a label");
    await page.keyboard.press("Escape");
    await shows(page, "button:focus", "label");
    await tabTo("brace 27.27.12");
    await shows(page, "h1", "Brace 27.27.12");
    assert.deepEqual(await texts(page, "#members a"), labels("--size", "9", "--where", "brace = '27.27.12'"));
    await page.goBack();
    await shows(page, "a:focus", "brace 27.27.12");
    await click(page, "#relatives a", "3.3.1");
    await shows(page, "h1", "3.3.1");
  });

  for (const viewport of [DESKTOP, PHONE]) {
    test(`at ${viewport.width} pixels the headings stay in view, and Back returns to the same rows and link`, async () => {
      const page = await open("sizes", "list?page=3", { browser, viewport });
      const anchor = (await page.$$("#results tbody a"))[70];
      await anchor.evaluate((node) => {
        node.closest(".pane").scrollIntoView();
        node.scrollIntoView({ block: "center" });
      });
      const where = () => page.evaluate(() => [document.querySelectorAll("#results tbody a")[70], document.querySelector("thead th")]
        .map((node) => Math.round(node.getBoundingClientRect().top)));
      const [before, label] = [await where(), await anchor.evaluate((node) => node.textContent)];
      assert.ok(before[1] >= 0 && before[1] < before[0] && before[0] < viewport.height, `the link and the heading are at ${before}`);
      await anchor.click();
      await shows(page, "h1", label);
      await page.goBack();
      await shows(page, "a:focus", label);
      assert.deepEqual(await where(), before);
    });
  }

  test("nothing is wider than a phone, and no formula is cut off", async () => {
    const page = await open("b3", "terms", { browser, viewport: PHONE });
    for (const address of ["overview", "list", "brace/125.125.18", "B3-p5-eps2-x2-ktrivial"]) {
      await go(page, address);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), address);
      await photograph(page, `${browser}-phone-${address.split(/\W/)[0]}`);
    }
    const lines = await page.$$eval(".formula", (nodes) => nodes.map((node) => [node.scrollWidth - node.clientWidth, node.clientHeight]));
    assert.deepEqual(lines.map(([hidden]) => hidden), [0, 0, 0]);
    assert.ok(lines[2][1] > 1.5 * lines[0][1], "τ takes more than one line");
  });
});
