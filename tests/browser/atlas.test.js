// Drives the atlas, opened from disk, in headless Chromium.
// P3SOLS names the program, CHROMIUM the browser and P3SOLS_GAP GAP; SCREENSHOTS is a folder for pictures.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const program = process.env.P3SOLS ?? new URL("../../target/release/p3sols", import.meta.url).pathname;
const folder = mkdtempSync(join(tmpdir(), "atlas-"));
const run = (...words) => execFileSync(program, [...words, "--quiet"], { cwd: folder, encoding: "utf8" });
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
});
const complaints = [];
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});
run("atlas", "--order", "2..107", "-o", "all");

async function open(site, address, options = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  page.on("pageerror", (error) => complaints.push(String(error)));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || complaints.push(request.url()));
  await page.goto(`${pathToFileURL(join(folder, site, "index.html"))}#${address}`);
  return page;
}

const shows = (page, selector, text) => page.locator(selector).getByText(text, { exact: true }).first().waitFor();
const fact = (page, name) => page.locator(`dt:text-is("${name}") + dd`);

async function photograph(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
}

test("the overview counts each order, and its numbers lead to the list", async () => {
  const page = await open("all", "");
  const row = page.locator("#counts tr", { has: page.locator('td:first-child:text-is("64")') });
  const expected = ["64", "16,295", "1", "178", "1,717", "3,219", "2,364", "448", "8,368"];
  assert.deepEqual(await row.locator("td").allTextContents(), expected);
  await photograph(page, "overview");
  await row.getByText("448").click();
  await shows(page, "#matches", "448 solutions, page 1 of 5");
  await page.getByText("Next").click();
  await shows(page, "#matches", "448 solutions, page 2 of 5");
  assert.equal(await page.locator("#results tbody tr").count(), 100);
  await photograph(page, "list");
});

test("each filter narrows the list, and the address keeps them", async () => {
  const page = await open("all", "list");
  const steps = [["order", "27", 27], ["additive", "Z/3 × Z/9", 15], ["level", "2", 9], ["family", "B3", 8], ["size", "9", 6]];
  for (const [name, value, count] of steps) {
    await page.selectOption(`[name=${name}]`, value);
    await shows(page, "#matches", `${count} solutions`);
  }
  await page.reload();
  await shows(page, "#matches", "6 solutions");
});

test("the keyboard alone finds a solution by fingerprint and reaches its retraction", async () => {
  const record = JSON.parse(run("list", "--order", "27", "--level", "3", "--format", "json")).solutions[4];
  const page = await open("all", "list");
  await page.keyboard.press("Tab");
  await page.keyboard.type(record.fingerprint.slice(0, 12));
  await shows(page, "#matches", "1 solution");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  await shows(page, "h1", record.label);
  assert.equal(await fact(page, "family").textContent(), record.family);
  assert.equal(await page.locator("#formulas math").count(), 3);
  await photograph(page, "solution");
  while (await fact(page, "retraction").locator("a:not(:focus)").count()) await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await shows(page, "#facts", "9");
  assert.equal(await fact(page, "level").textContent(), "2");
});

test("the picture has a colour for each point, and the copied code gives GAP the solution", async () => {
  const page = await open("all", "24.12.7", { permissions: ["clipboard-read", "clipboard-write"] });
  await page.getByRole("button", { name: "Copy" }).click();
  await shows(page, "#copy", "Copied");
  const colours = await page.evaluate(() => {
    const { data } = document.querySelector("canvas").getContext("2d").getImageData(0, 0, 12, 12);
    return new Set(new Uint32Array(data.buffer)).size;
  });
  assert.equal(colours, 12);
  const code = await page.evaluate(() => navigator.clipboard.readText());
  const input = `${code}PrintTo("back.g", "YB(", LMatrix(solution), ",", RMatrix(solution), ");");`;
  execFileSync(process.env.P3SOLS_GAP ?? "gap", ["-q", "--quitonbreak"], { cwd: folder, input });
  assert.equal(JSON.parse(run("inspect", "back.g", "--format", "jsonl")).label, "24.12.7");
});

test("nothing is wider than a phone", async () => {
  for (const address of ["overview", "list", "27.27.12"]) {
    const page = await open("all", address, { viewport: { width: 360, height: 720 }, isMobile: true });
    await page.locator("td:visible, dd:visible").first().waitFor();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    await photograph(page, `phone-${address}`);
  }
});

test("a name from a file is text, and a retraction outside the source still has a page", async () => {
  const name = "</script><img src=x onerror=alert(1)><b>&amp;";
  const sigma = [[1, 0, 3, 2], [2, 3, 0, 1], [2, 3, 0, 1], [1, 0, 3, 2]];
  writeFileSync(join(folder, "mine.json"), JSON.stringify({ name, sigma }));
  run("atlas", "mine.json", "-o", "mine");
  const page = await open("mine", "list");
  await shows(page, "#matches", "1 solution");
  await page.locator("#results a").click();
  await fact(page, "retraction").waitFor();
  assert.ok((await page.locator("#heading").textContent()).includes(name));
  assert.equal(await page.locator("img, b").count(), 0);
  await fact(page, "retraction").locator("a").click();
  await page.locator('dt:text-is("size") + dd:text-is("2")').waitFor();
});

test("an unknown link says so", async () => {
  await shows(await open("all", "64.64.99999"), "#notice", "This atlas has no such solution.");
});

test("no page failed or asked the network", () => assert.deepEqual(complaints, []));
