// What the atlas holds, and what it is complete for.

import { counted, element, prose } from "./dom.js";
import { atlas } from "./files.js";

/** Whether the decomposable solutions are neither listed nor asked for. */
export function isOfIndecomposables() {
  return atlas.all_indecomposable && !atlas.complete_for?.all;
}

/** "5 indecomposable solutions", unless the atlas has decomposable ones too. @param {number} count */
export function countedSolutions(count) {
  return counted(count, isOfIndecomposables() ? "indecomposable solution" : "solution");
}

export function scopeInWords() {
  return prose((atlas.description ?? "The given solutions, one of each isomorphism class").replace(/(\d)\.\.(?=\d)/g, "$1–"));
}

/** Whether it has every solution of its kind of each size, or each order, that it has at all. @param {string} key */
export function isCompleteBy(key) {
  const claimed = Object.keys(atlas.complete_for ?? {}).filter((other) => other !== "all").join();
  return claimed === key || (key === "order" && claimed === "p");
}

export function completenessStatement() {
  const total = `It has ${countedSolutions(atlas.listed)}.`;
  return atlas.complete_for
    ? element("p", { id: "completeness" }, element("b", {}, "This atlas is complete for: "), ...scopeInWords(), `. ${total}`)
    : element("p", { id: "completeness" }, element("b", {}, "This atlas claims to be complete for no size and no order. "), "It holds: ", ...scopeInWords(), `. ${total}`);
}
