// Saving the selection of the list as a file.

import { CATALOGUE_FORMATS } from "./catalogue.js";
import { loadColumn, loadLabels, valueAt } from "./columns.js";
import { button, counted, element, grouped } from "./dom.js";
import { explainFailure } from "./failure.js";
import { atlas } from "./files.js";
import { readSolutions } from "./records.js";

/** @import { Invariant } from "./files.js" */
/** @typedef {{rows: Uint32Array, invariants: Invariant[], address: string}} Offer */

/** The file is made in memory, and takes about seven bytes for each entry of a table of σ. */
const MOST_ENTRIES_SAVED = 20_000_000;

/** Why the selection cannot be saved in the way that was asked for. */
class Refusal extends Error {}

/** @param {string} name @param {BlobPart[]} parts */
function saveFile(name, parts) {
  const href = URL.createObjectURL(new Blob(parts, { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return name;
}

/**
 * @param {Offer} offer @param {keyof typeof CATALOGUE_FORMATS} format
 * @param {AbortSignal} signal @param {(done: number) => void} report
 */
async function saveCatalogue({ rows, invariants, address }, format, signal, report) {
  const column = await loadColumn("size");
  const sizes = Array.from(rows, (row) => Number(valueAt(column, row)));
  const tabulated = sizes.filter((size) => size <= atlas.limits.table_size);
  if (format === "GAP" && tabulated.length < rows.length) {
    throw new Refusal(`GAP needs tables, and the selection has ${counted(rows.length - tabulated.length)} too large for one. YAML and CSV give their formulas.`);
  }
  const entries = tabulated.reduce((sum, size) => sum + size * size, 0);
  if (entries > MOST_ENTRIES_SAVED) {
    throw new Refusal(`These tables have ${grouped(entries)} entries, and a download holds ${grouped(MOST_ENTRIES_SAVED)}. ` +
      "Narrow the selection, or download its labels and run: p3sols list labels.txt -o solutions.yaml");
  }
  const { ending, writer } = CATALOGUE_FORMATS[format];
  const { start, record, end } = writer({ description: `A selection from an atlas: #${address}`, count: rows.length, invariants });
  let done = 0;
  const records = await readSolutions(rows, (solution, _, place) => {
    if (++done % 100 === 0) report(done);
    return record(solution, place);
  }, signal);
  return saveFile(`solutions.${ending}`, [start, ...records, end]);
}

/** @param {Offer} offer */
async function saveLabels({ rows }) {
  const labels = await loadLabels();
  const without = rows.filter((row) => labels.indices[row] <= 0).length;
  if (without) throw new Refusal(`The selection has ${counted(without)} whose label is none or not computed.`);
  return saveFile("labels.txt", [Array.from(rows, (row) => `${labels.at(row)}\n`).join("")]);
}

/** The buttons. A download goes on when the view changes, and reports only here. */
export function downloadPanel() {
  /** @type {?Offer} */
  let offered = null;
  let job = new AbortController();
  const status = element("span", { role: "status" });
  const cancel = button("Cancel", () => job.abort());

  /** @param {keyof typeof CATALOGUE_FORMATS | "Labels"} format */
  async function download(format) {
    const offer = /** @type {Offer} */ (offered);
    job.abort();
    const own = (job = new AbortController());
    const say = (/** @type {(Node | string)[]} */ ...words) => own === job && status.replaceChildren(...words);
    const report = (/** @type {number} */ done) => say(`Writing ${grouped(done)} of ${counted(offer.rows.length)}…`);
    report(0);
    cancel.hidden = false;
    try {
      const name = await (format === "Labels" ? saveLabels(offer) : saveCatalogue(offer, format, own.signal, report));
      say(`Wrote ${name}, with ${counted(offer.rows.length)}.`);
    } catch (error) {
      if (own.signal.aborted) say("Cancelled.");
      else say(...(error instanceof Refusal ? [error.message] : explainFailure(error, () => download(format))));
    }
    if (own === job) cancel.hidden = true;
  }

  cancel.hidden = true;
  const buttons = /** @type {const} */ (["YAML", "CSV", "GAP", "Labels"]).map((format) => button(format, () => download(format)));
  const node = element("div", { id: "downloads", class: "bar" }, element("span", {}, "Download"), ...buttons, cancel, status);
  return {
    node,
    /** @param {?Offer} offer */
    offer(offer) {
      offered = offer;
      node.hidden = !offer?.rows.length && cancel.hidden;
      buttons.forEach((one) => { one.disabled = !offer?.rows.length; });
      if (cancel.hidden) status.replaceChildren();
    },
  };
}
