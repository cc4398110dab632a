// All that is stored of one solution or brace, and finding it by its name.

import { loadColumn, loadLabels } from "./columns.js";
import { atlas, readFile, remembering } from "./files.js";
import { exists, inWords } from "./values.js";

/** @import { Invariant, Value } from "./files.js" */
/** @typedef {[string, ...any[]]} Tree A formula: its kind, and then its parts. */
/**
 * @typedef {object} Formulas
 * @property {Record<string, string>} record
 * @property {?{set: Tree[], sigma: Tree[], tau?: Tree[]}} trees
 * @property {?string[]} subgroup
 * @property {boolean} is_own
 */
/** @typedef {{colours: number[], order: string, row_of: string, rows: string[]}} Table See {@link pointsOf}. */
/** @typedef {{id: string, name: ?string, values: Value[], formulas: ?Formulas, table: ?Table}} StoredSolution */
/** @typedef {StoredSolution & {facts: Record<string, Value>}} Solution */
/** @typedef {{size: number, orbits: number, id?: string, fingerprint?: string}} Relative */
/**
 * @typedef {object} Links
 * @property {?Relative} retraction
 * @property {?Relative} dual
 * @property {[Relative, number[]][]} cablings Each class, with the k that give it.
 * @property {?[Relative, number][]} quotients Each class, with the number of its congruences.
 * @property {number[]} covering_steps
 */

export const LABEL = /^\d+\.\d+\.\d+$/;
export const FINGERPRINT = /^[0-9a-f]{32}$/;

const loadRecent = remembering(6, readFile);

/** @param {string} series @param {number[]} starts @param {number} row */
async function entryOf(series, starts, row) {
  let [file, end] = [0, starts.length];
  while (end - file > 1) {
    const middle = (file + end) >> 1;
    [file, end] = starts[middle] <= row ? [middle, end] : [file, middle];
  }
  return /** @type {unknown[]} */ (await loadRecent(`${series}-${file}`))[row - starts[file]];
}

/** @param {Invariant[]} invariants @param {Value[]} values */
function byKey(invariants, values) {
  return Object.fromEntries(invariants.map(({ key }, place) => [key, values[place]]));
}

/** @param {number} row @returns {Promise<Solution>} */
export async function loadSolution(row) {
  const stored = /** @type {StoredSolution} */ (await entryOf("part", atlas.part_starts, row));
  return { ...stored, facts: byKey(atlas.invariants, stored.values) };
}

/**
 * What `read` makes of each row. The files are taken in their sequence, so each is loaded once.
 * @template T @param {ArrayLike<number>} rows @param {(solution: Solution, row: number, place: number) => T} read
 * @param {AbortSignal} signal
 */
export async function readSolutions(rows, read, signal) {
  /** @type {T[]} */
  const results = new Array(rows.length);
  for (const place of [...results.keys()].sort((a, b) => rows[a] - rows[b])) {
    signal.throwIfAborted();
    results[place] = read(await loadSolution(rows[place]), rows[place], place);
  }
  return results;
}

/** @param {number} row */
export async function loadLinks(row) {
  return /** @type {Links} */ (await entryOf("links", atlas.link_starts, row));
}

/** The listed rows that are known to cover a solution, ascending. @param {Links} links */
export function coveringRows(links) {
  let row = 0;
  return Uint32Array.from(links.covering_steps, (step) => (row += step));
}

/** A list of points is stored with a letter for each, from "0" on. @param {string} letters */
export function pointsOf(letters) {
  return Array.from(letters, (letter) => letter.charCodeAt(0) - 48);
}

/** The entries whose fingerprints begin so. @param {string} series @param {number} digits @param {string} prefix */
async function entriesBeginning(series, digits, prefix) {
  const [first, last] = ["0", "f"].map((digit) => parseInt(`0${prefix.padEnd(digits, digit).slice(0, digits)}`, 16));
  const found = [];
  for (let number = first; number <= last; number++) {
    if (!atlas.digests[`${series}-${number}`]) continue;
    const entries = Object.entries(/** @type {object} */ (await loadRecent(`${series}-${number}`)));
    found.push(entries.filter(([fingerprint]) => fingerprint.startsWith(prefix)).map(([, entry]) => entry));
  }
  return found.flat();
}

/** @param {string} prefix @returns {Promise<number[]>} */
export function rowsWithFingerprint(prefix) {
  return entriesBeginning("fingerprints", atlas.fingerprint_digits, prefix);
}

/** The invariants of a brace, if the atlas has it. @param {string} fingerprint */
export async function loadBrace(fingerprint) {
  const [values] = await entriesBeginning("braces", atlas.brace_digits, fingerprint);
  return values && byKey(atlas.brace_invariants, values);
}

/** A name as it may be pasted: after a whole address or a #, and in any case. @param {string} text */
export function cleanName(text) {
  return text.slice(text.lastIndexOf("#") + 1).trim().toLowerCase();
}

/** The row with this label, fingerprint, or family and parameters; −1 if there is none. @param {string} text */
export async function findRow(text) {
  const name = cleanName(text);
  if (FINGERPRINT.test(name)) return (await rowsWithFingerprint(name))[0] ?? -1;
  if (LABEL.test(name)) {
    const labels = await loadLabels();
    const isIt = labels.beginning(name);
    return labels.indices.findIndex((_, row) => isIt(row));
  }
  if (!/^\w\d-p\d/.test(name)) return -1;
  const { values, codes } = await loadColumn("_alias");
  return codes.indexOf(values.findIndex((alias) => String(alias).toLowerCase() === name));
}

/** "B3 (p = 5, ε = 1, x = 2, K = K₀)", if it has a closed form. @param {Solution} solution */
export function closedFormName({ facts }) {
  return exists(facts.family) ? `${facts.family} (${inWords("parameters", facts.parameters)})` : null;
}

/** @param {Solution} solution */
export function titleOf(solution) {
  return exists(solution.facts.label) ? solution.id : solution.name ?? closedFormName(solution) ?? solution.id;
}
