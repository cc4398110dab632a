// One invariant of all rows at once, in a few bytes for each row.

import { atlas, readFile, remembering } from "./files.js";
import { NOT_COMPUTED } from "./values.js";

/** @import { Value } from "./files.js" */
/** @typedef {{values: Value[], codes: Uint8Array | Uint16Array | Uint32Array}} Column Row r has `values[codes[r]]`. */

/** Loads any invariant but the label and the fingerprint. Permutations are stored as their number. */
export const loadColumn = remembering(16, async (key) => {
  const stored = atlas.rows ? await readFile(`column-${key}`) : { values: [], codes: [] };
  const { values, codes } = /** @type {{values: Value[], codes: number[]}} */ (stored);
  const Codes = values.length <= 1 << 8 ? Uint8Array : values.length <= 1 << 16 ? Uint16Array : Uint32Array;
  return /** @type {Column} */ ({ values, codes: new Codes(codes) });
});

/** Loads the ranks of the fingerprints or the indices of the labels. Both have −1 for what is not computed. */
export const loadNumbers = remembering(2, async (key) => {
  const numbers = new Int32Array(/** @type {number[]} */ (await readFile(`column-${key}`)));
  if (key === "label") for (let row = 1; row < numbers.length; row++) numbers[row] += numbers[row - 1];
  return numbers;
});

/** @param {Column} column @param {number} row */
export function valueAt({ values, codes }, row) {
  return values[codes[row]];
}

export async function loadLabels() {
  const [orders, sizes, indices] = await Promise.all([loadColumn("order"), loadColumn("size"), loadNumbers("label")]);
  return {
    /** @param {number} row */
    at(row) {
      if (indices[row] <= 0) return indices[row] ? NOT_COMPUTED : null;
      return `${valueAt(orders, row)}.${valueAt(sizes, row)}.${indices[row]}`;
    },
    /** An index is 0 where there is no label. */
    indices,
  };
}
