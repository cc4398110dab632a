// The search box, which takes any name. The shape of the text decides what it is taken for.

import { loadColumn, loadLabels } from "./columns.js";
import { HEXADECIMAL, LABEL_START, fingerprintTest } from "./conditions.js";
import { atlas } from "./files.js";
import { cleanName } from "./records.js";

/** Fewer digits would be met by chance in a word or a number. */
const SHORTEST_FINGERPRINT = 4;
const SHORTEST_FINGERPRINT_OF_FIGURES = 6;

/** @param {string} key @param {(text: string) => boolean} admits */
async function textTest(key, admits) {
  const { values, codes } = await loadColumn(key);
  const verdicts = values.map((value) => typeof value === "string" && admits(value.toLowerCase()));
  return (/** @type {number} */ row) => verdicts[codes[row]];
}

/** The test of a row, and in words what it looks for. @param {string} typed */
export async function searchTest(typed) {
  const name = cleanName(typed);
  const family = atlas.families.find((one) => one.toLowerCase() === name);
  if (family) return { words: `family ${family}`, test: await textTest("family", (own) => own === name) };

  /** @type {[string, (row: number) => boolean][]} */
  const readings = [];
  if (LABEL_START.test(name)) readings.push([`label ${name}`, (await loadLabels()).beginning(name)]);
  const shortest = /^\d+$/.test(name) ? SHORTEST_FINGERPRINT_OF_FIGURES : SHORTEST_FINGERPRINT;
  if (HEXADECIMAL.test(name) && name.length >= shortest) readings.push([`fingerprint ${name}`, await fingerprintTest(name)]);
  if (/^\w\d-p\d/.test(name)) {
    readings.push([`closed form ${name}`, await textTest("_alias", (own) => `${own}-`.startsWith(`${name}-`))]);
  }
  // A whole label means one solution, whatever the names in a file contain.
  const hasNames = atlas.rows > 0 && atlas.census._name.none < atlas.listed;
  if (hasNames && name.split(".").filter(Number).length < 3) {
    const text = typed.trim().toLowerCase();
    readings.push([`name with “${text}”`, await textTest("_name", (own) => own.includes(text))]);
  }
  const unread = `“${typed.trim()}”, which is no label, family, or fingerprint of ${shortest} digits or more`;
  return {
    words: readings.map(([words]) => words).join(" or ") || unread,
    test: (/** @type {number} */ row) => readings.some(([, test]) => test(row)),
  };
}
