// Definitions. Those of the invariants are the engine's; every other term is defined here.

import { byId, descriptions, element, heading, joined, link, prose } from "./dom.js";
import { atlas } from "./files.js";
import { NOT_COMPUTED, inWords } from "./values.js";

/** @import { View } from "./address.js" */
/** @import { Child } from "./dom.js" */
/** @import { Invariant, Value } from "./files.js" */

/** The key of a definition is its name with hyphens. @type {Record<string, string>} */
const GLOSSARY = {
  solution: "A finite set X with a map r(x, y) = (σ_x(y), τ_y(x)) on X × X such that every σ_x and τ_y is a permutation, r² = id, and r₁r₂r₁ = r₂r₁r₂ on X³. Here solutions are counted up to isomorphism.",
  "order-size-index": "The three parts of a label: the order of the permutation brace, the number of points, and the place, from 1, of the canonical table among those of all indecomposable solutions with that order and size. A label is the same in every atlas and every release, so it can be cited. A decomposable solution has none.",
  "canonical-table": "One table of σ chosen from all numberings of the points, by a rule that never changes. Two solutions are isomorphic exactly if their canonical tables are equal.",
  retraction: "The solution that is left when points x and y with σ_x = σ_y are identified.",
  "no-level": "The repeated retractions stop at a solution with more than one point, in which all σ_x differ. Such a solution is not multipermutation. Its level is none, which is not level 0: that is the single point.",
  "permutation-brace": "A brace is a set B with an abelian group (B, +) and a group (B, ·) such that a·(b + c) = a·b − a + a·c. Then λ_a(b) = −a + a·b is an action by automorphisms of (B, +), and a∗b = λ_a(b) − b. The permutation group of a solution is a brace, with g + σ_y = g·σ_z for z = g⁻¹(y).",
  "closed-form": "For an odd prime p, each indecomposable solution with a permutation brace of order p³ is given by formulas, in one of the families A1 to C2, with some of the parameters x, a, ε and K.",
  subgroup: "The points of a solution are the cosets of a subgroup K of its brace. K = 1 is the trivial subgroup, which gives p³ points. K = K₀, K₁, … are subgroups of order p, which give p² points. In files, commands and links the first is called trivial, and the others go by their index.",
  orbit: "Each orbit of the permutation group is a subsolution. It may be decomposable, as only its own σ_x act on it then.",
  dual: "The solution with σ and τ exchanged.",
  cabling: "The cabling by k has the same points, and σ_x becomes the multiple kσ_x in the permutation brace. It depends only on k modulo the Dehornoy class: k = 1 gives the solution itself, and k = 0 the trivial one. It may be decomposable.",
  quotient: "The image of a map f with f(σ_x(y)) = σ_z(f(y)) for z = f(x). The kernel of f is a congruence. A quotient is proper if it is neither the solution itself nor a point.",
  covering: "A solution that has this one as a proper quotient. Some authors also ask that both have the same permutation group; those are the coverings of the same order.",
  none: "The value does not exist, as a solution may have no level.",
  "not-computed": "The value may exist, but finding it would have taken too long when the atlas was written. A filter never guesses it, and says how many solutions that leaves undecided.",
};

/** A definition is shown with the terms that it uses. @type {Record<string, string[]>} */
const TERMS_USED = {
  label: ["order-size-index", "canonical-table"], fingerprint: ["canonical-table"], size: ["solution"],
  family: ["closed-form"], parameters: ["closed-form", "subgroup"], level: ["retraction", "no-level"],
  "no-level": ["level", "retraction"], multipermutation: ["level", "retraction"], retraction_tower: ["retraction"],
  order: ["permutation-brace"], additive_type: ["permutation-brace"], dehornoy_class: ["permutation-brace"],
  socle_order: ["permutation-brace"], simple: ["quotient"], primitive_level: ["quotient"], covering: ["quotient"],
  self_dual: ["dual"], retractable: ["retraction"],
  cabling: ["dehornoy_class"], brace: ["permutation-brace", "uniconnected"], brace_fingerprint: ["brace", "uniconnected"],
  "brace.brace": ["uniconnected"], "brace.brace_fingerprint": ["brace.brace"], "brace.left_series": ["permutation-brace"],
  "brace.right_series": ["permutation-brace"], "brace.socle_order": ["permutation-brace"],
  "brace.right_nilpotency_class": ["brace.left_nilpotency_class", "brace.right_series"],
};

