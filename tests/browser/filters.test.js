// A filter or a search answers the question that was asked, or else refuses it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PHONE, click, download, go, listed, open, records, run, serve, settled, shows, texts } from "./harness.js";

const SOURCE = ["--size", "2..9"];
run("atlas", ...SOURCE, "-o", "sizes");
const server = await serve();
const solutions = records("inspect", ...SOURCE);
const labelsWith = (admits) => solutions.filter(admits).map(({ label }) => label);
const filter = (page, key, text) => go(page, `list?${new URLSearchParams({ [key]: text })}`);

/** Each spelling must list the solutions that `admits` picks, and there must be some. */
async function allSelect(page, key, spellings, admits) {
  const expected = labelsWith(admits);
  assert.ok(expected.length > 0 && expected.length < solutions.length, spellings[0]);
  for (const text of spellings) {
    await filter(page, key, text);
    assert.deepEqual([await texts(page, "#refusal"), await listed(page)], [[], expected.slice(0, 100)], `${key}: ${text}`);
    await shows(page, "#matches", `${expected.length} indecomposable solution`);
  }
}

test("a group is equal to any spelling of itself, and a cycle type to any order of its parts", async () => {
  const page = await open("sizes", "overview", { server });
  const spelt = (key, value, spellings) => allSelect(page, key, spellings, (one) => String(one[key]) === value);
  await spelt("additive_type", "2,4", [
    "Z/4 × Z/2", "Z/2 x Z/4", "4,2", "[4, 2]", "4 2", "C4 x C2", "C_4*C_2", "Z4xZ2", "ℤ/4ℤ ⊕ ℤ/2ℤ", "ℤ₂ × ℤ₄", "Z/2 Z/4",
    "Z/(2^2) + Z/2", "Z/1 × Z/4 × Z/2", "$\\mathbb{Z}/4 \\times \\mathbb{Z}_{2}$",
  ]);
  await spelt("additive_type", "2,3", ["Z/6", "6", "[6]", "C6", "Z/3 × Z/2"]);
  await spelt("additive_type", "2,2,2", ["(Z/2)^3", "(Z/2Z)³", "C₂³", "Z_2^2 x Z_2", "2 (3 times)"]);
  await spelt("additive_type", "2,2,3", ["Z/2 × Z/6", "6,2", "(Z/2)² × Z/3"]);
  await spelt("diagonal_cycle_type", "6,2", ["2,6", "[6, 2]", "(2,6)", "2 + 6", "2^1 6^1"]);
  await spelt("diagonal_cycle_type", "4,4", ["4²", "4 (2 times)"]);
  await allSelect(page, "sigma_cycle_types", ["4; 2,1,1", "1^2 2; 4", "[[4], [2, 1, 1]]"], (one) => one.sigma_cycle_types.join(";") === "4;2,1,1");
  await allSelect(page, "sigma_cycle_types", ["has 2,2", "has [2, 2]"], (one) => one.sigma_cycle_types.map(String).includes("2,2"));
  await spelt("retraction_tower", "9,3,1", ["9 → 3 → 1", "9 -> 3 -> 1", "1,3,9"]);
  await allSelect(page, "additive_type", ["has 2 and has 3", "has Z/3 & has Z/2"], ({ additive_type: type }) => type.includes(2) && type.includes(3));
});

test("numbers and conjunctions mean what they say", async () => {
  const page = await open("sizes", "overview", { server });
  await allSelect(page, "size", ["> 4, < 8", "<8,>4", "> 4 and < 8", "≥ 5 && ≤ 7", ">4 <8", "5.., ..7", "5–7", "5 to 7", "5,6,7", "5 or 6..7", "not < 5, > 7"],
    ({ size }) => size > 4 && size < 8);
  await allSelect(page, "size", ["< 4, > 8", "< 4 or 9", "not 4..8"], ({ size }) => size < 4 || size > 8);
  await allSelect(page, "size", ["!= 8, != 9", "not 8 and not 9", "not 8, 9", "≠ 8 or 9", "< 9, not 8"], ({ size }) => size < 8);
  await allSelect(page, "order", ["27", "3^3", "3³", "27, 1,024", "27 or > 1,331"], ({ order }) => order === 27);
  await allSelect(page, "order", ["64..1,024", "64, 81, 128"], ({ order }) => order >= 64);
  await filter(page, "order", "1,024");
  await shows(page, "#matches", "0 indecomposable solutions");
});

