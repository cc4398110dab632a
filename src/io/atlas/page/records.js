// All that is stored of one solution or brace, and finding it by its name.

import { atlas, readFile, remembering } from "./files.js";
import { Unreadable, plainSigns, readParameters } from "./notation.js";
import { exists, inWords } from "./values.js";
import { allOf, columnTest, labelTest, parametersTest } from "./verdicts.js";

/** @import { Invariant, Value } from "./files.js" */
/** @import { RowTest } from "./verdicts.js" */
/** @typedef {[string, ...any[]]} Tree A formula: its kind, and then its parts. */
/**
 * @typedef {object} Formulas
 * @property {Record<string, string>} record
 * @property {?{set: Tree[], sigma: Tree[], tau?: Tree[]}} trees
 * @property {?string[]} subgroup
 * @property {boolean} is_own
 */
/** @typedef {{colours: number[], order: string, row_of: string, rows: string[]}} Table See {@link pointsOf}. */
/** @typedef {{key: string, yaml: string, gap: string, heading: string, cell: string}} OwnKey A user's key, written for each format. */
/** @typedef {{id: string, name: ?string, values: Value[], own_keys: OwnKey[], formulas: ?Formulas, table: ?Table}} StoredSolution */
/** @typedef {StoredSolution & {facts: Record<string, Value>}} Solution */
/** @typedef {{size: number, orbits: number, id?: string, fingerprint?: string}} Relative */
/**
 * @typedef {object} Links
 * @property {?Relative} retraction
 * @property {?Relative} dual
 * @property {[Relative, number[]][]} cablings Each class, with the k that give it.
 * @property {?[Relative, number][]} quotients Each class, with the number of its congruences.
 * @property {[Relative, number][]} orbits Each class, with the number of its orbits; none if the solution is indecomposable.
 * @property {number[]} covering_steps
 */

export const LABEL = /^[1-9]\d*(\.[1-9]\d*){2}$/;
export const ALIAS_START = /^\w\d-p\d/;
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

/**
 * The most telling name in a heading that `p3sols list` prints, such as
 * "27.9.1, B3 (p = 3, …): size 9, brace of order 27, …". Any other text is only trimmed.
 * @param {string} text
 */
export function nameInHeading(text) {
  const names = text.trim().replace(/:( size \d.*)?$/s, "");
  return /, fingerprint ([0-9a-f]{32})\b/i.exec(text)?.[1] ?? /^(\d+\.\d+\.\d+|[A-C]\d \(.*?\)), /.exec(names)?.[1] ?? names;
}

/** A name as it may be pasted: in a heading, after a whole address or a #, and in any case. @param {string} text */
export function cleanName(text) {
  return nameInHeading(text.slice(text.lastIndexOf("#") + 1)).toLowerCase();
}

/** The test for a family, perhaps with parameters: "B3 (p = 5, ε = 1)". It is `null` for other text. @param {string} text */
export async function closedFormTest(text) {
  const [, name, parameters] = /^#?(\w\d)(?: ?\((.*)\))?$/.exec(plainSigns(nameInHeading(text))) ?? [];
  const family = atlas.families.find((one) => one === name?.toUpperCase());
  if (!family) return null;
  const isOfFamily = await columnTest("family", (own) => own === family);
  if (!parameters) return isOfFamily;
  const settings = readParameters(parameters);
  if (!settings) throw new Unreadable(`“${parameters}” are no parameters. Write them as in B3 (p = 5, ε = 1, x = 2, K = K_0).`);
  return allOf([isOfFamily, await parametersTest(settings)]);
}

/** The row that passes a test, or −1 unless there is exactly one. @param {RowTest} test */
function onlyRow(test) {
  const rows = [];
  for (let row = 0; row < atlas.rows && rows.length < 2; row++) if (test(row)) rows.push(row);
  return rows.length === 1 ? rows[0] : -1;
}

export function hasNamesFromFiles() {
  return atlas.rows > 0 && atlas.gaps._name.none < atlas.listed;
}

/** The row with exactly this place in a file, or −1. @param {string} text */
export async function rowNamedInFile(text) {
  return hasNamesFromFiles() ? onlyRow(await columnTest("_name", (own) => String(own).toLowerCase() === text.toLowerCase())) : -1;
}

/** The row with this label, fingerprint, closed form or place in a file, or −1. @param {string} text */
export async function findRow(text) {
  const name = cleanName(text);
  if (FINGERPRINT.test(name)) return (await rowsWithFingerprint(name))[0] ?? -1;
  if (LABEL.test(name)) return onlyRow(await labelTest(name));
  if (ALIAS_START.test(name)) return onlyRow(await columnTest("_alias", (own) => String(own).toLowerCase() === name));
  const closedForm = name.includes("(") && await closedFormTest(text);
  return closedForm ? onlyRow(closedForm) : rowNamedInFile(nameInHeading(text));
}

/** "B3 (p = 5, ε = 1, x = 2, K = K₀)", if it has a closed form. @param {Solution} solution */
export function closedFormName({ facts }) {
  return exists(facts.family) ? `${facts.family} (${inWords("parameters", facts.parameters)})` : null;
}

/** @param {Solution} solution */
export function titleOf(solution) {
  return exists(solution.facts.label) ? solution.id : solution.name ?? closedFormName(solution) ?? solution.id;
}