/** @returns {[string, {id: string, name: string, definition: string}[]][]} */
function allTerms() {
  const nameOf = (/** @type {string} */ id) => (id === "order-size-index" ? "order.size.index" : id.replaceAll("-", " "));
  return [
    ["Words", Object.entries(GLOSSARY).map(([id, definition]) => ({ id, name: nameOf(id), definition }))],
    ["Invariants of a solution", atlas.invariants.map((one) => ({ id: one.key, ...one }))],
    ["Invariants of a brace", atlas.brace_invariants.map((one) => ({ id: `brace.${one.key}`, ...one }))],
  ];
}

/** Words that open their definition. @param {string} id @param {Child} words */
export function term(id, words, label = "") {
  const attributes = { type: "button", class: "term", "data-term": id, "aria-haspopup": "dialog" };
  return element("button", { ...attributes, "aria-label": label || undefined }, words);
}

/** A question mark, beside a name that does something else when clicked. @param {Invariant} invariant */
export function termMark({ key, name }) {
  const mark = term(key, "?", `Definition of ${name}`);
  mark.classList.add("mark");
  return mark;
}

/** A value in words. The two kinds of gap look different, and explain themselves. @param {string} key @param {Value} value */
export function shownValue(key, value) {
  if (value === NOT_COMPUTED) return term("not-computed", element("i", {}, NOT_COMPUTED));
  if (value === null) return term(key === "level" ? "no-level" : "none", "none");
  const words = inWords(key, value);
  if (key === "parameters") return element("span", {}, ...joined(words.split(", ").map((one) => element("span", { class: "unbroken" }, one))));
  return key === "multiplicative_group" ? element("span", {}, ...prose(words)) : words;
}

/** @param {string} id */
function openDefinition(id) {
  const terms = allTerms().flatMap(([, some]) => some);
  const shown = [id, ...(TERMS_USED[id] ?? [])].flatMap((one) => terms.filter((known) => known.id === one));
  byId("definitions").replaceChildren(descriptions(shown.map(({ name, definition }) => [name, prose(definition)])));
  /** @type {HTMLDialogElement} */ (byId("definition")).showModal();
  byId("definition").scrollTo(0, 0);
}

/** Lets a click on a term open its definition, and a click beside the definition close it. */
export function watchTerms() {
  const dialog = /** @type {HTMLDialogElement} */ (byId("definition"));
  const isOutside = (/** @type {MouseEvent} */ { clientX, clientY }) => {
    const { left, right, top, bottom } = dialog.getBoundingClientRect();
    return clientX < left || clientX > right || clientY < top || clientY > bottom;
  };
  // A drag that selects text may end outside, and still counts as a click on the dialog.
  let beganOutside = false;
  dialog.addEventListener("pointerdown", (event) => { beganOutside = isOutside(event); });
  document.addEventListener("click", (event) => {
    const id = event.target instanceof Element && event.target.closest("[data-term]")?.getAttribute("data-term");
    if (id) openDefinition(id);
    if (event.target === dialog && beganOutside && isOutside(event)) dialog.close();
  });
}

/** @returns {View} */
export function termsView() {
  const sections = allTerms().flatMap(([title, terms]) =>
    [element("h2", {}, title), descriptions(terms.map(({ name, definition }) => [name, prose(definition)]))]);
  const hint = element("p", {}, "Wherever a term has a dotted line or a question mark, a click opens its definition. The ",
    link("list", "list"), " filters and sorts by each invariant of a solution.");
  return { title: "Terms", show: () => element("section", { class: "glossary" }, heading("Terms"), hint, ...sections) };
}
