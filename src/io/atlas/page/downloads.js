// Saving the selection of the list as a file.

import { currentAddress, listAddress } from "./address.js";
import { CATALOGUE_FORMATS, Refusal } from "./catalogue.js";
import { loadColumn, loadLabels, valueAt } from "./columns.js";
import { button, element, grouped } from "./dom.js";
import { explainFailure } from "./failure.js";
import { atlas } from "./files.js";
import { readSolutions } from "./records.js";
import { shownInvariants } from "./results.js";
import { countedSolutions } from "./scope.js";
import { BadSetting, select } from "./selection.js";

/** @import { Invariant } from "./files.js" */
/** @typedef {{rows: Uint32Array, invariants: Invariant[], address: string}} Download */

/** The file is made in memory, and takes about seven bytes for each entry of a table of σ. */
const MOST_ENTRIES_SAVED = 20_000_000;

/** @param {string} name @param {BlobPart[]} parts */
function saveFile(name, parts) {
  const href = URL.createObjectURL(new Blob(parts, { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return name;
}

/**
 * @param {Download} download @param {keyof typeof CATALOGUE_FORMATS} format
 * @param {AbortSignal} signal @param {(done: number) => void} report
 */
async function saveCatalogue({ rows, invariants, address }, format, signal, report) {
  const column = await loadColumn("size");
  const sizes = Array.from(rows, (row) => Number(valueAt(column, row)));
  const tabulated = sizes.filter((size) => size <= atlas.limits.table_size);
  if (format === "GAP" && tabulated.length < rows.length) {
    throw new Refusal(`GAP needs tables, and the selection has ${countedSolutions(rows.length - tabulated.length)} too large for one. YAML and CSV give their formulas.`);
  }
  const entries = tabulated.reduce((sum, size) => sum + size * size, 0);
  if (entries > MOST_ENTRIES_SAVED) {
    throw new Refusal(`These tables have ${grouped(entries)} entries, and a download holds ${grouped(MOST_ENTRIES_SAVED)}. ` +
      "Narrow the selection, or download its labels and run: p3sols list labels.txt -o solutions.yaml");
  }
  const { ending, writer } = CATALOGUE_FORMATS[format];
  const { record, file } = writer({ description: `A selection from an atlas: #${address}`, count: rows.length, invariants });
  let done = 0;
  const records = await readSolutions(rows, (solution, _, place) => {
    if (++done % 100 === 0) report(done);
    return record(solution, place);
  }, signal);
  return saveFile(`solutions.${ending}`, file(records));
}

/** @param {Download} download */
async function saveLabels({ rows }) {
  const labels = await loadLabels();
  const without = rows.filter((row) => labels.indices[row] <= 0).length;
  if (without) throw new Refusal(`The selection has ${countedSolutions(without)} whose label is none or not computed.`);
  return saveFile("labels.txt", [Array.from(rows, (row) => `${labels.at(row)}\n`).join("")]);
}

/**
 * The buttons. They save what the form asks for at the click, even if the table does not show that
 * yet. A download goes on when the view changes, and reports only here.
 * @param {() => void} applyForm Puts what has been typed into the address.
 */
export function downloadPanel(applyForm) {
  let job = new AbortController();
  let addressOfStatus = "";
  const status = element("span", { role: "status" });
  const cancel = button("Cancel", () => job.abort());

  /** @param {keyof typeof CATALOGUE_FORMATS | "Labels"} format */
  async function download(format) {
    applyForm();
    const { query } = currentAddress();
    const address = (addressOfStatus = listAddress({}, query));
    job.abort();
    const own = (job = new AbortController());
    const say = (/** @type {(Node | string)[]} */ ...words) => own === job && status.replaceChildren(...words);
    say("Selecting…");
    cancel.hidden = false;
    try {
      const { rows } = await select(query);
      own.signal.throwIfAborted();
      if (!rows.length) throw new Refusal("The selection is empty.");
      const report = (/** @type {number} */ done) => say(`Writing ${grouped(done)} of ${countedSolutions(rows.length)}…`);
      const wanted = { rows, invariants: shownInvariants(query), address };
      report(0);
      const name = await (format === "Labels" ? saveLabels(wanted) : saveCatalogue(wanted, format, own.signal, report));
      say(`Wrote ${name}, with ${countedSolutions(rows.length)}.`);
    } catch (error) {
      if (own.signal.aborted) say("Cancelled.");
      else say(...(error instanceof Refusal || error instanceof BadSetting ? [error.message] : explainFailure(error, () => download(format))));
    }
    if (own === job) cancel.hidden = true;
  }

  cancel.hidden = true;
  const buttons = /** @type {const} */ (["YAML", "CSV", "GAP", "Labels"]).map((format) => button(format, () => download(format)));
  const node = element("div", { id: "downloads", class: "bar" }, element("span", {}, "Download"), ...buttons, cancel, status);
  return {
    node,
    /** @param {URLSearchParams} query @param {boolean} hasRows */
    update(query, hasRows) {
      node.hidden = !hasRows && cancel.hidden;
      buttons.forEach((one) => { one.disabled = !hasRows; });
      if (cancel.hidden && listAddress({}, query) !== addressOfStatus) status.replaceChildren();
    },
  };
}
