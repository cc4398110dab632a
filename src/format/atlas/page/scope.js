// What the atlas holds, and what it is complete for.

import { counted, element, prose } from "./dom.js";
import { atlas } from "./files.js";

export function scopeInWords() {
  return prose((atlas.description ?? "The given solutions, one of each isomorphism class").replace(/(\d)\.\.(?=\d)/g, "$1–"));
}

/** Whether it has every indecomposable solution of each size, or each order, that it has at all. @param {string} key */
export function isCompleteBy(key) {
  const claimed = Object.keys(atlas.complete_for ?? {}).join();
  return claimed === key || (key === "order" && claimed === "p");
}

export function completenessStatement() {
  const total = `It has ${counted(atlas.listed)}.`;
  return atlas.complete_for
    ? element("p", { id: "completeness" }, element("b", {}, "This atlas is complete for: "), ...scopeInWords(), `. ${total}`)
    : element("p", { id: "completeness" }, element("b", {}, "This atlas claims to be complete for no size and no order. "), "It holds: ", ...scopeInWords(), `. ${total}`);
}
