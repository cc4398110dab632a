// Numbers, abelian groups, partitions and parameters, in the spellings that people type.
//
// Each reader returns `null` for text that it does not know, and throws for text that has two
// readings or that no value can be.

/** Text that cannot be used. Its message says what to write. */
export class Unreadable extends Error {}

/** Reduces Unicode and TeX to one spelling of each sign. It keeps the letter case. @param {string} text */
export function plainSigns(text) {
  // Unicode's own rule would turn 2³ into 23.
  return text.replace(/[⁰¹²³⁴-⁹]+/g, "^$&").normalize("NFKC")
    .replace(/\\math(?:bb|bf|rm)\s*\{?(\w)\}?/g, "$1").replace(/([_^])\{(\d+)\}/g, "$1$2").replaceAll("$", "")
    .replace(/\\times|\\oplus|⊕/g, "×").replace(/\\?(?:var)?eps(?:ilon)?/gi, "ε")
    .replace(/[≤⩽]/g, "<=").replace(/[≥⩾]/g, ">=").replaceAll("≠", "!=").replace(/[–—−]/g, "-")
    .replace(/\s+/g, " ").trim();
}

/**
 * Removes the commas that group digits. In 1,024 and in > 1,331 they can do nothing else, and in
 * [2,128] they part a list. But 8,128 may be one number or two.
 * @param {string} text
 */
export function ungroupDigits(text) {
  return text.replace(/\d+(?:,\d+)+/g, (digits, /** @type {number} */ start) => {
    if (!/^[1-9]\d{0,2}(,\d{3})+$/.test(digits)) return digits;
    const [before, whole] = [text.slice(0, start), digits.replaceAll(",", "")];
    if (digits.includes(",0") || /([<>]=?|\/) ?$/.test(before)) return whole;
    if (/[[({][^\])}]*$/.test(before)) return digits;
    throw new Unreadable(`“${digits}” has two readings. Write ${whole} for one number, or “${digits.replaceAll(",", ", ")}” for several.`);
  });
}

/** Reads "1024" or "2^10". @param {string} text */
function readNatural(text) {
  const [, base, exponent = "1"] = /^(0|[1-9]\d*)(?: ?\^ ?(\d{1,4}))?$/.exec(text.trim()) ?? [];
  return base ? BigInt(base) ** BigInt(exponent) : null;
}

/**
 * @typedef {object} Interval It includes both its ends.
 * @property {bigint} least
 * @property {bigint | number} greatest `Infinity` if there is no upper bound.
 * @property {"lower" | "upper"} [onlyBound] Set if just one bound was given.
 */

/** Reads "8", "> 8", "4..16" or "..16". @param {string} text @returns {?Interval} */
export function readInterval(text) {
  const [, relation = "=", digits] = /** @type {string[]} */ (/^([<>]=?|==?)?(.*)$/.exec(text.replace(/^\.\./, "<=").replace(/^(.*)\.\.$/, ">=$1")));
  const bound = readNatural(digits);
  if (bound !== null) {
    const strictness = relation.includes("=") ? 0n : 1n;
    if (relation[0] === "<") return { least: 0n, greatest: bound - strictness, onlyBound: "upper" };
    if (relation[0] === ">") return { least: bound + strictness, greatest: Infinity, onlyBound: "lower" };
    return { least: bound, greatest: bound };
  }
  const ends = text.split(/\.{2,3}|-| to /).map(readNatural);
  const [least, greatest] = ends;
  if (ends.length !== 2 || least === null || greatest === null) return null;
  if (least > greatest) throw new Unreadable(`The range “${text}” is empty. Write ${greatest}..${least}.`);
  return { least, greatest };
}

