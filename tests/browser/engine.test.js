// What an atlas shows and saves, held against what the program says.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { click, described, download, folder, gap, go, listed, open, records, run, serve, shows, texts } from "./harness.js";

const SOURCE = ["--size", "2..9"];
run("atlas", ...SOURCE, "-o", "sizes");
run("atlas", "--p", "23", "--family", "B2", "--x", "1", "--eps", "1", "-o", "large");
const invariants = records("invariants");
const solutions = records("inspect", ...SOURCE);
const NOT_COMPUTED = "not computed";

async function allListed(page, query) {
  await go(page, `list?${new URLSearchParams(query)}`);
  const first = await listed(page);
  if (first.length < 100) return first;
  await go(page, `list?${new URLSearchParams({ ...query, page: 2 })}`);
  return [...first, ...await listed(page)];
}

/** Permutations are filtered and sorted by their number. */
const valueOf = (solution, key) => (key === "group_generators" ? solution[key].length : solution[key]);

function compare(a, b, key) {
  if (typeof a === "object") {
    const [ours, theirs] = [Object.values(a), Object.values(b)];
    return ours.map((part, place) => (place < theirs.length ? compare(part, theirs[place], key) : 1)).find(Boolean) ?? ours.length - theirs.length;
  }
  if (typeof a !== "string") return a - b;
  return key.endsWith("fingerprint") ? Number(a > b) - Number(a < b) : a.localeCompare(b, "en", { numeric: true });
}

test("the list filters by each invariant as it shows it, and sorts by each", async () => {
  const page = await open("sizes", "27.9.3");
  const [shown, example] = [Object.values(await described(page, "#facts")), solutions.find(({ label }) => label === "27.9.3")];
  assert.equal(shown.length, invariants.length);
  for (const [place, { key }] of invariants.entries()) {
    const condition = key === "group_generators" ? valueOf(example, key) : shown[place];
    const alike = solutions.filter((one) => JSON.stringify(valueOf(one, key)) === JSON.stringify(valueOf(example, key)));
    assert.deepEqual(await allListed(page, { [key]: condition }), alike.map(({ label }) => label), key);
    const sign = place % 2 ? -1 : 1;
    const gapOf = (one) => [null, NOT_COMPUTED].indexOf(one[key]);
    const sorted = solutions.toSorted((a, b) => gapOf(a) - gapOf(b) || (gapOf(a) < 0 && sign * compare(valueOf(a, key), valueOf(b, key), key)));
    await go(page, `list?sort=${sign < 0 ? "-" : ""}${key}`);
    assert.deepEqual(await listed(page), sorted.slice(0, 100).map(({ label }) => label), key);
  }
});

test("each form of a condition means what --where does", async () => {
  const page = await open("sizes", "overview");
  for (const [query, where] of [
    [{ order: "..6, 27, 100.." }, "order <= 6 or order = 27 or order >= 100"],
    [{ order: "≥ 64", automorphisms: "< 4" }, "order >= 64 and automorphisms < 4"],
    [{ level: "none or 1", size: "not 8" }, "(level = none or level = 1) and size != 8"],
    [{ primitive_level: "not none", simple: "YES" }, "primitive_level != none and simple"],
    [{ diagonal_cycle_type: "has 1" }, "min(diagonal_cycle_type) = 1"],
    [{ label: "8.4, 6" }, "order = 8 and size = 4 or order = 6"],
  ]) {
    const expected = records("list", ...SOURCE, "--where", where, "--columns", "label").map(({ label }) => label);
    assert.ok(expected.length > 0);
    assert.deepEqual(await allListed(page, query), expected, where);
  }
});

test("what is not computed is neither none nor guessed", async () => {
  const unnamed = solutions.filter(({ brace }) => brace === NOT_COMPUTED).map(({ label }) => label);
  const page = await open("sizes", "list?brace=none");
  await shows(page, "#matches", "0 indecomposable solutions");
  await shows(page, "#remarks", `Left out: ${unnamed.length} indecomposable solutions for which “brace none” is undecided`);
  await click(page, "#remarks a", "List them");
  await shows(page, "#matches", `${unnamed.length} indecomposable solutions`);
  assert.deepEqual(await listed(page), unnamed);
  await go(page, "overview");
  await shows(page, "#gaps", `brace for ${unnamed.length} indecomposable solutions`);
});

test("a fingerprint or a closed form leads to its solution", async () => {
  const page = await open("sizes", "overview");
  await go(page, solutions[7].fingerprint);
  await shows(page, "h1", solutions[7].label);
  await go(page, "64.64.99999");
  await shows(page, "#notice", "This atlas has no such solution.");
  await shows(await open("large", "B2-p23-eps1-a4-x1"), "h1", "B2 (p = 23, ε = 1, a = 4, x = 1)");
});

