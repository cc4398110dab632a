// The form above the list. It writes the address, and is filled from it.

import { currentAddress, listAddress, replaceAddress } from "./address.js";
import { loadColumn } from "./columns.js";
import { examplesFor } from "./conditions.js";
import { element } from "./dom.js";
import { atlas, invariantCalled, invariantWithKey, shortName } from "./files.js";
import { findRow, loadSolution } from "./records.js";
import { termMark } from "./terms.js";
import { compareValues, inWords } from "./values.js";

/** @import { Invariant } from "./files.js" */

const FILTERS_ALWAYS_SHOWN = ["size", "order", "level"];
const MOST_SUGGESTIONS = 500;
/** In milliseconds. Browsers limit how often the address may change. */
const PAUSE_IN_TYPING = 150;

/** Offers the values that occur. @param {Invariant} invariant @param {HTMLDataListElement} list */
async function suggest({ key }, list) {
  if (list.children.length || key === "label" || key.endsWith("fingerprint")) return;
  const { values, codes } = await loadColumn(key);
  const occurring = [...new Set(codes.subarray(0, atlas.listed))].map((code) => values[code]);
  if (occurring.length > MOST_SUGGESTIONS) return;
  list.replaceChildren(...occurring.sort(compareValues).map((value) => new Option(inWords(key, value))));
}

/** @param {Invariant} invariant */
function filterField(invariant) {
  const { key, type } = invariant;
  const list = element("datalist", { id: `values-${key}` });
  const input = element("input", {
    name: key, id: `filter-${key}`, list: list.id, title: examplesFor(invariant), autocomplete: "off", autocapitalize: "off",
    placeholder: type === "number" ? "any" : examplesFor(invariant), spellcheck: "false",
  });
  // If the column cannot be loaded, the list will say so as soon as it needs it.
  for (const event of ["focus", "pointerenter"]) input.addEventListener(event, () => suggest(invariant, list).catch(() => {}));
  const caption = element("span", {}, element("label", { for: input.id }, shortName(invariant)), termMark(invariant));
  return { input, node: element("div", { class: `field ${type}` }, caption, input, list) };
}

/** @param {string} name @param {string} caption @param {HTMLOptionElement[]} options */
function choiceField(name, caption, options) {
  const select = element("select", { name }, ...options);
  return { select, node: element("label", { class: "field" }, caption, select) };
}

/**
 * Calls `choose` once an option is meant. An arrow key or a letter changes a closed list at each
 * step, so then Enter is waited for.
 * @param {HTMLSelectElement} select @param {(value: string) => void} choose
 */
function whenChosen(select, choose) {
  let isStepping = false;
  function finish() {
    const { value } = select;
    select.value = "";
    if (value) choose(value);
  }
  select.addEventListener("keydown", (event) => {
    isStepping = event.key !== "Enter" && event.key !== " " && !event.altKey;
    if (event.key !== "Enter" || !select.value) return;
    event.preventDefault();
    finish();
  });
  for (const kind of ["keyup", "pointerdown"]) select.addEventListener(kind, () => { isStepping = false; });
  select.addEventListener("change", () => isStepping || finish());
}

/** @param {() => void} goToResults What Enter does, unless the search names one solution. */
export function filterForm(goToResults) {
  const search = element("input", { name: "q", type: "search", autocomplete: "off", autocapitalize: "off", spellcheck: "false" });
  const fields = new Map(atlas.invariants.map((invariant) => [invariant.key, filterField(invariant)]));
  const options = (prefix = "", suffix = "") => atlas.invariants.map(({ key, name }) => new Option(name + suffix, prefix + key));
  const more = choiceField("more", "Filter by", [new Option("any invariant…", ""), ...options()]);
  const sort = choiceField("sort", "Sort by", [new Option("as in the source", ""), ...options(), ...options("-", ", descending")]);
  const boxes = atlas.invariants.map(({ key }) => element("input", { type: "checkbox", name: "columns", value: key }));
  const columns = element("details", {}, element("summary", {}, "Columns"),
    element("div", { class: "boxes" }, ...boxes.map((box) => element("label", {}, box, invariantWithKey(box.value).name))));
  const form = element("form", { role: "search" },
    element("label", { class: "field search" }, "Label, fingerprint, family or name", search),
    ...[...fields.values()].map(({ node }) => node), more.node, sort.node, columns, element("button", { hidden: "" }));

  /** What has been changed in the form, and is not yet in the address. @type {Record<string, ?string>} */
  let pending = {};
  let timer = 0;
  /** Writes the pending changes into the address now. */
  function apply() {
    clearTimeout(timer);
    const [{ path, query }, changes] = [currentAddress(), pending];
    pending = {};
    if (path !== "list" || !Object.keys(changes).length) return;
    for (const setting of [...query.keys()]) {
      const key = invariantCalled(setting)?.key ?? setting;
      if (key !== setting && key in changes) query.delete(setting);
    }
    replaceAddress(listAddress(changes, query));
  }

  form.addEventListener("input", ({ target }) => {
    const { name, value } = /** @type {HTMLInputElement} */ (target);
    if (name === "more") return;
    pending[name] = name === "columns" ? boxes.filter((box) => box.checked).map((box) => box.value).join() : value || null;
    clearTimeout(timer);
    timer = setTimeout(apply, name === "columns" || name === "sort" ? 0 : PAUSE_IN_TYPING);
  });
  const keptFilters = new Set(FILTERS_ALWAYS_SHOWN);
  whenChosen(more.select, (key) => {
    keptFilters.add(key);
    fields.get(key)?.node.removeAttribute("hidden");
    fields.get(key)?.input.focus();
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    apply();
    const [address, isSearch] = [location.hash, document.activeElement === search];
    // The list itself reports a file that is missing.
    const named = isSearch && await findRow(search.value).then((row) => (row < 0 ? null : loadSolution(row))).catch(() => null);
    if (location.hash !== address) return;
    if (named) location.hash = named.id;
    else goToResults();
  });

  return {
    node: form,
    apply,
    /** @param {URLSearchParams} query @param {string[]} shownColumns */
    fill(query, shownColumns) {
      const settings = new Map([...query].map(([setting, value]) => [invariantCalled(setting)?.key ?? setting, value]));
      for (const control of [search, sort.select, ...[...fields.values()].map(({ input }) => input)]) {
        const value = settings.get(control.name) ?? "";
        if (!(control.name in pending) && control.value !== value) control.value = value;
      }
      for (const [key, { node, input }] of fields) {
        node.hidden = !(keptFilters.has(key) || input.value || input === document.activeElement);
      }
      if (!("columns" in pending)) boxes.forEach((box) => { box.checked = shownColumns.includes(box.value); });
    },
  };
}