test("a filter with two readings or none, or that no value can meet, is refused", async () => {
  const page = await open("sizes", "overview", { server });
  for (const [key, cause, spellings] of [
    ["order", "two readings", ["1,331", "8,128", "> 4, > 8", "4..16, > 8", "> 8, < 9", "> 4 and < 8 or 9"]],
    ["order", "is no condition", ["..", ",", "1.024", "1 024", "8,24,024", "[8, 12]", "8 or not 9", "not", "-4", "4 < order < 8"]],
    ["size", "several values at once", ["4 and 8", "> 8 and < 4"]],
    ["size", "Write 4..8", ["8..4"]],
    ["size", "never none", ["none"]],
    ["additive_type", "two readings", ["Z/2^3", "Z/2³", "2^3", "Z/8, Z/2 × Z/4"]],
    ["additive_type", "is no condition", ["Z/0", "Z", "Z/4 ×", "D4", "has 2, 4"]],
    ["additive_type", "prime powers", ["has 6"]],
    ["diagonal_cycle_type", "is no condition", ["2 x 3", "0", "(1 2)(3 4)"]],
    ["family", "is no condition", ["B9", "B"]],
    ["family", "several values at once", ["B1 and B3"]],
    ["parameters", "twice", ["x = 1, x = 2", "x = 1 and x = 2"]],
    ["parameters", "two readings", ["k = 1"]],
    ["brace", `its brace is called ${solutions.find(({ label }) => label === "8.4.1").brace}`, ["8.4.1"]],
    ["brace", "begins with 64.64", ["64.16.1"]],
    ["brace_fingerprint", "is no condition", ["8.8.1"]],
    ["q", "is no label", ["simple", "B9"]],
    ["q", "are no parameters", ["B3 (y = 2)"]],
  ]) {
    for (const text of spellings) {
      await filter(page, key, text);
      assert.ok((await texts(page, "#refusal")).join().includes(cause), `${key}: ${text}: ${await texts(page, "#remarks")}`);
      assert.deepEqual(await listed(page), []);
    }
  }
});

test("a filter by a brace that is not computed does not say that no solution passes", async () => {
  const { order } = solutions.find(({ brace }) => brace === "not computed");
  const page = await open("sizes", `list?brace=${order}.${order}.1`, { server });
  await shows(page, "#empty", "This atlas cannot tell");
  await shows(page, "#matches", `and ${labelsWith((one) => one.order === order).length} undecided`);
  await filter(page, "brace", "1000.1000.1");
  await shows(page, "#empty", "No solution in this atlas passes");
});

test("the search takes a name as list prints it", async () => {
  const page = await open("sizes", "overview", { server });
  const headings = (...source) => run("list", ...source).split("\n").filter((line) => line.includes(": size "));
  const [heading] = headings("27.9.3");
  const [, name] = /^27\.9\.3, (.*?):/.exec(heading);
  await allSelect(page, "q", [heading, heading.split(":")[0], "27.9.3:", name, `${name}: size 9, brace of order 27, level 2`], ({ label }) => label === "27.9.3");
  await allSelect(page, "q", ["B3 (x = 1)", "b3 (p=3, x=1)"], ({ family, parameters }) => family === "B3" && parameters.x === 1);

  run("atlas", "--p", "3", "-o", "three");
  await open("three", "overview", { server });
  const labels = records("list", "--p", "3", "--columns", "label").map(({ label }) => label);
  for (const [place, line] of headings("--p", "3").entries()) {
    await filter(page, "q", line);
    assert.deepEqual(await listed(page), [labels[place]], line);
  }
  await go(page, "list");
  await page.type("[name=q]", `${name}\n`);
  await shows(page, "h1", "27.9.3");

  run("list", "--size", "8", "--columns", "sigma", "-o", "mine.jsonl");
  run("atlas", "mine.jsonl", "-o", "mine");
  await open("mine", "overview", { server });
  await filter(page, "q", headings("mine.jsonl")[0]);
  assert.deepEqual(await listed(page), labelsWith(({ size }) => size === 8).slice(0, 1));
});

