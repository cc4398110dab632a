// One page of the list, as a table.

import { listAddress } from "./address.js";
import { loadColumn, loadLabels, valueAt } from "./columns.js";
import { element, link, tablePane } from "./dom.js";
import { atlas, invariantCalled, invariantWithKey, shortName } from "./files.js";
import { cleanName, hasNamesFromFiles, readSolutions, titleOf } from "./records.js";
import { chosenColumns, sortingOf } from "./selection.js";
import { shownValue, termMark } from "./terms.js";
import { exists } from "./values.js";

/** @import { Invariant } from "./files.js" */

/**
 * The columns that were chosen; or else the usual ones, and all that the list filters or sorts by.
 * A setting that cannot be read is passed over, so that the choice outlasts a slip.
 * @param {URLSearchParams} query
 */
export function shownInvariants(query) {
  const chosen = chosenColumns(query)?.map((word) => invariantCalled(word)?.key);
  const isFamily = (/** @type {string} */ family) => family.toLowerCase() === cleanName(query.get("q") ?? "").split(/ ?\(/)[0];
  const hasClosedForms = atlas.gaps.family?.none === 0 || query.get("family") || atlas.families.some(isFamily);
  const usual = ["size", "order", "level", "additive_type", ...(hasClosedForms ? ["family", "parameters"] : [])];
  const inUse = [...query].filter(([, value]) => value).map(([setting]) => invariantCalled(setting)?.key);
  const keys = chosen ?? [...usual, ...inUse, invariantCalled(query.get("sort")?.replace(/^-/, "") ?? "")?.key];
  return atlas.invariants.filter(({ key }) => key === "label" || keys.includes(key));
}

/**
 * For each row, the link to its page, and its name and fingerprint if they are wanted. A label takes
 * only the columns, and anything else the row's own record.
 * @param {Uint32Array} rows @param {AbortSignal} signal
 */
export async function namesOfRows(rows, signal, needsRecords = false) {
  const labels = await loadLabels();
  const inFull = rows.filter((row) => needsRecords || !exists(labels.at(row)));
  const records = new Map(await readSolutions(inFull, (solution, row) =>
    /** @type {const} */ ([row, { id: solution.id, title: titleOf(solution), name: solution.name, fingerprint: solution.facts.fingerprint }]), signal));
  return Array.from(rows, (row) => {
    const label = labels.at(row);
    const { id, title, name = null, fingerprint = null } = records.get(row) ?? { id: String(label), title: String(label), name: null, fingerprint: null };
    return { anchor: link(id, title), label, name, fingerprint };
  });
}

/** @param {Invariant} invariant @param {URLSearchParams} query */
function sortingHeading(invariant, query) {
  const [{ key, type }, name] = [invariant, shortName(invariant)];
  const sorting = sortingOf(query);
  const state = sorting?.key === key ? (sorting.descends ? "descending" : "ascending") : undefined;
  const words = type === "permutations" ? `number of ${name}` : name;
  const toggle = link(listAddress({ sort: state === "ascending" ? `-${key}` : key }, query), words);
  toggle.dataset.place = `sort ${key}`;
  return element("th", { scope: "col", "aria-sort": state }, toggle, termMark(invariant));
}

/** @param {Uint32Array} rows @param {Invariant[]} invariants @param {URLSearchParams} query @param {AbortSignal} signal */
export async function resultsTable(rows, invariants, query, signal) {
  const others = invariants.filter(({ key }) => key !== "label");
  const [names, ...columns] = await Promise.all([
    namesOfRows(rows, signal, hasNamesFromFiles() || others.some(({ key }) => key === "fingerprint")),
    ...others.map(({ key }) => (key === "fingerprint" ? null : loadColumn(key))),
  ]);
  const showsNames = names.some(({ label, name }) => exists(label) && name);
  const lines = names.map(({ anchor, label, name, fingerprint }, place) => [
    element("th", { scope: "row" }, anchor, !exists(label) && element("small", {}, "label: ", shownValue("label", label))),
    ...(showsNames ? [element("td", {}, name)] : []),
    ...others.map(({ key }, number) => {
      const column = columns[number];
      return element("td", { "data-key": key }, shownValue(key, column ? valueAt(column, rows[place]) : fingerprint));
    }),
  ]);
  const headings = [invariantWithKey("label"), ...others].map((invariant) => sortingHeading(invariant, query));
  if (showsNames) headings.splice(1, 0, element("th", { scope: "col" }, "name"));
  const pane = tablePane("Solutions", headings, lines);
  // The keyboard goes from link to link; the headings have the definitions.
  for (const word of pane.querySelectorAll("tbody .term")) word.setAttribute("tabindex", "-1");
  return pane;
}
