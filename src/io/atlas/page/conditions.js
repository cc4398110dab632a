// What may be typed into the filter of one invariant.
//
// A condition is clauses joined by "and". A clause is alternatives joined by "or" or by commas,
// perhaps after "not". What has two readings, and a constant that no value can be, is refused.

import { loadColumn, loadNumbers, valueAt } from "./columns.js";
import { atlas } from "./files.js";
import { Unreadable, invariantFactors, plainSigns, readAbelianGroup, readInterval, readParameters, readPartition, ungroupDigits } from "./notation.js";
import { LABEL, cleanName, findRow, rowsWithFingerprint } from "./records.js";
import { NOT_COMPUTED, exists } from "./values.js";
import { allOf, anyOf, columnTest, labelTest, negationOf, parametersTest } from "./verdicts.js";

/** @import { Invariant, Value } from "./files.js" */
/** @import { Interval } from "./notation.js" */
/** @import { RowTest } from "./verdicts.js" */
/**
 * @typedef {object} Clause
 * @property {RowTest} test
 * @property {Interval} [interval] The numbers that it admits.
 * @property {boolean} [isPartial] Whether it leaves the value open, so that "and" may narrow it.
 */

export const LABEL_START = /^[1-9]\d*(\.[1-9]\d*){0,2}\.?$/;
export const HEXADECIMAL = /^[0-9a-f]{1,32}$/;
const NEGATION = /(?:not (?!computed)|!= ?)/.source;

/** @param {Invariant} invariant */
export function examplesFor({ key, type }) {
  if (key === "label") return "27.9.1, or 27.9 for all that begin so";
  if (key === "brace") return "the name of a brace, as 27.27.12";
  if (key === "additive_type") return "a group, as Z/2 × Z/4 or 2,4; or has 4";
  if (key.endsWith("fingerprint")) return "its first hexadecimal digits";
  return {
    number: "8, or 4..16, or 8,9, or > 8",
    permutations: "their number: 2, or 2..4, or > 2",
    truth: "yes or no",
    text: atlas.families.join(", "),
    numbers: "the whole list, as 4,2; or has 4",
    lists: "all of them, as 4; 2,1,1; or has 2,1,1",
    record: "x = 1, K = K_1 for the subgroup K₁, or K = 1 for the trivial one",
  }[type];
}

/** @param {Invariant} invariant @param {string} text */
function noCondition(invariant, text) {
  return new Unreadable(`“${text}” is no condition on ${invariant.name}. Give ${examplesFor(invariant)}.`);
}

/** @param {Interval} interval */
function isWithin({ least, greatest }) {
  return (/** @type {Value} */ value) => least <= BigInt(String(value)) && BigInt(String(value)) <= greatest;
}

/** @param {Interval[]} intervals */
function overlap(intervals) {
  return intervals.every(({ least }) => intervals.every(({ greatest }) => least <= greatest));
}

/** Tests whether a value is not computed, or else whether it is none. @param {string} key @param {null | typeof NOT_COMPUTED} gap @returns {Promise<RowTest>} */
async function gapTest(key, gap) {
  if (gap && !atlas.gaps[key]?.not_computed) return () => false;
  const verdict = (/** @type {Value} */ value) => value === gap || (value === NOT_COMPUTED ? undefined : false);
  if (key === "label" || key === "fingerprint") {
    const numbers = await loadNumbers(key);
    return (row) => verdict(numbers[row] < 0 ? NOT_COMPUTED : numbers[row] || null);
  }
  const column = await loadColumn(key);
  return (row) => verdict(valueAt(column, row));
}

/** @param {string} prefix @returns {Promise<RowTest>} */
export async function fingerprintTest(prefix) {
  const [rows, isUnknown] = [new Set(await rowsWithFingerprint(prefix)), await gapTest("fingerprint", NOT_COMPUTED)];
  return (row) => (isUnknown(row) ? undefined : rows.has(row));
}