test("a page says to reload before it says that the atlas lacks what a later one has", async () => {
  run("atlas", "--size", "4", "-o", "growing");
  const page = await open("growing", "8.4.1", { server });
  const addresses = ["27.9.1", solutions.at(-1).fingerprint, "brace/27.27.12", "list?size=9", "list?q=27.9.1", "list?covers=3.3.1"];
  // Each of them loads its files now, and so needs none later.
  for (const address of addresses) await go(page, address);
  run("atlas", ...SOURCE, "-o", "growing");
  for (const address of addresses) {
    await go(page, address);
    await shows(page, "#failure", "Another atlas has been written into this folder");
  }
});

test("a download has what the form asks for, though the server is slow to show it", async () => {
  let release;
  const held = new Promise((resolve) => { release = resolve; });
  const page = await open("sizes", "list", { server: await serve((path) => path.endsWith("column-latin.js") && held) });
  await page.select("[name=more]", "latin");
  await page.type("[name=latin]", "yes");
  await page.evaluate(() => document.addEventListener("click", () => { document.body.dataset.clicked = "yes"; }));
  const saved = download(page, "YAML", "solutions.yaml");
  await page.waitForSelector("[data-clicked]");
  release();
  assert.deepEqual(records("list", await saved, "--columns", "label").map(({ label }) => label), labelsWith(({ latin }) => latin));
});

test("the form keeps its columns and its added filters, and a bad setting can be removed", async () => {
  const page = await open("sizes", "list?columns=size,latin", { server });
  const ticked = () => page.$$eval("[name=columns]:checked", (boxes) => boxes.map(({ value }) => value));
  await page.select("[name=more]", "simple");
  await page.select("[name=more]", "orbits");
  await page.type("[name=size]", "large");
  await shows(page, "#refusal", "“large” is no condition");
  assert.deepEqual(await ticked(), ["label", "size", "latin"]);
  for (const key of ["simple", "orbits"]) assert.ok(await page.$eval(`[name=${key}]`, (field) => field.checkVisibility()), key);
  for (const setting of ["type=abc", "additive=abc", "sort=colour", "columns=size,colour", "q=%3F", "covers=1.2.3"]) {
    await go(page, `list?${setting}&size=4`);
    assert.ok((await ticked()).includes("size"), setting);
    await click(page, "#refusal a", "Remove it");
    await shows(page, "#matches", "5 indecomposable solutions");
  }
});

test("on a phone a long definition opens at its start, and stays open while its text is selected", async () => {
  const page = await open("sizes", "27.9.3", { server, viewport: { ...PHONE, height: 400 } });
  const state = () => page.$eval("dialog", (dialog) => [dialog.open, dialog.scrollTop, dialog.scrollHeight > dialog.clientHeight]);
  for (let opening = 0; opening < 2; opening++) {
    await click(page, "#facts button", "label");
    await settled(page);
    assert.deepEqual(await state(), [true, 0, true]);
    const { x, y } = await (await page.$("dialog dd")).boundingBox();
    await page.mouse.move(x + 150, y + 10);
    await page.mouse.down();
    await page.mouse.move(2, y + 10, { steps: 5 });
    await page.mouse.up();
    assert.ok((await state())[0] && await page.evaluate(() => String(getSelection())));
    await page.$eval("dialog", (dialog) => dialog.scrollTo(0, 1000));
    await page.mouse.click(2, 2);
    assert.equal((await state())[0], false);
  }
});
