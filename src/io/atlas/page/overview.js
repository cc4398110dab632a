// The counts by size or by order, and by level.

import { listAddress } from "./address.js";
import { loadColumn } from "./columns.js";
import { element, grouped, heading, joined, link, tablePane } from "./dom.js";
import { atlas } from "./files.js";
import { completenessStatement, countedSolutions, isCompleteBy, isOfIndecomposables } from "./scope.js";
import { term } from "./terms.js";
import { NOT_COMPUTED, compareValues, inWords } from "./values.js";

/** @param {string} by */
async function countsTable(by) {
  const [groups, levels] = await Promise.all([loadColumn(by), loadColumn("level")]);
  // The last row and the last column hold the sums.
  const [allGroups, allLevels] = [groups.values.length, levels.values.length];
  const counts = Array.from({ length: allGroups + 1 }, () => new Uint32Array(allLevels + 1));
  for (let row = 0; row < atlas.listed; row++) {
    for (const line of [counts[groups.codes[row]], counts[allGroups]]) {
      line[levels.codes[row]]++;
      line[allLevels]++;
    }
  }
  const occurring = (/** @type {typeof groups} */ { values }, /** @type {(code: number) => number} */ total) =>
    [...values.keys()].filter(total).sort((a, b) => compareValues(values[a], values[b]));
  const shownLevels = occurring(levels, (level) => counts[allGroups][level]);
  const lines = [...occurring(groups, (group) => counts[group][allLevels]), allGroups].map((group) => {
    const name = group === allGroups ? null : inWords(by, groups.values[group]);
    const cells = [allLevels, ...shownLevels].map((level) => {
      const address = listAddress({ [by]: name, level: level === allLevels ? null : inWords("level", levels.values[level]) });
      return element("td", {}, counts[group][level] ? link(address, grouped(counts[group][level])) : element("span", { class: "faint" }, "0"));
    });
    return [element("th", { scope: "row" }, name ?? "all"), ...cells];
  });
  const levelHeadings = shownLevels.map((code) => levels.values[code])
    .map((level) => (level === null ? term("no-level", "no level") : term("level", `level ${level}`)));
  const headings = [term(by, by), term("solution", isOfIndecomposables() ? "indecomposable solutions" : "solutions"), ...levelHeadings];
  return tablePane(`Counts by ${by}`, headings.map((words) => element("th", { scope: "col" }, words)), lines);
}

function gapsInInvariants() {
  const gaps = atlas.invariants.filter(({ key }) => atlas.gaps[key]?.not_computed).map(({ key, name }) =>
    element("span", {}, `${name} for `, link(listAddress({ [key]: NOT_COMPUTED }), countedSolutions(atlas.gaps[key].not_computed))));
  return element("p", { id: "gaps" }, ...(gaps.length
    ? ["Some invariants are ", term("not-computed", NOT_COMPUTED), ": ", ...joined(gaps, "; "), "."]
    : ["Every invariant is computed for every solution."]));
}

/** @param {URLSearchParams} query @returns {Promise<import("./address.js").View>} */
export async function overviewView(query) {
  const claim = atlas.complete_for ?? {};
  const usual = ("order" in claim && !claim.all) || "p" in claim ? "order" : "size";
  const by = ["size", "order"].find((key) => key === query.get("by")) ?? usual;
  const table = await countsTable(by);
  table.id = "counts";
  const choices = ["size", "order"].map((key) =>
    element("a", { href: `#overview?by=${key}`, "aria-current": key === by ? "true" : undefined }, `By ${key}`));
  const meaning = element("p", { id: "meaning" }, ...(isCompleteBy(by)
    ? ["Each row counts all ", ...(isOfIndecomposables() ? [term("indecomposable", "indecomposable"), " "] : []), `solutions of its ${by}.`]
    : [`A row counts only the solutions in this atlas: there may be others of that ${by}.`]));
  const section = element("section", {}, heading("Overview"), completenessStatement(),
    element("nav", { class: "tabs", "aria-label": "Rows of the table" }, ...choices), meaning, table, gapsInInvariants(),
    element("p", {}, "Cite a solution by its ", term("label", "label"), " or its ", term("fingerprint", "fingerprint"), `. Written by p3sols ${atlas.release}.`));
  return { title: "Overview", show: () => section };
}