/** Reads positive integers between separators. A repeated one may be "2^3" or "2 (3 times)". @param {string} text @param {RegExp} separator */
function readParts(text, separator) {
  const inFull = text.replace(/(\d+) ?(?:\^ ?([1-9]\d{0,3})(?!\d)|\(([1-9]\d{0,3}) times\))/g,
    (_, part, exponent, times) => Array(Number(exponent ?? times)).fill(part).join());
  const parts = inFull.trim().split(separator);
  return parts.every((part) => /^[1-9]\d*$/.test(part)) ? parts.map(BigInt) : null;
}

/** @param {string} text */
function withoutOuterBrackets(text) {
  return text.replace(/^\[(.*)\]$|^\{(.*)\}$|^\(([^()]*)\)$/, "$1$2$3").trim();
}

/** Reads the parts of a cycle type or the like, in any order, and returns them descending. @param {string} text */
export function readPartition(text) {
  return readParts(withoutOuterBrackets(text), / ?(?:[,+→]|->) ?| /)?.sort((a, b) => Number(b - a)) ?? null;
}

/**
 * Reads the orders of cyclic factors from "Z/4 × Z/2", "C2^3", "(Z/2Z)^3" or "[4, 2]".
 * @param {string} text In lower case.
 */
export function readAbelianGroup(text) {
  const inner = withoutOuterBrackets(text);
  if (["", "0", "trivial"].includes(inner)) return [];
  const evaluated = inner.replace(/\/ ?(?:\((\d+\^\d{1,4})\)|(\d+\^\d{1,4})(?=z))/g, (_, one, other) => `/${readNatural(one ?? other)}`);
  const [, base, exponent] = /(?:^|[/ ,×x*+])(\d+) ?\^ ?(\d{1,4})/.exec(evaluated) ?? [];
  if (base) throw new Unreadable(`“${text}” has two readings. Write (Z/${base})^${exponent} for a product, or Z/(${base}^${exponent}) for a cyclic group.`);
  const orders = evaluated.replace(/z ?\/ ?(\d+)(?:z(?![/_\d]))?|[zc]_?(\d+)|[zc]\((\d+)\)/g, " $1$2$3").replace(/\( ?(\d+) ?\)/g, " $1").replace(/ +/g, " ");
  if (/[zc]/.test(inner) && inner.includes(",") && inner === text) {
    throw new Unreadable(`“${text}” has two readings. Write × between the factors of one group, and “or” between groups.`);
  }
  return readParts(orders, / ?[,×x*+] ?| /);
}

/** The invariant factors of a product of cyclic groups, which isomorphic groups share. @param {bigint[]} orders */
export function invariantFactors(orders) {
  /** @type {(a: bigint, b: bigint) => bigint} */
  const gcd = (a, b) => (b ? gcd(b, a % b) : a);
  const factors = [...orders];
  for (let i = 0; i < factors.length; i++) {
    for (let j = i + 1; j < factors.length; j++) {
      const common = gcd(factors[i], factors[j]);
      [factors[i], factors[j]] = [common, (factors[i] / common) * factors[j]];
    }
  }
  return factors.filter((factor) => factor > 1n);
}

/**
 * Reads "p = 5, ε = 1, K = K₀" as pairs with the keys and values that a record has.
 * @param {string} text With {@link plainSigns}.
 * @returns {?[string, string][]}
 */
export function readParameters(text) {
  /** @type {[string, string][]} */
  const settings = [];
  for (const setting of text.replace(/[ _]/g, "").split(",")) {
    if (setting === "k=1") throw new Unreadable("“k = 1” has two readings. Write K = 1 for the trivial subgroup, or K = K_1.");
    const [, key, value] = /^([pxaε](?==\d+$)|k)=(trivial|k?(?:0|[1-9]\d*))$/.exec(setting.toLowerCase()) ?? [];
    if (!key) return null;
    settings.push(key === "k" ? [key, value === "1" ? "trivial" : value.replace("k", "")] : [key.replace("ε", "eps"), value]);
  }
  if (new Set(settings.map(([key]) => key)).size < settings.length) {
    throw new Unreadable(`“${text}” gives a parameter twice. Write “or” between alternatives.`);
  }
  return settings;
}
