// What the tests of the atlas share: the program, a folder, the browsers, and ways to wait.
// P3SOLS names the program, CHROMIUM and FIREFOX the browsers, and P3SOLS_GAP GAP.
// SCREENSHOTS is a folder for pictures.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { after, afterEach } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";

const program = process.env.P3SOLS ?? fileURLToPath(new URL("../../target/release/p3sols", import.meta.url));
export const folder = mkdtempSync(join(tmpdir(), "atlas-"));
export const DESKTOP = { width: 1200, height: 800 };
export const PHONE = { width: 360, height: 720 };

export function run(...words) {
  return execFileSync(program, [...words, "--quiet"], { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 });
}

export function records(...words) {
  return run(...words, "--format", "jsonl").trim().split("\n").filter(Boolean).map((line) => JSON.parse(line));
}

export function gap(input) {
  return execFileSync(process.env.P3SOLS_GAP ?? "gap", ["-q", "--quitonbreak"], { cwd: folder, input, encoding: "utf8" });
}

const onPath = (name) => execFileSync("which", [name], { encoding: "utf8" }).trim();
const LAUNCH = {
  Chromium: () => ({
    executablePath: process.env.CHROMIUM ?? onPath("chromium"),
    args: ["--disable-gpu", "--disable-quic", "--disable-component-update", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
    downloadBehavior: { policy: "allow", downloadPath: folder },
  }),
  Firefox: () => ({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? onPath("firefox-esr"),
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": folder, "browser.download.alwaysOpenPanel": false },
  }),
};
const [browsers, servers, tabs, complaints] = [new Map(), [], new Map(), []];

afterEach(() => assert.deepEqual(complaints.splice(0), [], "no page fails, or asks the network"));
after(async () => {
  for (const browser of browsers.values()) await browser.close();
  for (const server of servers) server.close().closeAllConnections();
  rmSync(folder, { recursive: true });
});

/** A plain static server for the folder. `before` is awaited for each path. Returns its address. */
export async function serve(before = () => {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    await before(pathname);
    try {
      const body = readFileSync(join(folder, pathname));
      const type = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" }[extname(pathname)];
      response.writeHead(200, { "Content-Type": type, "Cache-Control": type === "text/html" ? "no-cache" : "max-age=3600" }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  servers.push(server);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return `http://127.0.0.1:${server.address().port}`;
}

/** Opens an atlas afresh, from disk unless a server is given. Each browser has one tab. */
export async function open(site, address, { browser = "Chromium", viewport = DESKTOP, server, waits = true } = {}) {
  if (!browsers.has(browser)) {
    browsers.set(browser, await puppeteer.launch(LAUNCH[browser]()));
    const page = await browsers.get(browser).newPage();
    page.on("pageerror", (error) => complaints.push(String(error)));
    page.on("request", (request) => /^(file:|data:|blob:|about:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || complaints.push(request.url()));
    tabs.set(browser, page);
  }
  const page = tabs.get(browser);
  await page.goto("about:blank");
  await page.setViewport(viewport);
  await page.goto(`${server ?? pathToFileURL(folder)}/${site}/index.html#${address}`, { waitUntil: "domcontentloaded" });
  if (waits) await settled(page);
  return page;
}

export const settled = (page) => page.waitForSelector("main[aria-busy=false]");

/** Waits for the view at another address of the same atlas. */
export async function go(page, address) {
  await page.evaluate((target) => new Promise((resolve) => {
    addEventListener("hashchange", () => resolve(), { once: true });
    location.hash = target;
  }), address);
  await settled(page);
}

export const texts = (page, selector) => page.$$eval(selector, (nodes) => nodes.map((node) => node.textContent));

/** Waits until something that is visible has this text in it. */
export async function shows(page, selector, text) {
  const isThere = (where, wanted) => document.querySelector("main").ariaBusy === "false" &&
    [...document.querySelectorAll(where)].some((node) => node.checkVisibility() && node.textContent.includes(wanted));
  await page.waitForFunction(isThere, { timeout: 15_000, polling: 30 }, selector, text)
    .catch(async () => assert.fail(`no “${text}” in ${selector}, but ${JSON.stringify(await texts(page, selector))}`));
}

/** The first visible element of these that has exactly this text. */
export async function named(page, selector, text) {
  const find = (where, wanted) => [...document.querySelectorAll(where)].find((node) => node.checkVisibility() && node.textContent === wanted);
  return page.waitForFunction(find, { timeout: 15_000, polling: 30 }, selector, text);
}

export async function click(page, selector, text) {
  await (await named(page, selector, text)).click();
}

/** A list of descriptions, as text by name. */
export async function described(page, selector) {
  return Object.fromEntries(await page.$$eval(`${selector} > div`, (pairs) => pairs.map((pair) => [...pair.children].map((node) => node.textContent))));
}

export const focused = (page) => page.evaluate(() => document.activeElement.textContent);
export const listed = (page) => texts(page, "#results tbody th a");

/** Clicks a download of the list, and returns the name of the file once it is whole. */
export async function download(page, format, name) {
  rmSync(join(folder, name), { force: true });
  await click(page, "#downloads button", format);
  await shows(page, "#downloads", `Wrote ${name}`);
  for (let tries = 0; tries < 300; tries++) {
    try {
      if (readFileSync(join(folder, name)).length) return name;
    } catch {
      // The browser has not yet put it in place.
    }
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  assert.fail(`${name} did not arrive`);
}

export async function photograph(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: !name.includes("list") });
}
