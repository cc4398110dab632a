// The links from a solution's page. What has no page says why.

import { listAddress } from "./address.js";
import { loadColumn, valueAt } from "./columns.js";
import { counted, descriptions, element, grouped, joined, link } from "./dom.js";
import { atlas } from "./files.js";
import { FINGERPRINT, coveringRows, loadLinks } from "./records.js";
import { namesOfRows } from "./results.js";
import { coveringTest } from "./selection.js";
import { shownValue, term } from "./terms.js";
import { NOT_COMPUTED, exists, inWords } from "./values.js";
import { countRows } from "./verdicts.js";

/** @import { Child } from "./dom.js" */
/** @import { Links, Relative, Solution } from "./records.js" */

const MOST_COVERINGS_NAMED = 12;

/** @param {string} reason */
function notComputed(reason) {
  return [shownValue("", NOT_COMPUTED), `: ${reason}`];
}

/** @param {Child[][]} items */
function itemList(items) {
  return element("ul", {}, ...items.map((item) => element("li", {}, ...item)));
}

/** @param {Relative} relative @param {Solution} solution @returns {Child[]} */
function relativeInWords({ id, size, orbits, fingerprint }, solution) {
  if (id) {
    const isFingerprint = FINGERPRINT.test(id);
    return [link(id, isFingerprint ? `${id.slice(0, 12)}…` : id), isFingerprint && ` of size ${size}`, id === solution.id && " (itself)"];
  }
  const kind = orbits > 1 ? `decomposable, of size ${size} with ${orbits} orbits` : `indecomposable, of size ${size}`;
  if (fingerprint === NOT_COMPUTED) return [`${kind}; its class is `, ...notComputed("its canonical table is hard to find")];
  return [`${kind}; not in this atlas`, fingerprint && element("small", {}, `fingerprint ${fingerprint}`)];
}

/** @param {Links} links @param {Solution} solution @returns {Child[]} */
function cablingsInWords({ cablings }, solution) {
  const dehornoyClass = BigInt(String(solution.facts.dehornoy_class));
  if (dehornoyClass <= 2) return [`only itself and the trivial solution, as the Dehornoy class is ${dehornoyClass}`];
  const items = cablings.map(([relative, by]) => [`by ${by.join(", ")}: `, ...relativeInWords(relative, solution)]);
  const next = 2 + cablings.reduce((sum, [, by]) => sum + by.length, 0);
  if (next < dehornoyClass) items.push([`by ${next} to ${dehornoyClass - 1n}: `, ...notComputed("so many tables would take long")]);
  return [itemList(items)];
}

/** @param {Links} links @param {Solution} solution @returns {Child[]} */
function quotientsInWords({ quotients }, solution) {
  const largest = atlas.limits.quotients_size;
  if (!quotients) {
    return notComputed(Number(solution.facts.size) > largest ? `quotients are searched for up to size ${grouped(largest)}` : "they are too many, or too hard to tell apart");
  }
  if (!quotients.length) return [shownValue("", null)];
  return [itemList(quotients.map(([relative, count]) => {
    return [...relativeInWords(relative, solution), count > 1 && element("small", {}, `by ${count} congruences`)];
  }))];
}

/** @param {Links} links @param {Solution} solution @returns {Child[]} */
function orbitsInWords({ orbits }, solution) {
  return [itemList(orbits.map(([relative, count]) => {
    return [...relativeInWords(relative, solution), count > 1 && element("small", {}, `on ${count} orbits`)];
  }))];
}

/** @param {Links} links @param {Solution} solution @param {number} row @param {AbortSignal} signal @returns {Promise<Child[]>} */
async function coveringsInWords(links, { id, facts }, row, signal) {
  if (facts.size === 1) return ["the point is a quotient of every solution, and a proper one of none"];
  const rows = coveringRows(links);
  const [names, orders, test] = await Promise.all([namesOfRows(rows.subarray(0, MOST_COVERINGS_NAMED), signal), loadColumn("order"), coveringTest(row)]);
  const undecided = countRows(test, undefined);
  const doubt = undecided > 0 && element("small", {}, `There may be ${rows.length ? "more" : "some"}: the quotients of ${counted(undecided, "larger solution")} are `, shownValue("", NOT_COMPUTED), ".");
  if (!rows.length) return [doubt || "none in this atlas"];
  const sameOrder = rows.filter((cover) => valueAt(orders, cover) === facts.order).length;
  const lists = [
    link(listAddress({ covers: id }), `List all ${grouped(rows.length)}`),
    sameOrder > 0 && link(listAddress({ covers: id, order: String(facts.order) }), `the ${grouped(sameOrder)} of the same order`),
  ];
  return [...joined([...names.map(({ anchor }) => anchor), rows.length > names.length && "…"]), element("small", {}, ...joined(lists, ", or ")), doubt];
}

/** @param {Solution} solution @returns {Child[]} */
function braceInWords({ facts }) {
  const { brace, brace_fingerprint: fingerprint, order, additive_type } = facts;
  if (exists(fingerprint)) return [link(`brace/${exists(brace) ? brace : fingerprint}`, exists(brace) ? `brace ${brace}` : `brace ${String(fingerprint).slice(0, 12)}…`)];
  const alike = link(listAddress({ order: String(order), additive_type: inWords("additive_type", additive_type) }), "Solutions with the same order and additive type");
  const reason = fingerprint === null ? ["it has no name and no page, as it gives no indecomposable solution"] : notComputed(`naming a brace of order ${order} would take long`);
  return [...reason, element("small", {}, alike)];
}

/** @param {Solution} solution @param {number} row @param {AbortSignal} signal */
export async function relativesOf(solution, row, signal) {
  const links = await loadLinks(row);
  const ifTable = (/** @type {() => Child[]} */ words) => (solution.table ? words() : notComputed("it takes a table"));
  const one = (/** @type {?Relative} */ relative) => ifTable(() => (relative ? relativeInWords(relative, solution) : ["itself"]));
  /** @type {[string, string, Child[]][]} */
  const entries = [
    ["retraction", "retraction", one(links.retraction)],
    ["dual", "dual", one(links.dual)],
    ["cabling", "cablings", ifTable(() => cablingsInWords(links, solution))],
    ["quotient", "proper quotients", ifTable(() => quotientsInWords(links, solution))],
    ["covering", "coverings in this atlas", await coveringsInWords(links, solution, row, signal)],
    ["permutation-brace", "permutation brace", braceInWords(solution)],
  ];
  if (links.orbits.length) entries.unshift(["orbit", "orbits", orbitsInWords(links, solution)]);
  const list = descriptions(entries.map(([id, name, words]) => [term(id, name), words]));
  list.id = "relatives";
  return list;
}
