// The search box, which takes any name. The shape of the text decides what it is taken for.

import { HEXADECIMAL, LABEL_START, fingerprintTest } from "./conditions.js";
import { atlas } from "./files.js";
import { Unreadable } from "./notation.js";
import { ALIAS_START, LABEL, cleanName, closedFormTest, hasNamesFromFiles, nameInHeading, rowNamedInFile } from "./records.js";
import { anyOf, columnTest, labelTest } from "./verdicts.js";

/** @import { RowTest } from "./verdicts.js" */

/** Fewer digits would be met by chance in a word or a number. */
const SHORTEST_FINGERPRINT = 4;
const SHORTEST_FINGERPRINT_OF_FIGURES = 6;

/** Returns the test of a row, and says in words what it looks for. @param {string} typed @returns {Promise<{words: string, test: RowTest}>} */
export async function searchTest(typed) {
  const [text, name] = [nameInHeading(typed), cleanName(typed)];
  const closedForm = await closedFormTest(typed);
  if (closedForm) return { words: text.includes("(") ? text : `family ${name.toUpperCase()}`, test: closedForm };

  /** @type {[string, RowTest][]} */
  const readings = [];
  if (LABEL_START.test(name)) readings.push([`label ${name}`, await labelTest(name)]);
  const shortest = /^\d+$/.test(name) ? SHORTEST_FINGERPRINT_OF_FIGURES : SHORTEST_FINGERPRINT;
  if (HEXADECIMAL.test(name) && name.length >= shortest) readings.push([`fingerprint ${name}`, await fingerprintTest(name)]);
  if (ALIAS_START.test(name)) {
    readings.push([`closed form ${name}`, await columnTest("_alias", (own) => `${own}-`.toLowerCase().startsWith(`${name}-`))]);
  }
  // A whole label or a whole name means one solution, whatever the other names contain.
  if (hasNamesFromFiles() && !LABEL.test(name)) {
    const named = await rowNamedInFile(text);
    readings.push(named >= 0 ? [`name “${text}”`, (row) => row === named]
      : [`name with “${text}”`, await columnTest("_name", (own) => String(own).toLowerCase().includes(text.toLowerCase()))]);
  }
  if (!readings.length) {
    throw new Unreadable(`“${typed.trim()}” is no label, no family (${atlas.families.join(", ")}), and no fingerprint of ${shortest} digits or more.`);
  }
  return { words: readings.map(([words]) => words).join(" or "), test: anyOf(readings.map(([, test]) => test)) };
}
