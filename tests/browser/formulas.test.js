// Formulas are typeset from their value: read as an algebraist would, the MathML gives the table.
import assert from "node:assert/strict";
import { test } from "node:test";
import { described, go, listed, open, photograph, records, run, shows, texts } from "./harness.js";

/** In the page: the coordinates of an equation as JavaScript, and the moduli. */
function readMathML(name) {
  const signs = { "−": "-", "·": "*", "\u2062": "*", "⌊": "Math.floor(", "⌋": ")", mod: "%" };
  function read(node) {
    const [first, second, third] = [...node.children].map(read);
    if (node.localName === "mi" && [...node.textContent].length !== 1) throw new Error(`${node.textContent} is set as a word`);
    switch (node.localName) {
      case "mi": case "mn": return node.textContent;
      case "mo": return signs[node.textContent] ?? node.textContent;
      case "msub": return first + second;
      case "msup": return `Math.pow(${first}, ${second})`;
      case "msubsup": return `Math.pow(${first}${second}, ${third})`;
      case "mfrac": return node.hasAttribute("linethickness") ? `choose(${first}, ${second})` : `((${first}) / (${second}))`;
      default: return [...node.children].map(read).join(" ");
    }
  }
  return [...document.querySelectorAll(`[data-formula=${name}] math`)].map(read).join(" ").split("=")[1];
}

async function tableShown(page, name) {
  const moduli = [...(await page.evaluate(readMathML, "set")).matchAll(/ℤ \/ (\d+)/g)].map(([, modulus]) => Number(modulus));
  const points = moduli.reduce((all, modulus) => all.flatMap((start) => Array.from({ length: modulus }, (_, last) => [...start, last])), [[]]);
  const letters = (point) => moduli.map((_, place) => point + (moduli.length > 1 ? place + 1 : ""));
  const formula = (await page.evaluate(readMathML, name)).trim();
  const image = new Function("choose", ...letters("b"), ...letters("c"), `return [${moduli.length > 1 ? formula.slice(1, -1) : formula}]`);
  const choose = (n, k) => (k ? choose(n - 1, k - 1) * n / k : 1);
  const number = (point) => point.reduce((sum, entry, place) => sum * moduli[place] + ((entry % moduli[place]) + moduli[place]) % moduli[place], 0);
  return points.map((row) => points.map((column) => number(name === "sigma" ? image(choose, ...row, ...column) : image(choose, ...column, ...row))));
}

run("atlas", "--p", "5", "-o", "p5");

test("an atlas of a prime names it, and shows labels and parameters", async () => {
  const page = await open("p5", "overview");
  await shows(page, "#completeness", "order p³ (p = 5)");
  await go(page, "list");
  await shows(page, "#scope", "p = 5");
  assert.deepEqual(await listed(page), records("list", "--p", "5", "--columns", "label").map(({ label }) => label));
  assert.ok((await texts(page, "[data-key=parameters]")).every((text) => text.startsWith("p = 5")));
  await photograph(page, "p5-list");
});

test("the formulas of each family give its tables", async () => {
  const page = await open("p5", "overview");
  const all = records("list", "--p", "5", "--columns", "label,family,size,sigma,tau");
  const lastOfEachForm = new Map(all.map((one) => [`${one.family} ${one.size}`, one]));
  assert.equal(lastOfEachForm.size, 10);
  for (const { label, sigma, tau } of lastOfEachForm.values()) {
    await go(page, label);
    assert.deepEqual([await tableShown(page, "sigma"), await tableShown(page, "tau")], [sigma, tau], label);
    assert.equal((await page.$$("msup > mrow > msub:only-child")).length, 0, "an exponent stands above the subscript");
    assert.doesNotMatch(await page.$eval("body", (body) => body.innerText + document.title), /[Kσ]_|\bk = |eps\b/);
  }
});

test("so do a user's own, with every kind of term", async () => {
  const source = ["--set", "Z/2 x Z/4", "--sigma", "(c1 + b2^2 - 2*floor(b2/2), c2 + 1 + 2*binomial(2*b1 + 1, 2)*(-2) - (4*b1 - 8)/2*2 + 4*(c1 + 1)^2*3)"];
  run("atlas", ...source, "-o", "own");
  const [{ sigma, fingerprint }] = records("list", ...source, "--columns", "sigma,fingerprint");
  const page = await open("own", fingerprint);
  assert.deepEqual(await tableShown(page, "sigma"), sigma);
  assert.equal((await page.$$("msubsup")).length, 1);
  await photograph(page, "own-formula");
});

test("K = 1 and K = K₁ are told apart, and k = 1 is not guessed at", async () => {
  const page = await open("p5", "overview");
  for (const [k, typed, shown] of [["trivial", "K = 1", "K = 1"], ["1", "K = K_1", "K = K₁"]]) {
    const [{ label }] = records("list", "--p", "5", "--family", "C2", "--k", k, "--columns", "label");
    await go(page, `list?family=C2&parameters=${encodeURIComponent(typed)}`);
    assert.deepEqual(await listed(page), [label]);
    await go(page, label);
    assert.equal((await described(page, "#facts")).parameters, `p = 5, ${shown}`);
  }
  await go(page, "list?parameters=k%3D1");
  await shows(page, "#refusal", "Write K = 1 for the trivial subgroup, or K = K_1");
});