test("a page links to what apply makes, to its coverings and to its brace", async () => {
  const made = (operation, ...source) => {
    run("apply", operation, ...source, "-o", "made.jsonl");
    const origins = records("apply", operation, ...source).map(({ made }) => made);
    return records("list", "made.jsonl", "--columns", "label,size").map((one, place) => ({ ...one, made: origins[place] }));
  };
  const page = await open("sizes", "27.9.3");
  const related = await described(page, "#relatives");
  assert.equal(related.dual, made("dual", "27.9.3")[0].label);
  assert.equal(related.retraction, made("retract", "27.9.3")[0].label);
  const cablings = await texts(page, "#relatives > :nth-child(3) li");
  for (let k = 2; k < 9; k++) {
    const line = cablings.find((text) => text.split(":")[0].split(/\D+/).includes(String(k)));
    assert.ok(line.includes(made(`cable:${k}`, "27.9.3")[0].label ?? "decomposable, of size 9 with 3 orbits; not in this atlas"), line);
  }
  const pairs = made("quotients", ...SOURCE).filter(({ label, size, made }) => size > 1 && label !== made.from);
  const covers = [...new Set(pairs.filter(({ label }) => label === "4.4.1").map(({ made }) => made.from))];
  await go(page, "4.4.1");
  await click(page, "#relatives a", `List all ${covers.length}`);
  await shows(page, "#matches", `${covers.length} indecomposable solutions`);
  assert.deepEqual(await listed(page), covers);
  const cover = covers.at(-1);
  await go(page, cover);
  const quotients = new Set(pairs.filter(({ made }) => made.from === cover).map(({ label }) => label));
  assert.deepEqual(new Set(await texts(page, "#relatives > :nth-child(4) a")), quotients);

  await go(page, "brace/27.27.12");
  const keys = records("invariants", "--braces").map(({ key }) => key);
  const [brace] = records("braces", "27.9.3", "--columns", keys.join());
  const numbers = (value) => String(value).replace(/(\d+) \((\d+) times\)/g, (_, part, times) => `${part},`.repeat(times)).match(/\d+|yes|no\b/g);
  const expected = keys.map((key) => numbers(typeof brace[key] === "boolean" ? ["no", "yes"][Number(brace[key])] : brace[key]));
  const shown = await page.$$eval("#facts dd", (values) => values.map(({ innerHTML }) => innerHTML.replace(/<[^>]*>/g, " ")));
  assert.deepEqual(shown.map(numbers), expected);
});

test("a relative outside the atlas says so, and a name from a file is only text", async () => {
  const name = "</script><img src=x onerror=alert(1)><b>&amp;";
  const [{ sigma }] = records("list", "27.9.3");
  const lines = [{ name, sigma }, { name: "two flips", sigma: [[1, 0, 2, 3], [1, 0, 2, 3], [0, 1, 3, 2], [0, 1, 3, 2]] }];
  writeFileSync(join(folder, "mine.jsonl"), lines.map((line) => JSON.stringify(line)).join("\n"));
  run("atlas", "mine.jsonl", "-o", "mine");
  const page = await open("mine", "overview");
  await shows(page, "#completeness", "complete for no size and no order");
  await go(page, "list?q=FLIPS");
  await shows(page, "#results th", "mine.jsonl, entry 2 (two flips)label: none");
  await go(page, "list");
  await shows(page, "#results td", name);
  await go(page, "27.9.3");
  await shows(page, "#names", name);
  assert.equal((await page.$$("img, main b")).length, 0);
  const [{ fingerprint }] = records("apply", "dual", "27.9.3");
  assert.equal((await described(page, "#relatives")).dual, `indecomposable, of size 9; not in this atlasfingerprint ${fingerprint}`);
  await click(page, "#relatives a", "3.3.1");
  await shows(page, "#outside", "is not in the list");
  assert.match((await described(page, "#relatives"))["coverings in this atlas"], /^27\.9\.3/);
  await go(page, "list");
  assert.deepEqual(records("list", await download(page, "CSV", "solutions.csv")).map((one) => one.sigma), lines.map((one) => one.sigma));
});

test("each download is read back as the same solutions, by the program and by GAP", async () => {
  const page = await open("sizes", `list?size=6..9&level=not+2&sort=-automorphisms&columns=${invariants.map(({ key }) => key)}`);
  const labels = await listed(page);
  const tables = (file) => records("list", ...file).map(({ sigma, tau, fingerprint }) => ({ sigma, tau, fingerprint }));
  const expected = tables(labels);
  assert.ok(labels.length > 50 && labels.length < 100);
  for (const [format, name] of [["YAML", "solutions.yaml"], ["CSV", "solutions.csv"], ["GAP", "solutions.g"], ["Labels", "labels.txt"]]) {
    assert.deepEqual(tables([await download(page, format, name)]), expected, format);
    assert.match(run("verify", name), /^Verified/, format);
  }
  await go(page, "24.8.1");
  const code = (language) => page.$eval(`[data-code=${language}] textarea`, (area) => area.value);
  gap(`Read("solutions.g");; ${await code("GAP")} Add(solutions, solution);;
    PrintTo("back.g", List(solutions, s -> rec(sigma := LMatrix(s), tau := RMatrix(s))), ";");`);
  assert.deepEqual(tables(["back.g"]), [...expected, ...tables(["24.8.1"])]);

  // What the code hands to the module; the module's own tests have the rest.
  const spy = "import json, sys, types\nsys.modules['p3sols'] = types.SimpleNamespace(Solution=lambda *table, **keys: print(json.dumps(table[0] if table else keys)))\n";
  const handed = async () => JSON.parse(execFileSync("python3", { input: spy + await code("Python") }));
  assert.deepEqual(await handed(), tables(["24.8.1"])[0].sigma);
  assert.equal(await page.$eval("canvas", (canvas) => new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, 8, 8).data.buffer)).size), 8);
  await open("large", "B2-p23-eps1-a4-x1");
  assert.deepEqual(await handed(), { family: "B2", p: 23, eps: 1, a: 4, x: 1 });
});

