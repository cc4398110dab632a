// The list: its form, what was found, and the pages.

import { listAddress } from "./address.js";
import { element, grouped, heading, joined, link, present } from "./dom.js";
import { downloadPanel } from "./downloads.js";
import { atlas, invariantCalled, requireSameAtlas } from "./files.js";
import { filterForm } from "./filters.js";
import { pager } from "./pager.js";
import { findRow, loadSolution, titleOf } from "./records.js";
import { resultsTable, shownInvariants } from "./results.js";
import { countedSolutions, scopeInWords } from "./scope.js";
import { BadSetting, LAYOUT_SETTINGS, select } from "./selection.js";
import { term } from "./terms.js";
import { countRows } from "./verdicts.js";

/** @import { View } from "./address.js" */
/** @import { Child } from "./dom.js" */
/** @import { Selection } from "./selection.js" */

const PAGE_LENGTH = 100;

/** Builds the parts that outlast a change of the settings, so that typing is not disturbed. */
function buildFrame() {
  const [matches, remarks, results] = [element("p", { id: "matches", role: "status" }), element("div", { id: "remarks" }), element("div", { id: "results" })];
  let isTableWanted = false;
  const focusTable = () => /** @type {?HTMLElement} */ (results.querySelector("tbody a"))?.focus();
  const form = filterForm(() => {
    isTableWanted = document.querySelector("[aria-busy=true]") !== null;
    if (!isTableWanted) focusTable();
  });
  const [pagers, downloads] = [[pager("above"), pager("below")], downloadPanel(form.apply)];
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
async function whyEmpty({ filters, undecided }, query) {
  await requireSameAtlas();
  const [alone, open] = [true, undefined].map((verdict) => filters.map(({ test }) => countRows(test, verdict)));
  const admitsNone = filters.map((_, place) => alone[place] + open[place] === 0);
  const cause = !filters.length ? "The source of this atlas had no solutions."
    : undecided.size ? "This atlas cannot tell: some solutions may pass, but what that takes is not computed."
    : admitsNone.includes(true) ? "No solution in this atlas passes the filter in bold."
    : `Each filter ${alone.includes(0) ? "may admit" : "admits"} some solutions, but none passes them all.`;
  const items = filters.map(({ setting, words }, place) => element("li", {}, element(admitsNone[place] ? "b" : "span", {}, words),
    `: ${countedSolutions(alone[place])} on its own${open[place] ? `, and ${grouped(open[place])} undecided` : ""}. `,
    link(listAddress({ [setting]: null }, query), "Remove")));
  const namesParameters = filters.some(({ words }) => /ε|eps/.test(words));
  const row = await findRow(query.get("q") ?? "");
  const named = row >= 0 && await loadSolution(row);
  return element("div", { id: "empty", class: "notice" }, element("p", {}, cause), element("ul", {}, ...items),
    named && element("p", {}, link(named.id, titleOf(named)), " has a page, but is not in this list."),
    namesParameters && element("p", {}, "A class goes by the parameters of its representative. For a repeat, p3sols list --all-eps names them."),
    element("p", {}, "The atlas holds only: ", ...scopeInWords(), "."));
}

/** @param {Selection} selection @param {URLSearchParams} query */
function undecidedRemarks({ undecided }, query) {
  return [...undecided].map(([{ setting, words }, count]) => element("p", { class: "notice" },
    `Left out: ${countedSolutions(count)} for which “${words}” is undecided, as what it needs is `, term("not-computed", "not computed"), ". ",
    invariantCalled(setting) && link(listAddress({ [setting]: "not computed" }, query), "List them")));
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
  const undecided = [...selection.undecided.values()].reduce((sum, count) => sum + count, 0);
  const matches = countedSolutions(rows.length) + (undecided ? `, and ${grouped(undecided)} undecided` : "") + (pages > 1 ? `, page ${grouped(page)} of ${grouped(pages)}` : "");
  return { matches, remarks, table, page, pages };
}

/** @param {URLSearchParams} query @param {AbortSignal} signal @returns {Promise<View>} */
export async function listView(query, signal) {
  const found = await findResults(query, signal).catch(async (error) => {
    if (!(error instanceof BadSetting)) throw error;
    if (error.setting === "covers") await requireSameAtlas();
    const remedy = link(listAddress({ [error.setting]: null }, query), "Remove it");
    const remarks = [element("p", { id: "refusal", class: "notice" }, `${error.message} `, remedy, " · ", link("list", "Start afresh"))];
    return { matches: "A setting cannot be read", remarks, table: null, page: 1, pages: 1 };
  });
  function show() {
    const frame = (listFrame ??= buildFrame());
    frame.form.fill(query, shownInvariants(query).map(({ key }) => key));
    frame.matches.textContent = found.matches;
    frame.remarks.replaceChildren(...present(found.remarks));
    frame.pagers.forEach((one) => one.update(query, found.page, found.pages));
    frame.downloads.update(query, Boolean(found.table));
    frame.setTable(found.table);
    return frame.node;
  }
  return { title: "Solutions", show };
}