/** A brace goes by the least label of its uniconnected solutions, and by no other label. @param {string} name */
async function braceTest(name) {
  const [[order, size], row] = [name.split("."), await findRow(name)];
  const itsBrace = row < 0 ? null : valueAt(await loadColumn("brace"), row);
  if (exists(itsBrace) && itsBrace !== name) throw new Unreadable(`${name} is a solution, and its brace is called ${itsBrace}. Write that.`);
  if (order !== size) throw new Unreadable(`${name} is no name of a brace. The name of a brace of order ${order} begins with ${order}.${order}.`);
  return allOf([await columnTest("order", (own) => String(own) === order), await columnTest("brace", (own) => own === name)]);
}

/** @param {string} key @param {string} name @returns {Promise<RowTest | false>} */
async function nameTest(key, name) {
  if (key === "label") return LABEL_START.test(name) && labelTest(name);
  if (key === "brace") return LABEL.test(name) && braceTest(name);
  if (key === "fingerprint") return HEXADECIMAL.test(name) && fingerprintTest(name);
  if (key === "brace_fingerprint") return HEXADECIMAL.test(name) && columnTest(key, (own) => String(own).startsWith(name));
  return atlas.families.some((family) => family.toLowerCase() === name) && columnTest(key, (own) => String(own).toLowerCase() === name);
}

/** Whether a number is 0, 1, or has a small prime factor and another one. @param {bigint} number */
function isPlainlyNoPrimePower(number) {
  let prime = 2n;
  while (prime < 10_000n && number % prime) prime++;
  if (number < 2n || number % prime) return number < 2n;
  while (number % prime === 0n) number /= prime;
  return number > 1n;
}

/** @param {string} key @param {string} text @returns {Promise<?Clause>} */
async function listClause(key, text) {
  const members = (/** @type {Value} */ value) => /** @type {(number | string)[]} */ (value);
  const isGroup = key === "additive_type";
  if (text.startsWith("has ")) {
    const interval = readInterval(text.replace(isGroup ? /^has (z\/|[zc]_?)?/ : "has ", ""));
    if (isGroup && interval && interval.least === interval.greatest && isPlainlyNoPrimePower(interval.least)) {
      throw new Unreadable(`The factors of an additive type have orders that are prime powers, and ${interval.least} is none. Write “has 2 and has 3” for Z/6.`);
    }
    return interval && { test: await columnTest(key, (value) => members(value).some(isWithin(interval))), isPartial: true };
  }
  const parts = isGroup ? readAbelianGroup(text) : readPartition(text);
  if (!parts) return null;
  if (key === "retraction_tower" && new Set(parts).size < parts.length) {
    throw new Unreadable("A retraction tower lists each size once, for as long as the sizes shrink.");
  }
  const normalForm = (/** @type {bigint[]} */ numbers) => String(isGroup ? invariantFactors(numbers) : numbers);
  const wanted = normalForm(parts);
  return { test: await columnTest(key, (value) => normalForm(members(value).map(BigInt)) === wanted) };
}

/** All the partitions of a list, or "has" and one of them. @param {string} key @param {string} text @returns {Promise<?Clause>} */
async function listsClause(key, text) {
  const isPartial = text.startsWith("has ");
  const typed = text.replace(/^has /, "").replace(/^\[ ?(\[.*\]) ?\]$/, "$1").split(/;|(?<=\]) ?,/).map((parts) => readPartition(parts.trim()));
  if (typed.includes(null)) return null;
  const wanted = new Set(typed.map(String));
  const isMet = (/** @type {Value} */ value) => {
    const own = Object.values(value ?? []).map(String);
    return [...wanted].every((parts) => own.includes(parts)) && (isPartial || own.length === wanted.size);
  };
  return { test: await columnTest(key, isMet), isPartial };
}

