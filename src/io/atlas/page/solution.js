// The page of one solution.

import { listAddress } from "./address.js";
import { codeBoxes } from "./code.js";
import { descriptions, element, grouped, heading, joined, link } from "./dom.js";
import { atlas, requireSameAtlas } from "./files.js";
import { LARGEST_IN_CYCLES, inCycles, picture, rowsInCycles } from "./picture.js";
import { FINGERPRINT, LABEL, cleanName, closedFormName, findRow, loadSolution, titleOf } from "./records.js";
import { relativesOf } from "./relatives.js";
import { countedSolutions, scopeInWords } from "./scope.js";
import { searchTest } from "./search.js";
import { shownValue, term } from "./terms.js";
import { typesetFormulas } from "./typeset.js";
import { NOT_COMPUTED, exists } from "./values.js";
import { countRows } from "./verdicts.js";

/** @import { View } from "./address.js" */
/** @import { Child } from "./dom.js" */
/** @import { Invariant } from "./files.js" */
/** @import { Solution } from "./records.js" */

/** @param {string} name @param {string} notice @returns {Promise<View>} */
export async function absentView(name, notice) {
  await requireSameAtlas();
  const section = element("section", {}, heading(name), element("p", { id: "notice", class: "notice" }, notice),
    element("p", {}, "It holds only: ", ...scopeInWords(), ". ", link(listAddress({}), "Go to the list")));
  return { title: name, show: () => section };
}

/** A name that is not computed may belong to a solution that is here. @param {string} name */
async function whyAbsent(name) {
  const isWholeName = LABEL.test(cleanName(name)) || FINGERPRINT.test(cleanName(name));
  const undecided = isWholeName ? countRows((await searchTest(name)).test, undefined) : 0;
  if (!undecided) return "This atlas has no such solution.";
  return `This atlas knows no solution by that name. It may still be here: for ${countedSolutions(undecided)} that could have it, the name is not computed.`;
}

/** @param {Invariant} invariant @param {Solution} solution @returns {Child} */
function factInWords({ key, type }, { facts }) {
  const value = facts[key];
  if (type !== "permutations" || !Array.isArray(value)) return shownValue(key, value);
  if (Number(facts.size) > LARGEST_IN_CYCLES) return `${value.length}, too long to show`;
  return value.map((letters) => inCycles(String(letters))).join(", ") || "id";
}

/** Says why some values are missing, and how to get them. @param {Solution} solution */
function reasonsForGaps({ facts, table }) {
  if (!table) return null;
  const reasons = [
    facts.label === NOT_COMPUTED && "A label takes an enumeration of its order and size, which would have taken long; p3sols atlas --all-labels waits for it.",
    facts.brace_fingerprint === NOT_COMPUTED
      ? "The name and the fingerprint of a brace are found from its addition and multiplication tables. At this order that would have taken long."
      : facts.brace === NOT_COMPUTED && `The name of the brace takes an enumeration of order ${facts.order}, which would have taken long; its fingerprint does not.`,
  ];
  return element("p", { class: "faint" }, ...joined(reasons, " "));
}

/** @param {Solution} solution */
function tablePart({ table }) {
  if (!table) return [];
  const cycles = table.row_of.length <= LARGEST_IN_CYCLES
    ? element("details", {}, element("summary", {}, "The permutations σ in cycles, with points from 0"), ...rowsInCycles(table))
    : element("p", { class: "faint" }, `Cycles are shown up to size ${LARGEST_IN_CYCLES}; the code below has the whole table.`);
  return [element("h2", {}, "Table"), picture(table), cycles];
}

/** @param {string} name @param {AbortSignal} signal @returns {Promise<View>} */
export async function solutionView(name, signal) {
  const row = await findRow(name);
  if (row < 0) return absentView(name, await whyAbsent(name));
  const solution = await loadSolution(row);
  const { facts, formulas, table } = solution;
  const title = titleOf(solution);
  const otherNames = [solution.name, closedFormName(solution)].filter((other) => other !== title);
  const isSaid = (/** @type {Invariant} */ { key }) => facts[key] !== null || (key !== "family" && key !== "parameters");
  const invariants = descriptions(atlas.invariants.filter(isSaid).map((one) => [term(one.key, one.name), factInWords(one, solution)]));
  invariants.id = "facts";
  const section = element("section", {},
    heading(title),
    element("p", { id: "names" }, ...joined([...otherNames, link(solution.id, exists(facts.label) ? "Link to this page" : `#${solution.id}`)], " · ")),
    row >= atlas.listed && element("p", { id: "outside", class: "notice" }, "This solution is not in the list. It has a page because it is a ", term("retraction", "retraction"), " of one that is."),
    !table && element("p", { id: "too-large", class: "notice" },
      `It has ${BigInt(String(facts.size)).toLocaleString("en")} points, and tables are built up to ${grouped(atlas.limits.table_size)}. So it has no picture and no code for GAP, and whatever needs its table is `, shownValue("", NOT_COMPUTED), "."),
    formulas && element("div", { id: "formulas" }, ...typesetFormulas(formulas),
      !formulas.is_own && element("p", { class: "faint" }, "These formulas give an isomorphic solution; the table numbers the points otherwise.")),
    element("div", { class: "columns" },
      element("div", {}, element("h2", {}, "Invariants"), invariants, reasonsForGaps(solution)),
      element("div", {}, element("h2", {}, "Related"), await relativesOf(solution, row, signal), ...tablePart(solution))),
    codeBoxes(solution));
  return { title, show: () => section };
}
