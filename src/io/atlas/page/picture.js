// The table of σ, as a picture and in cycles.

import { element, grouped, joined, prose } from "./dom.js";
import { pointsOf } from "./records.js";

/** @import { Table } from "./records.js" */

/** A larger picture would not fit a phone's memory, and shows only some rows and columns. */
const MOST_PIXELS_ACROSS = 1024;
export const LARGEST_IN_CYCLES = 128;

/** @param {Table} table */
export function picture(table) {
  const [order, rowOf] = [pointsOf(table.order), pointsOf(table.row_of)];
  /** @type {number[]} */
  const colourOf = new Array(order.length);
  order.forEach((point, place) => { colourOf[point] = table.colours[place]; });
  const step = Math.ceil(order.length / MOST_PIXELS_ACROSS);
  const shown = order.filter((_, place) => place % step === 0);
  const image = new ImageData(shown.length, shown.length);
  const pixels = new DataView(image.data.buffer);
  shown.forEach((x, i) => {
    const row = pointsOf(table.rows[rowOf[x]]);
    shown.forEach((y, j) => pixels.setUint32(4 * (i * shown.length + j), colourOf[row[y]] * 256 + 255));
  });
  const side = String(shown.length);
  const canvas = element("canvas", { width: side, height: side, role: "img", "aria-label": "The table of σ" });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  const caption = "Row x, column y has the colour of σ_x(y). Points are sorted by their class in the retraction, and each class has one hue.";
  const sample = step > 1 && ` Only one row and column in ${grouped(step)} is drawn.`;
  return element("figure", {}, canvas, element("figcaption", {}, ...prose(caption), sample));
}

/** @param {string} letters A permutation as it is stored. */
export function inCycles(letters) {
  const [images, seen] = [pointsOf(letters), new Set()];
  const cycles = images.map((image, start) => {
    const cycle = [];
    for (let x = start; !seen.has(x); x = images[x]) {
      seen.add(x);
      cycle.push(x);
    }
    return cycle.length > 1 ? `(${cycle.join(" ")})` : "";
  });
  return cycles.join("") || "id";
}

/** A line for each distinct σ_x. @param {Table} table */
export function rowsInCycles({ rows, row_of }) {
  const rowOf = pointsOf(row_of);
  const sigma = (/** @type {number} */ x) => element("span", {}, "σ", element("sub", {}, String(x)));
  return rows.map((row, number) => {
    const points = [...rowOf.keys()].filter((x) => rowOf[x] === number);
    return element("p", { class: "cycles" }, ...joined([...points.map(sigma), inCycles(row)], " = "));
  });
}
