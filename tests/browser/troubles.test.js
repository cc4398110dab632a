// Searching, paging, and what an atlas says when something is missing, slow or replaced.
import assert from "node:assert/strict";
import { cpSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { click, described, focused, folder, go, listed, named, open, photograph, records, run, serve, settled, shows, texts } from "./harness.js";

run("atlas", "--size", "2..12", "-o", "sizes");
const solutions = records("list", "--size", "2..12", "--columns", "label,family,fingerprint");
const labelsWith = (test) => solutions.filter(test).map(({ label }) => label);

function copyOfAtlas(name) {
  cpSync(join(folder, "sizes"), join(folder, name), { recursive: true });
  return (file) => join(folder, name, file);
}

test("a search for a family finds that family, though fingerprints begin alike", async () => {
  const page = await open("sizes", "overview");
  assert.ok(solutions.some(({ fingerprint }) => fingerprint.startsWith("c2")));
  for (const typed of ["B3", "C2", " c2 "]) {
    await go(page, `list?q=${encodeURIComponent(typed)}`);
    assert.deepEqual(await listed(page), labelsWith(({ family }) => family === typed.trim().toUpperCase()));
  }
  await go(page, "list?fingerprint=C2");
  assert.deepEqual(await listed(page), labelsWith(({ fingerprint }) => fingerprint.startsWith("c2")));
});

test("a name is found however it is pasted", async () => {
  const page = await open("sizes", "overview");
  const { fingerprint } = solutions.find(({ label }) => label === "27.9.1");
  for (const typed of ["#27.9.1", " 27.9.1 ", page.url().replace("overview", "27.9.1"), fingerprint.toUpperCase(), `#${fingerprint.slice(0, 8).toUpperCase()}`]) {
    await go(page, `list?q=${encodeURIComponent(typed)}`);
    assert.deepEqual(await listed(page), ["27.9.1"], typed);
  }
  await go(page, "list");
  await page.type("[name=q]", `#${fingerprint.toUpperCase()}\n`);
  await shows(page, "h1", "27.9.1");
  await go(page, fingerprint.toUpperCase());
  await shows(page, "h1", "27.9.1");
});

test("an empty result says why, and how to clear the filters", async () => {
  const page = await open("sizes", "list?size=4&level=3&sort=order");
  await shows(page, "#empty", "Each filter admits some solutions, but none passes them all.size 4: 5 indecomposable solutions on its own");
  await photograph(page, "empty");
  await click(page, "#empty li:last-child a", "Remove");
  await shows(page, "#matches", "5 indecomposable solutions");
  await page.type("[name=q]", "64.64.1");
  await shows(page, "#empty", "label 64.64.1: 0 indecomposable solutions on its own");
  await shows(page, "#empty", "holds only: Indecomposable solutions of size 2–12");
  await click(page, "#remarks a", "Clear all filters");
  await shows(page, "#matches", "636 indecomposable solutions");
  assert.deepEqual(await page.$$eval("[name=q], [name=size], [name=sort]", (fields) => fields.map(({ value }) => value)), ["", "", "order"]);
  for (const [query, cause] of [["size=large", "“large” is no condition on size"], ["colour=red", "no invariant “colour”"], ["sort=colour", "no invariant “colour”"]]) {
    await go(page, `list?${query}`);
    await shows(page, "#refusal", cause);
  }
});

test("any page is one jump away, and the focus outlasts the last Next", async () => {
  const page = await open("sizes", "list");
  await (await page.$(".pager input")).click({ count: 3 });
  await page.keyboard.type("5\n");
  await shows(page, "#matches", "page 5 of 7");
  assert.deepEqual(await listed(page), labelsWith(() => true).slice(400, 500));
  await click(page, "#results + .pager a", "Next");
  await shows(page, "#matches", "page 6 of 7");
  const top = await page.$eval("#results tbody a", (first) => first.getBoundingClientRect().top);
  assert.ok(top > 0 && top < 800, "the first row is in view");
  await page.keyboard.press("Enter");
  await shows(page, "#matches", "page 7 of 7");
  assert.equal(await focused(page), "Next");
  assert.equal(await page.evaluate(() => document.activeElement.ariaDisabled), "true");
  await click(page, ".pager a", "First");
  await shows(page, "#matches", "page 1 of 7");
  assert.equal(await focused(page), "First");
});

for (const isServed of [false, true]) {
  test(`an atlas that is replaced ${isServed ? "on a server" : "on disk"} asks for a reload, and shows no other data`, async () => {
    const site = `replaced-${isServed}`;
    copyOfAtlas(site);
    const page = await open(site, "list", { server: isServed ? await serve() : undefined });
    run("atlas", "--size", "4,8", "--level", "none", "-o", site);
    // The first has a file of the same name in the new atlas, and the second has none.
    for (const label of ["8.4.1", solutions.at(-1).label]) {
      await go(page, label);
      await shows(page, "#failure", "Another atlas has been written into this folder");
    }
    await go(page, "8.4.1");
    await Promise.all([page.waitForNavigation(), click(page, "#failure button", "Reload")]);
    await shows(page, "h1", "8.4.1");
    assert.equal((await described(page, "#facts")).fingerprint, solutions.find(({ label }) => label === "8.4.1").fingerprint);
  });
}

test("a missing folder, file or script is named, and a second try succeeds", async () => {
  const path = copyOfAtlas("broken");
  renameSync(path("data"), path("elsewhere"));
  const page = await open("broken", "8.4.1");
  await shows(page, "#failure", "data/index.js is missing");
  renameSync(path("elsewhere"), path("data"));
  renameSync(path("data/links-0.js"), path("links-0.js"));
  await click(page, "#failure button", "Try again");
  await shows(page, "#failure", "data/links-0.js is missing");
  renameSync(path("links-0.js"), path("data/links-0.js"));
  await click(page, "#failure button", "Try again");
  await shows(page, "h1", "8.4.1");
  rmSync(path("atlas.js"));
  await open("broken", "", { waits: false });
  await named(page, "#loading", "The file atlas.js is missing. It must lie beside this page.");
});

test("slow loading shows a sign and nothing stale, and its late failure is not reported on the next page", async () => {
  rmSync(copyOfAtlas("slow")("data/part-1.js"));
  let release, reportProbe;
  const held = new Promise((resolve) => { release = resolve; });
  const server = await serve((path) => (path.endsWith("part-1.js") ? held : path.endsWith("index.js") && reportProbe?.()));
  const page = await open("slow", "8.4.1", { server });
  const last = solutions.at(-1).label;
  await page.evaluate((label) => { location.hash = label; }, last);
  await page.waitForFunction(() => document.querySelector("#loading").checkVisibility({ opacityProperty: true }));
  assert.deepEqual(await texts(page, "main"), [""]);
  await go(page, "8.4.2");
  // A failed load ends with a look at the index.
  await new Promise((resolve) => {
    reportProbe = resolve;
    release();
  });
  await page.waitForFunction(() => !document.querySelector("head script"));
  await settled(page);
  assert.deepEqual([await texts(page, "h1"), await texts(page, "#failure")], [["8.4.2"], []]);
  assert.equal(await page.$eval("#loading", (sign) => sign.hidden), true);
  await go(page, last);
  await shows(page, "#failure", "data/part-1.js is missing");
});

test("a page that leaves something out gives the reason", async () => {
  run("atlas", "--p", "11,23", "--family", "A1", "-o", "large");
  const page = await open("large", "A1-p23");
  await shows(page, "#too-large", "It has 12,167 points, and tables are built up to 8,192");
  await shows(page, "main", "GAP’s YangBaxter package needs the table");
  await photograph(page, "too-large");
  const related = await described(page, "#relatives");
  for (const name of ["retraction", "dual", "cablings", "proper quotients"]) assert.equal(related[name], "not computed: it takes a table");
  await go(page, "A1-p11");
  const { cablings, "proper quotients": quotients, "coverings in this atlas": coverings } = await described(page, "#relatives");
  assert.match(cablings, /by 3 to 1330: not computed/);
  assert.equal(quotients, "not computed: quotients are searched for up to size 1,024");
  assert.equal(coverings, "There may be some: the quotients of 1 larger solution are not computed.");
  await shows(page, "figcaption", "Only one row and column in 2 is drawn");
});
