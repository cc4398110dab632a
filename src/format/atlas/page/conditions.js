// What may be typed into the filter of one invariant.
//
// A condition is alternatives joined by "or", perhaps after "not". It is undecided where the value
// is not computed, unless it asks for just that.

import { loadColumn, loadLabels, loadNumbers } from "./columns.js";
import { cleanName, rowsWithFingerprint } from "./records.js";
import { NOT_COMPUTED, compareValues, parameterInWords } from "./values.js";

/** @import { Invariant, Value } from "./files.js" */
/** @typedef {(row: number) => boolean | undefined} RowTest `undefined` is undecided. */

/** A setting of the list that cannot be read. */
export class BadSetting extends Error {
  /** @param {string} setting Its key in the address. @param {string} message */
  constructor(setting, message) {
    super(message);
    this.setting = setting;
  }
}

/** @param {Invariant} invariant */
export function examplesFor({ key, type }) {
  if (key === "label") return "27.9.1, or 27.9 for all that begin so";
  if (key.endsWith("fingerprint")) return "its first hexadecimal digits";
  return {
    number: "8, or 4..16, or 8,9, or > 8",
    permutations: "their number: 2, or 2..4, or > 2",
    truth: "yes or no",
    text: "a name, or several with commas",
    numbers: "the whole list, as 2,4; or has 4",
    record: "x = 1, K = K_1 for the subgroup K₁, or K = 1 for the trivial one",
  }[type];
}

/** @typedef {(text: string) => ((value: Value) => boolean) | undefined} Grammar `undefined` if it is not read. */

/** @type {Grammar} */
function numberTest(text) {
  const [, relation = "=", bound] = /^(<=|>=|[<>=≤≥])?\s*(\d+)$/.exec(text) ?? [];
  const compare = (/** @type {Value} */ value, /** @type {string} */ digits) => compareValues(value, String(BigInt(digits)));
  if (bound) {
    const signs = [/[<≤]/, /[=≤≥]/, /[>≥]/].map((pattern) => pattern.test(relation));
    return (value) => signs[Math.sign(compare(value, bound)) + 1];
  }
  const [range, least, greatest] = /^(\d*)\s*(?:\.\.|–)\s*(\d*)$/.exec(text) ?? [];
  if (!range) return undefined;
  return (value) => (!least || compare(value, least) >= 0) && (!greatest || compare(value, greatest) <= 0);
}

/** It also reads a list as it is shown: "Z/2 × Z/4", "9 → 3 → 1", "3 (2 times), 1". @type {Grammar} */
function listTest(text) {
  const [, member] = /^has (.*)$/.exec(text) ?? [];
  if (member) {
    const test = numberTest(member);
    return test && ((value) => Array.isArray(value) && value.some(test));
  }
  const inFull = text.replace(/(\d+) \((\d{1,4}) times\)/g, (_, part, times) => `${part},`.repeat(Number(times)));
  if (!/^[\d\s,[\]z/x×→]+$/.test(inFull)) return undefined;
  const wanted = text === "0" ? "" : inFull.match(/\d+/g)?.join() ?? "";
  return (value) => String(value) === wanted;
}

/** The case of K matters here. @type {Grammar} */
function parameterTest(text) {
  const plain = (/** @type {string} */ words) => words.normalize("NFKC").replace(/[\s_]/g, "").replace("eps", "ε");
  const wanted = text.split(",").map(plain);
  if (!wanted.every((setting) => /^([pxaε]=\d+|K=(1|K\d+))$/.test(setting))) return undefined;
  return (value) => {
    const own = Object.entries(value ?? {}).map((parameter) => plain(parameterInWords(parameter)));
    return wanted.every((setting) => own.includes(setting));
  };
}

/** @param {Invariant} invariant @param {string} typed */
function valueTest({ key, type }, typed) {
  const text = typed.toLowerCase();
  if (type === "record") return parameterTest(typed);
  if (type === "numbers") return listTest(text);
  if (type === "truth") {
    if (!/^(yes|no|true|false)$/.test(text)) return undefined;
    return (/** @type {Value} */ value) => value === /^(yes|true)$/.test(text);
  }
  if (type !== "text") return numberTest(text);
  const name = cleanName(text);
  if (key.endsWith("fingerprint")) return (/** @type {Value} */ value) => String(value).startsWith(name);
  return (/** @type {Value} */ value) => String(value).toLowerCase() === name;
}

export const LABEL_START = /^\d+(\.\d+){0,2}\.?$/;
export const HEXADECIMAL = /^[0-9a-f]{1,32}$/;

/** @param {string} prefix */
export async function fingerprintTest(prefix) {
  const rows = new Set(await rowsWithFingerprint(prefix));
  return (/** @type {number} */ row) => rows.has(row);
}

/** @param {Invariant} invariant @param {string} text @returns {Promise<RowTest>} */
export async function conditionTest(invariant, text) {
  const { key, type } = invariant;
  const [, negation, rest] = /** @type {string[]} */ (/^(not (?!computed)|!=|≠)?(.*)$/is.exec(text.trim()));
  const separator = type === "numbers" || type === "record" ? / or /i : /,| or /i;
  const alternatives = rest.split(separator).map((part) => part.trim()).filter(Boolean);
  const asks = (/** @type {string} */ word) => alternatives.some((part) => part.toLowerCase() === word);
  const others = alternatives.filter((part) => !["none", NOT_COMPUTED].includes(part.toLowerCase()));
  /** @returns {never} */
  const refuse = (/** @type {string} */ part) => {
    throw new BadSetting(key, `“${part}” is no condition on ${invariant.name}. Give ${examplesFor(invariant)}; or none, or not computed.`);
  };
  if (!alternatives.length) refuse(text);
  const verdict = (/** @type {boolean} */ holds) => holds !== Boolean(negation);
  const ifNone = verdict(asks("none"));
  const ifNotComputed = asks(NOT_COMPUTED) ? verdict(true) : undefined;

  if (key === "label" || key === "fingerprint") {
    const names = others.map(cleanName);
    names.forEach((name) => (key === "label" ? LABEL_START : HEXADECIMAL).test(name) || refuse(name));
    const tests = key === "label" ? names.map((await loadLabels()).beginning) : await Promise.all(names.map(fingerprintTest));
    const numbers = await loadNumbers(key);
    return (row) => {
      if (numbers[row] < 0) return ifNotComputed;
      return key === "label" && numbers[row] === 0 ? ifNone : verdict(tests.some((test) => test(row)));
    };
  }
  const tests = others.map((part) => valueTest(invariant, part) ?? refuse(part));
  const { values, codes } = await loadColumn(key);
  const verdicts = values.map((value) => {
    if (value === NOT_COMPUTED) return ifNotComputed;
    return value === null ? ifNone : verdict(tests.some((test) => test(value)));
  });
  return (row) => verdicts[codes[row]];
}
