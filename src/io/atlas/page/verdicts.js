// Tests of rows. A test is undecided where it needs a value that is not computed.

import { loadColumn, loadLabels } from "./columns.js";
import { atlas } from "./files.js";
import { NOT_COMPUTED } from "./values.js";

/** @import { Value } from "./files.js" */
/** @typedef {(row: number) => boolean | undefined} RowTest `undefined` means undecided. */

/** @param {RowTest} test @returns {RowTest} */
export function negationOf(test) {
  return (row) => {
    const verdict = test(row);
    return verdict === undefined ? undefined : !verdict;
  };
}

/** @param {RowTest[]} tests @returns {RowTest} */
export function anyOf(tests) {
  return (row) => tests.some((test) => test(row)) || (tests.some((test) => test(row) === undefined) ? undefined : false);
}

/** @param {RowTest[]} tests */
export function allOf(tests) {
  return negationOf(anyOf(tests.map(negationOf)));
}

/** Tests the values of a column. A value that is none fails. @param {string} key @param {(value: Value) => boolean} admits @returns {Promise<RowTest>} */
export async function columnTest(key, admits) {
  const { values, codes } = await loadColumn(key);
  const verdicts = values.map((value) => (value === NOT_COMPUTED ? undefined : value !== null && admits(value)));
  return (row) => verdicts[codes[row]];
}

/** Tests whether a label begins with "order", "order.size" or all three. @param {string} start @returns {Promise<RowTest>} */
export async function labelTest(start) {
  const [order, size, index] = start.split(".").filter(Boolean);
  const { indices } = await loadLabels();
  // The order and the size rule out most of the rows whose label is not computed.
  return allOf([
    await columnTest("order", (own) => String(own) === order),
    await columnTest("size", (own) => !size || String(own) === size),
    (row) => (indices[row] < 0 ? undefined : indices[row] > 0 && (!index || indices[row] === Number(index))),
  ]);
}

/** Tests for a closed form with these parameters, and perhaps more. @param {[string, string][]} settings */
export function parametersTest(settings) {
  return columnTest("parameters", (own) => settings.every(([key, value]) => String(/** @type {Record<string, Value>} */ (own)[key]) === value));
}

/** The number of listed rows of which a test gives this verdict. @param {RowTest} test @param {boolean | undefined} verdict */
export function countRows(test, verdict) {
  let count = 0;
  for (let row = 0; row < atlas.listed; row++) count += Number(test(row) === verdict);
  return count;
}