test("a user's own keys survive each download", async () => {
  const own = [
    { name: "first, \"best\"", note: "two\nlines", year: "2024", rank: -3, "my.key": [1, { if: true }], label: "Example 3.1" },
    {},
    { name: "=1+1", source: "Rump, 2005", "σ of 0": "NA" },
  ];
  const lines = records("list", "--order", "4").map(({ sigma }, place) => JSON.stringify({ sigma, ...own[place] }));
  writeFileSync(join(folder, "own.jsonl"), lines.join("\n"));
  run("atlas", "own.jsonl", "-o", "own");
  const page = await open("own", "list", { server: await serve() });
  // Our own `source` names the file that was read, and is no key of the user's.
  const readBack = (name) => records("list", name).map((record) => ({ ...record, source: record.source?.file ? null : record.source }));
  for (const [format, name] of [["YAML", "solutions.yaml"], ["CSV", "solutions.csv"], ["GAP", "solutions.g"]]) {
    const back = readBack(await download(page, format, name));
    assert.deepEqual([back[0].name, back[0].label, back[0].rank, back[2].source], [own[0].name, own[0].label, -3, own[2].source], format);
    run("list", "own.jsonl", "-o", `converted-${name}`);
    readBack(`converted-${name}`).forEach((converted, place) => assert.deepEqual({ ...back[place], ...converted }, back[place], format));
  }
  assert.match(gap('TablesOnly := true;; Read("solutions.g"); Print(Filtered(catalogue.solutions, s -> IsBound(s.year))[1].year = "2024");'), /true/);
});

test("solutions too large for tables download as their formulas, and not for GAP", async () => {
  const page = await open("large", "list?parameters=a%3D4+or+a%3D7");
  for (const [format, name] of [["YAML", "solutions.yaml"], ["CSV", "solutions.csv"]]) {
    const parameters = records("list", await download(page, format, name)).map((one) => one.parameters);
    assert.deepEqual(parameters, [4, 7].map((a) => ({ p: 23, eps: 1, a, x: 1 })));
    assert.ok(readFileSync(join(folder, name), "utf8").includes(NOT_COMPUTED));
  }
  await click(page, "#downloads button", "GAP");
  await shows(page, "#downloads", "GAP needs tables");
});

test("each term opens its definition, and those of the invariants are the engine's", async () => {
  const page = await open("sizes", "terms");
  const plain = (text) => text.replaceAll("_", "");
  const glossary = await texts(page, "main dd");
  for (const { definition } of [...invariants, ...records("invariants", "--braces")]) assert.ok(glossary.includes(plain(definition)), definition);
  for (const address of ["overview", "list?size=4", "27.9.3", "brace/27.27.12"]) {
    await go(page, address);
    const definitions = await page.$$eval("main .term", (terms) => terms.map((term) => {
      term.click();
      const dialog = document.querySelector("dialog");
      const text = dialog.open && dialog.querySelector("dd")?.textContent;
      dialog.close();
      return text;
    }));
    assert.ok(definitions.length > 5 && definitions.every((text) => glossary.includes(text)), address);
  }
  await go(page, "overview");
  await click(page, "#counts button", "no level");
  await shows(page, "dialog", "Such a solution is not multipermutation");
});

test("from a static server, each view loads only the files that it needs", async () => {
  const asked = [];
  const server = await serve((path) => asked.push(path));
  const loaded = () => asked.splice(0).flatMap((path) => /data\/(.*)\.js/.exec(path)?.slice(1) ?? []).sort();
  const page = await open("sizes", "overview", { server });
  assert.deepEqual(loaded(), ["column-level", "column-size", "index"]);
  await go(page, "list?latin=yes");
  assert.deepEqual(loaded(), ["column-additive_type", "column-label", "column-latin", "column-order"]);
  await go(page, "8.4.1");
  assert.deepEqual(loaded(), ["column-_has_quotients", "links-0", "part-0"]);
});

test("an atlas of nothing says so", async () => {
  run("atlas", "--size", "5", "--level", "none", "-o", "empty");
  const page = await open("empty", "overview");
  await shows(page, "#completeness", "(only level none), one of each isomorphism class. It has 0 indecomposable solutions.");
  await go(page, "list?sort=label");
  await shows(page, "#empty", "had no solutions");
});
