// Loading the files of the folder `data`, and noticing when they belong to another atlas.

/** @typedef {null | boolean | number | string | (number | string)[] | number[][] | Record<string, number | string>} Value */
/**
 * @typedef {object} Invariant
 * @property {string} key
 * @property {string[]} aliases
 * @property {string} name
 * @property {"number" | "truth" | "text" | "numbers" | "lists" | "record" | "permutations"} type
 * @property {boolean} can_be_none
 * @property {string} definition
 */
/**
 * @typedef {object} Index
 * @property {?string} description
 * @property {?Record<string, unknown>} complete_for
 * @property {number} rows
 * @property {number} listed The first rows. The others are retractions from outside the source.
 * @property {boolean} all_indecomposable Whether the listed rows are.
 * @property {Record<string, {none: number, not_computed: number}>} gaps How many listed rows lack each value.
 * @property {number[]} part_starts
 * @property {number[]} link_starts
 * @property {number} fingerprint_digits
 * @property {number} brace_digits
 * @property {string} release
 * @property {Invariant[]} invariants
 * @property {Invariant[]} brace_invariants
 * @property {string[]} families
 * @property {{table_size: number, quotients_size: number, brace_search_order: number}} limits
 * @property {Record<string, string>} digests
 */
/** @typedef {{digest: string, contents: unknown}} Delivery */

/** This is empty until {@link openAtlas} has succeeded. */
export const atlas = /** @type {Index} */ ({});
let indexDigest = "";

/** The folder now holds another atlas than the one that this page has begun to show. */
export class AtlasReplaced extends Error {}
export class FileMissing extends Error {}

/** @type {WeakMap<Element, Delivery>} */
const deliveries = new WeakMap();
Object.assign(window, {
  p3solsAtlasFile(/** @type {string} */ digest, /** @type {unknown} */ contents) {
    if (document.currentScript) deliveries.set(document.currentScript, { digest, contents });
  },
});

/**
 * What the file hands over: `null` if there is none, and `undefined` if it hands over nothing.
 * @param {string} name @param {string} version Keeps a cache from giving an older file.
 * @returns {Promise<Delivery | null | undefined>}
 */
function runScript(name, version) {
  const script = document.createElement("script");
  script.src = `data/${name}.js?${version}`;
  document.head.append(script);
  return new Promise((resolve) => {
    script.onload = () => resolve(deliveries.get(script));
    script.onerror = () => resolve(null);
  }).finally(() => script.remove());
}

function currentIndex() {
  return runScript("index", String(Date.now()));
}

export async function openAtlas() {
  if (indexDigest) return;
  const index = await currentIndex();
  if (!index) throw new FileMissing("data/index.js");
  Object.assign(atlas, index.contents);
  indexDigest = index.digest;
}

/** Throws if the folder now holds another atlas, which may have what this one lacks. */
export async function requireSameAtlas() {
  const index = await currentIndex();
  if (index && index.digest !== indexDigest) throw new AtlasReplaced();
}

/** The JSON of a file. @param {string} name @returns {Promise<unknown>} */
export async function readFile(name) {
  const delivery = await runScript(name, atlas.digests[name]);
  if (!delivery || delivery.digest !== atlas.digests[name]) {
    await requireSameAtlas();
    throw new FileMissing(`data/${name}.js`);
  }
  const bytes = Uint8Array.from(atob(String(delivery.contents)), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw"))).json();
}

/**
 * Keeps the latest results of `load`, but no failure.
 * @template T @param {number} most @param {(key: string) => Promise<T>} load
 */
export function remembering(most, load) {
  /** @type {Map<string, Promise<T>>} */
  const kept = new Map();
  return (/** @type {string} */ key) => {
    const result = kept.get(key) ?? load(key);
    kept.delete(key);
    kept.set(key, result);
    if (kept.size > most) kept.delete([...kept.keys()][0]);
    result.catch(() => kept.get(key) === result && kept.delete(key));
    return result;
  };
}

/** The invariant of a solution with this key or alias. @param {string} word */
export function invariantCalled(word) {
  return atlas.invariants.find(({ key, aliases }) => key === word || aliases.includes(word));
}

/** A narrow heading has "order" for "order of the permutation brace". @param {Invariant} invariant */
export function shortName({ key, name }) {
  return name.startsWith(`${key} `) ? key : name;
}

/** @param {string} key */
export function invariantWithKey(key) {
  return /** @type {Invariant} */ (invariantCalled(key));
}
