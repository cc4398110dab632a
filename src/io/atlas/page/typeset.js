// Formulas as MathML, from their trees.
//
// Browsers do not break a line of MathML, so a formula is a row of short ones: a new one starts at
// each sign of a sum, however deep in brackets, and after each comma.

import { element } from "./dom.js";
import { term } from "./terms.js";

/** @import { Formulas, Tree } from "./records.js" */
/** @typedef {Element | null} Token `null` is a place to break. */

/** How firmly each kind holds together; it needs brackets where more is asked. @type {Record<string, number>} */
const TIGHTNESS = { mod: 0, sum: 1, negative: 1, product: 2, quotient: 3, power: 3 };
const ATOM = 4;

/** @param {string} tag @param {Record<string, string>} attributes @param {(Token | string)[]} children */
function mathNode(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.filter((child) => child !== null));
  return node;
}

const mathRow = (/** @type {Token[]} */ tokens) => mathNode("mrow", {}, ...tokens);
const mathLetter = (/** @type {string} */ name) => mathNode("mi", {}, name);
const mathNumber = (/** @type {string | number} */ digits) => mathNode("mn", {}, String(digits));
const infix = (/** @type {string} */ sign) => mathNode("mo", { form: "infix" }, sign);
const tight = (/** @type {string} */ sign, kind = "") => mathNode("mo", { stretchy: "false", lspace: "0", rspace: "0", class: kind }, sign);

/** @param {Token[]} tokens */
function bracketed(tokens, [open, close] = "()") {
  return [tight(open), ...tokens, tight(close)];
}

/** The formula without its leading minus, if it has one. @param {Tree} tree @returns {?Tree} */
function withoutMinus([kind, first, ...rest]) {
  if (kind === "negative") return first;
  if (kind === "number") return first.startsWith("-") ? [kind, first.slice(1)] : null;
  const positive = kind === "product" && withoutMinus(first);
  return positive ? [kind, positive, ...rest] : null;
}

/** @param {Tree} tree @param {number} needed @returns {Token[]} */
function tokensOf(tree, needed = 0) {
  const positive = withoutMinus(tree);
  const tokens = positive ? [tight("−"), ...tokensOf(positive, TIGHTNESS.product)] : bareTokens(tree);
  return (TIGHTNESS[positive ? "negative" : tree[0]] ?? ATOM) < needed ? bracketed(tokens) : tokens;
}

/** @param {Tree} tree @returns {Token[]} */
function bareTokens([kind, ...parts]) {
  const [left, right] = parts;
  const whole = (/** @type {Tree} */ part) => mathRow(tokensOf(part));
  switch (kind) {
    case "number": return [mathNumber(left)];
    case "letter": return [right ? mathNode("msub", {}, mathLetter(left), mathNumber(right)) : mathLetter(left)];
    case "floor": return bracketed(tokensOf(left), "⌊⌋");
    case "quotient": return [mathNode("mfrac", {}, whole(left), whole(right))];
    case "binomial":
      return [tight("(", "tall"), mathNode("mfrac", { linethickness: "0" }, whole(left), whole(right)), tight(")", "tall")];
    case "mod":
      return [...tokensOf(left, TIGHTNESS.product), null, mathNode("mo", { lspace: "0.3em", rspace: "0.3em" }, "mod"), ...tokensOf(right, TIGHTNESS.product)];
    case "power":
      if (left[0] === "letter" && left[2]) return [mathNode("msubsup", {}, mathLetter(left[1]), mathNumber(left[2]), whole(right))];
      return [mathNode("msup", {}, mathRow(tokensOf(left, ATOM)), whole(right))];
    case "sum":
      return parts.flatMap((part, place) => {
        if (place === 0) return tokensOf(part, TIGHTNESS.sum);
        const positive = withoutMinus(part);
        return [null, infix(positive ? "−" : "+"), ...tokensOf(positive ?? part, TIGHTNESS.product)];
      });
    default:
      return parts.flatMap((part, place) => {
        const tokens = tokensOf(part, TIGHTNESS.product);
        // Side by side, 2 and 3 would read as 23, and 2 and a fraction as their sum.
        const needsDot = /^\d/.test(tokens[0]?.textContent ?? "") || part[0] === "quotient";
        return place === 0 ? tokens : [needsDot ? infix("·") : tight("\u2062"), ...tokens];
      });
  }
}

/** The parts in brackets, or the only part alone. @param {Token[][]} parts */
function tuple(parts) {
  const comma = () => mathNode("mo", { form: "infix", lspace: "0", rspace: "0.4em" }, ",");
  const tokens = parts.flatMap((part, place) => (place > 0 ? [comma(), null, ...part] : part));
  return parts.length > 1 ? bracketed(tokens) : tokens;
}

/** @param {Token[]} tokens */
function pieces(tokens) {
  const groups = [/** @type {Token[]} */ ([])];
  for (const token of tokens) {
    if (token) groups[groups.length - 1].push(token);
    else groups.push([]);
  }
  return groups.flatMap((group) => [mathNode("math", {}, ...group), element("wbr")]);
}

/** A line each for the set, σ and τ. @param {Formulas} formulas */
export function typesetFormulas({ trees, record, subgroup }) {
  const line = (/** @type {string} */ name, /** @type {(Node | string)[]} */ children) =>
    element("p", { class: "formula", "data-formula": name }, ...children);
  if (!trees) return Object.entries(record).map(([name, text]) => line(name, [element("code", {}, `${name} = ${text}`)]));
  const factors = trees.set.flatMap((modulus, place) =>
    [...(place > 0 ? [null, infix("×")] : []), mathLetter("ℤ"), tight("/"), ...tokensOf(modulus, TIGHTNESS.power)]);
  const generator = subgroup && bracketed(tuple(subgroup.map((entry) => [mathNumber(entry)])), "⟨⟩");
  const cosets = generator ? [", the cosets of the ", term("subgroup", "subgroup"), " ", ...pieces([mathLetter("K"), infix("="), ...generator])] : [];
  const equation = (/** @type {"sigma" | "tau"} */ name, /** @type {string} */ [letter, below, argument]) => {
    const call = [mathNode("msub", {}, mathLetter(letter), mathLetter(below)), ...bracketed([mathLetter(argument)])];
    const image = trees[name]?.map((coordinate) => tokensOf(coordinate));
    return image ? [line(name, pieces([...call, infix("="), null, ...tuple(image)]))] : [];
  };
  const set = pieces([mathLetter("X"), infix("="), ...factors]).slice(0, -1);
  return [line("set", [...set, ...cosets]), ...equation("sigma", "σbc"), ...equation("tau", "τcb")];
}