/** One value, range or bound. @param {Invariant} invariant @param {string} typed @returns {Promise<?Clause>} */
async function simpleClause({ key, name, type, can_be_none }, typed) {
  const text = typed.toLowerCase();
  if (text === "none" && !can_be_none) throw new Unreadable(`“${name}” is never none.`);
  if (text === "none" || text === NOT_COMPUTED) return { test: await gapTest(key, text === "none" ? null : NOT_COMPUTED) };
  if (type === "numbers") return listClause(key, text);
  if (type === "lists") return listsClause(key, text);
  if (type === "record") {
    const settings = readParameters(typed);
    return settings && { test: await parametersTest(settings), isPartial: true };
  }
  if (type === "truth") {
    return /^(yes|no|true|false)$/.test(text) ? { test: await columnTest(key, (value) => value === /^(yes|true)$/.test(text)) } : null;
  }
  if (type === "text") {
    const test = await nameTest(key, cleanName(text));
    return test ? { test } : null;
  }
  const interval = readInterval(text);
  return interval && { test: await columnTest(key, isWithin(interval)), interval, isPartial: interval.least < interval.greatest };
}

/**
 * A comma parts alternatives. But "> 8, < 12" can only mean both, and where any other bound
 * overlaps with a neighbour, either may be meant.
 * @param {Invariant} invariant @param {string} text @returns {Promise<Clause>}
 */
async function commaClause(invariant, text) {
  const isOneValue = ["numbers", "lists", "record"].includes(invariant.type);
  const parts = (isOneValue ? [text] : text.split(/,|(?<=\d) ?(?=[<>])/)).map((part) => part.trim()).filter(Boolean);
  const clauses = await Promise.all(parts.map(async (part) => await simpleClause(invariant, part) ?? Promise.reject(noCondition(invariant, part))));
  if (!clauses.length) throw noCondition(invariant, text);
  if (clauses.length === 1) return clauses[0];
  const [tests, intervals] = [clauses.map(({ test }) => test), clauses.flatMap(({ interval }) => interval ?? [])];
  const [lower, upper] = ["lower", "upper"].map((side) => intervals.find(({ onlyBound }) => onlyBound === side));
  const coversAll = lower && upper && lower.least - 1n <= upper.greatest;
  if (coversAll && clauses.length === 2 && overlap(intervals)) return { test: allOf(tests), isPartial: true };
  if (coversAll || intervals.some((one) => one.onlyBound && intervals.some((other) => other !== one && overlap([one, other])))) {
    throw new Unreadable(`“${text}” has two readings. Write “and” or “or” between its parts.`);
  }
  return { test: anyOf(tests) };
}

/** @param {Invariant} invariant @param {string} text @returns {Promise<Clause>} */
async function clauseOf(invariant, text) {
  const rest = text.replace(new RegExp(`^${NEGATION}`, "i"), "");
  const alternatives = await Promise.all(rest.split(/ or /i).map((part) => commaClause(invariant, part)));
  const clause = alternatives.length === 1 ? alternatives[0] : { test: anyOf(alternatives.map(({ test }) => test)) };
  return rest === text ? clause : { test: negationOf(clause.test), isPartial: true };
}

/** @param {Invariant} invariant @param {string} typed @returns {Promise<RowTest>} */
export async function conditionTest(invariant, typed) {
  const signs = plainSigns(typed).replace(/ ?&&? ?/g, " and ").replace(/ ?\|\|? ?/g, " or ");
  const text = invariant.type === "text" ? signs : ungroupDigits(signs);
  const parts = text.split(new RegExp(`,? and |, ?(?=${NEGATION})`, "i"));
  if (parts.length > 1 && / or /i.test(text)) throw new Unreadable(`“${typed}” has two readings. A filter takes “and” or “or”, but not both.`);
  const clauses = await Promise.all(parts.map((part) => clauseOf(invariant, part)));
  if (clauses.length === 1) return clauses[0].test;
  const parameters = invariant.type === "record" ? parts.filter((part) => readParameters(part)) : [];
  if (parameters.length) readParameters(parameters.join());
  if (!clauses.every(({ isPartial }) => isPartial) || !overlap(clauses.flatMap(({ interval }) => interval ?? []))) {
    throw new Unreadable(`“${typed}” asks for several values at once. Write “or” between alternatives.`);
  }
  return allOf(clauses.map(({ test }) => test));
}
