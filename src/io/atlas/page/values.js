// The values of invariants: in words, and in sequence.

/** @import { Value } from "./files.js" */

export const NOT_COMPUTED = "not computed";

/** Whether it is neither none nor not computed. @param {Value} value */
export function exists(value) {
  return value !== null && value !== NOT_COMPUTED;
}

/** @param {number | string} index */
function lowered(index) {
  return String(index).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
}

/**
 * The key `k` of a record names a subgroup K, and k = 1 is not K = 1. So only K is ever shown.
 * @param {[string, number | string]} parameter
 */
export function parameterInWords([key, value]) {
  if (key === "k") return value === "trivial" ? "K = 1" : `K = K${lowered(value)}`;
  return `${key === "eps" ? "ε" : key} = ${value}`;
}

/** @param {(number | string)[]} parts */
function withRepeats(parts) {
  const runs = [];
  for (let start = 0, end = 0; start < parts.length; start = end) {
    while (parts[end] === parts[start]) end++;
    runs.push(end - start > 1 ? `${parts[start]} (${end - start} times)` : parts[start]);
  }
  return runs.join(", ");
}

/** @param {string} key @param {Value} value @returns {string} */
export function inWords(key, value) {
  if (value === null) return "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "object") return String(value);
  if (!Array.isArray(value)) return Object.entries(value).map(parameterInWords).join(", ");
  if (key === "additive_type") return value.map((order) => `Z/${order}`).join(" × ") || "0";
  if (key === "retraction_tower") return value.join(" → ");
  if (Array.isArray(value[0])) return value.map((parts) => inWords("", parts)).join("; ");
  return withRepeats(value.flat()) || "empty";
}

const NATURAL_SEQUENCE = new Intl.Collator("en", { numeric: true });

/**
 * Integers from 2⁵³ on are strings of digits. What is none comes after every value, and what is not
 * computed comes last.
 * @param {Value} first @param {Value} second @returns {number}
 */
export function compareValues(first, second) {
  const gap = (/** @type {Value} */ value) => (value === NOT_COMPUTED ? 2 : Number(value === null));
  if (gap(first) || gap(second)) return gap(first) - gap(second);
  if (typeof first === "object" && typeof second === "object") {
    const [ours, theirs] = [Object.values(first ?? []), Object.values(second ?? [])];
    for (let place = 0; place < Math.min(ours.length, theirs.length); place++) {
      const sign = compareValues(ours[place], theirs[place]);
      if (sign) return sign;
    }
    return ours.length - theirs.length;
  }
  if (typeof first !== "string" && typeof second !== "string") return Number(first) - Number(second);
  const [ours, theirs] = [String(first), String(second)];
  // Digits in hexadecimal go one by one, which for two numbers of one length is the same.
  if (/^[0-9a-f]+$/.test(ours + theirs)) return ours.length - theirs.length || Number(ours > theirs) - Number(ours < theirs);
  return NATURAL_SEQUENCE.compare(ours, theirs);
}
