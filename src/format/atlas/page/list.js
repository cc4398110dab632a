// The list: its form, what was found, and the pages.

import { listAddress } from "./address.js";
import { BadSetting } from "./conditions.js";
import { counted, element, grouped, heading, joined, link, present } from "./dom.js";
import { downloadPanel } from "./downloads.js";
import { atlas } from "./files.js";
import { filterForm } from "./filters.js";
import { pager } from "./pager.js";
import { findRow, loadSolution, titleOf } from "./records.js";
import { resultsTable, shownInvariants } from "./results.js";
import { scopeInWords } from "./scope.js";
import { LAYOUT_SETTINGS, countRows, select } from "./selection.js";
import { term } from "./terms.js";

/** @import { View } from "./address.js" */
/** @import { Child } from "./dom.js" */
/** @import { Selection } from "./selection.js" */

const PAGE_LENGTH = 100;

/** The parts that outlast a change of the settings, so that typing is not disturbed. */
function buildFrame() {
  const [matches, remarks, results] = [element("p", { id: "matches", role: "status" }), element("div", { id: "remarks" }), element("div", { id: "results" })];
  let isTableWanted = false;
  const focusTable = () => /** @type {?HTMLElement} */ (results.querySelector("tbody a"))?.focus();
  const form = filterForm(() => {
    isTableWanted = document.querySelector("[aria-busy=true]") !== null;
    if (!isTableWanted) focusTable();
  });
  const [pagers, downloads] = [[pager("above"), pager("below")], downloadPanel()];
  const node = element("section", {}, heading("Solutions"), form.node, matches, remarks, downloads.node, pagers[0].node, results, pagers[1].node);
  /** @param {Child} table */
  function setTable(table) {
    results.replaceChildren(...present([table]));
    if (isTableWanted) queueMicrotask(focusTable);
    isTableWanted = false;
  }
  return { node, form, matches, remarks, pagers, downloads, setTable };
}

/** @type {ReturnType<typeof buildFrame> | undefined} */
let listFrame;

/** @param {URLSearchParams} query */
function clearingLink(query) {
  const layout = new URLSearchParams([...query].filter(([setting]) => LAYOUT_SETTINGS.includes(setting)));
  return link(listAddress({}, layout), "Clear all filters");
}

/** @param {Selection} selection @param {URLSearchParams} query */
async function whyEmpty({ filters }, query) {
  const alone = filters.map(({ test }) => countRows(test, true));
  const cause = !filters.length ? "The source of this atlas had no solutions."
    : alone.includes(0) ? "No solution in this atlas passes the filter in bold." : "Each filter admits some solutions, but none passes them all.";
  const items = filters.map(({ setting, words }, place) => element("li", {}, element(alone[place] ? "span" : "b", {}, words),
    `: ${counted(alone[place])} on its own. `, link(listAddress({ [setting]: null }, query), "Remove")));
  const row = await findRow(query.get("q") ?? "");
  const named = row >= 0 && await loadSolution(row);
  return element("div", { id: "empty", class: "notice" }, element("p", {}, cause), element("ul", {}, ...items),
    named && element("p", {}, link(named.id, titleOf(named)), " has a page, but is not in this list."),
    element("p", {}, "The atlas holds only: ", ...scopeInWords(), "."));
}

/** @param {Selection} selection @param {URLSearchParams} query */
function undecidedRemarks({ undecided }, query) {
  return [...undecided].map(([{ setting, words }, count]) => element("p", { class: "notice" },
    `Left out: ${counted(count)} for which “${words}” is undecided, as what it needs is `, term("not-computed", "not computed"), ". ",
    setting !== "covers" && link(listAddress({ [setting]: "not computed" }, query), "List them")));
}

/** @param {URLSearchParams} query @param {AbortSignal} signal */
async function findResults(query, signal) {
  const [selection, invariants] = [await select(query), shownInvariants(query)];
  const { rows, filters } = selection;
  const pages = Math.max(1, Math.ceil(rows.length / PAGE_LENGTH));
  const page = Math.min(Math.max(parseInt(query.get("page") ?? "") || 1, 1), pages);
  const onPage = rows.subarray((page - 1) * PAGE_LENGTH, page * PAGE_LENGTH);
  const table = rows.length > 0 && await resultsTable(onPage, invariants, query, signal);
  const inForce = filters.length > 0 &&
    element("p", {}, `Of ${grouped(atlas.listed)}, those with: `, ...joined(filters.map(({ words }) => words), "; "), ". ", clearingLink(query));
  const remarks = [inForce, ...undecidedRemarks(selection, query), !table && await whyEmpty(selection, query)];
  const matches = counted(rows.length) + (pages > 1 ? `, page ${grouped(page)} of ${grouped(pages)}` : "");
  return { matches, remarks, table, page, pages, offer: { rows, invariants, address: listAddress({}, query) } };
}

/** @param {URLSearchParams} query @param {AbortSignal} signal @returns {Promise<View>} */
export async function listView(query, signal) {
  const found = await findResults(query, signal).catch((error) => {
    if (!(error instanceof BadSetting)) throw error;
    const remedy = link(listAddress({ [error.setting]: null }, query), "Remove it");
    const remarks = [element("p", { id: "refusal", class: "notice" }, `${error.message} `, remedy, " · ", link("list", "Start afresh"))];
    return { matches: "A setting cannot be read", remarks, table: null, page: 1, pages: 1, offer: null };
  });
  function show() {
    const frame = (listFrame ??= buildFrame());
    frame.form.fill(query, found.offer?.invariants.map(({ key }) => key) ?? []);
    frame.matches.textContent = found.matches;
    frame.remarks.replaceChildren(...present(found.remarks));
    frame.pagers.forEach((one) => one.update(query, found.page, found.pages));
    frame.downloads.offer(found.offer);
    frame.setTable(found.table);
    return frame.node;
  }
  return { title: "Solutions", show };
}
