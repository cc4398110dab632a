// From the settings of the list to its rows: filtering, then sorting.

import { loadColumn, loadNumbers, valueAt } from "./columns.js";
import { conditionTest } from "./conditions.js";
import { atlas, invariantCalled, remembering, shortName } from "./files.js";
import { Unreadable } from "./notation.js";
import { coveringRows, findRow, loadLinks, loadSolution } from "./records.js";
import { searchTest } from "./search.js";
import { compareValues, exists } from "./values.js";

/** @import { RowTest } from "./verdicts.js" */
/** @typedef {{setting: string, words: string, test: RowTest}} Filter */
/**
 * @typedef {object} Selection
 * @property {Uint32Array} rows
 * @property {Filter[]} filters
 * @property {Map<Filter, number>} undecided How many rows are left out only as a filter is undecided.
 */

/** The settings that leave the set of rows as it is. */
export const LAYOUT_SETTINGS = ["page", "sort", "columns"];

/** A setting of the list that cannot be read. */
export class BadSetting extends Error {
  /** @param {string} setting Its key, as the address spells it. @param {string} message */
  constructor(setting, message) {
    super(message);
    this.setting = setting;
  }
}

/** @param {string} setting @param {string} word */
function requireInvariant(setting, word) {
  const invariant = invariantCalled(word);
  if (!invariant) throw new BadSetting(setting, `There is no invariant “${word}”.`);
  return invariant;
}

/** Whether a row covers the solution. It may do so unseen if it is larger and its quotients are not computed. @param {number} covered */
export async function coveringTest(covered) {
  const [links, { facts }, sizes, hasQuotients] =
    await Promise.all([loadLinks(covered), loadSolution(covered), loadColumn("size"), loadColumn("_has_quotients")]);
  const isKnown = new Uint8Array(atlas.listed);
  for (const row of coveringRows(links)) isKnown[row] = 1;
  const isLarger = sizes.values.map((size) => facts.size !== 1 && compareValues(size, facts.size) > 0);
  /** @type {RowTest} */
  const test = (row) => isKnown[row] === 1 || (isLarger[sizes.codes[row]] && !valueAt(hasQuotients, row) ? undefined : false);
  return test;
}

/** @param {[string, string]} entry @returns {Promise<Filter>} */
async function filterOf([setting, text]) {
  if (setting === "q") return { setting, ...(await searchTest(text)) };
  if (setting === "covers") {
    const covered = await findRow(text);
    if (covered < 0) throw new BadSetting(setting, `This atlas has no solution ${text}, so it does not know its coverings.`);
    return { setting, words: `covers ${text}`, test: await coveringTest(covered) };
  }
  const invariant = requireInvariant(setting, setting);
  return { setting, words: `${shortName(invariant)} ${text}`, test: await conditionTest(invariant, text) };
}

/** Sorts stably, by counting. @param {Uint32Array} rows @param {(row: number) => number} rankOf @param {number} ranks */
function sortedByRank(rows, rankOf, ranks) {
  const next = new Uint32Array(ranks + 1);
  for (const row of rows) next[rankOf(row) + 1]++;
  for (let rank = 1; rank < ranks; rank++) next[rank] += next[rank - 1];
  const sorted = new Uint32Array(rows.length);
  for (const row of rows) sorted[next[rankOf(row)]++] = row;
  return sorted;
}

/**
 * In either direction, what is none or not computed comes last.
 * @param {Uint32Array} rows @param {string} key @param {boolean} descends @returns {Promise<Uint32Array>}
 */
async function sortedBy(rows, key, descends) {
  if (key === "label" || key === "fingerprint") {
    const numbers = await loadNumbers(key);
    const greatest = numbers.reduce((a, b) => Math.max(a, b), 0);
    rows = sortedByRank(rows, (row) => (descends ? greatest - numbers[row] : numbers[row] + 1), greatest + 2);
    if (key === "label") rows = await sortedBy(await sortedBy(rows, "size", descends), "order", descends);
    return sortedByRank(rows, (row) => (numbers[row] < 0 ? 2 : Number(key === "label" && numbers[row] === 0)), 3);
  }
  const { values, codes } = await loadColumn(key);
  const direction = (/** @type {number} */ a, /** @type {number} */ b) => (descends && exists(values[a]) && exists(values[b]) ? -1 : 1);
  const rankOfCode = new Uint32Array(values.length);
  [...values.keys()].sort((a, b) => direction(a, b) * compareValues(values[a], values[b]))
    .forEach((code, rank) => { rankOfCode[code] = rank; });
  return sortedByRank(rows, (row) => rankOfCode[codes[row]], values.length);
}

/** The invariant to sort by, if any. @param {URLSearchParams} query */
export function sortingOf(query) {
  const [, minus, word] = /** @type {string[]} */ (/^(-?)(.*)$/s.exec(query.get("sort") ?? ""));
  return word ? { key: requireInvariant("sort", word).key, descends: Boolean(minus) } : null;
}

/** @param {URLSearchParams} query */
export function chosenColumns(query) {
  return query.get("columns")?.split(",").filter(Boolean);
}

const selectByText = remembering(2, async (text) => {
  const query = new URLSearchParams(text);
  const settings = [...query].filter(([setting, value]) => value.trim() && !LAYOUT_SETTINGS.includes(setting));
  const filters = await Promise.all(settings.map((entry) => filterOf(entry).catch((error) => {
    throw error instanceof Unreadable ? new BadSetting(entry[0], error.message) : error;
  })));
  const [admitted, undecided] = [new Uint32Array(atlas.listed), new Map()];
  let count = 0;
  for (let row = 0; row < atlas.listed; row++) {
    if (filters.some(({ test }) => test(row) === false)) continue;
    const open = filters.find(({ test }) => test(row) === undefined);
    if (open) undecided.set(open, (undecided.get(open) ?? 0) + 1);
    else admitted[count++] = row;
  }
  const [rows, sorting] = [admitted.slice(0, count), sortingOf(query)];
  return /** @type {Selection} */ ({ rows: sorting ? await sortedBy(rows, sorting.key, sorting.descends) : rows, filters, undecided });
});

/** @param {URLSearchParams} query */
export async function select(query) {
  for (const word of chosenColumns(query) ?? []) requireInvariant("columns", word);
  return selectByText(String(new URLSearchParams([...query].filter(([setting]) => setting !== "page" && setting !== "columns"))));
}
