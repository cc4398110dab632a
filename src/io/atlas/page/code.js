// Code that gives GAP and Python a solution.

import { button, element } from "./dom.js";
import { pointsOf } from "./records.js";

/** @import { Solution, Table } from "./records.js" */

/** Longer code would slow the page down, so it is written only when it is asked for. */
const MOST_ENTRIES_UNASKED = 50_000;

/** p3sols reads this code too, and knows the line for τ word for word. @param {Table} table */
function gapCode({ row_of, rows }) {
  const list = (/** @type {string} */ letters) => `[${pointsOf(letters).map((x) => x + 1)}]`;
  return [
    'LoadPackage("YangBaxter");;',
    `sigma := [\n${rows.map(list).join(",\n")}\n]{${list(row_of)}};;`,
    "tau := List([1..Length(sigma)], y -> List([1..Length(sigma)], x -> Position(sigma[sigma[x][y]], x)));;",
    "solution := YB(sigma, tau);\n",
  ].join("\n");
}

/** @param {Solution} solution */
function pythonCode({ table, facts }) {
  if (!table) {
    const literal = (/** @type {unknown} */ value) => (/^\d+$/.test(String(value)) ? value : JSON.stringify(value));
    const settings = Object.entries({ family: facts.family, .../** @type {object} */ (facts.parameters) });
    return `import p3sols\nsolution = p3sols.Solution(${settings.map(([key, value]) => `${key}=${literal(value)}`).join(", ")})\n`;
  }
  const list = (/** @type {string} */ letters) => `[${pointsOf(letters).join(", ")}]`;
  return [
    "import p3sols",
    `rows = [\n${table.rows.map((row) => `    ${list(row)},\n`).join("")}]`,
    `solution = p3sols.Solution([rows[i] for i in ${list(table.row_of)}])\n`,
  ].join("\n");
}

/** @param {string} language @param {() => string} write @param {boolean} isLong */
function codeBox(language, write, isLong) {
  const area = element("textarea", { rows: "7", readonly: "", wrap: "off", spellcheck: "false", "aria-label": `Code for ${language}` });
  area.value = isLong ? "" : write();
  area.placeholder = "The code is long, and is written when you copy it.";
  const copy = button("Copy", async () => {
    area.value ||= write();
    area.select();
    try {
      await navigator.clipboard.writeText(area.value);
      copy.textContent = "Copied";
    } catch {
      copy.textContent = "Selected: now copy it";
    }
  });
  return element("div", { "data-code": language }, element("h2", {}, `In ${language} `, copy), area);
}

/** @param {Solution} solution */
export function codeBoxes(solution) {
  const { table } = solution;
  const isLong = Boolean(table && table.rows.length * table.row_of.length > MOST_ENTRIES_UNASKED);
  const withoutTable = () => element("div", {}, element("h2", {}, "In GAP"),
    element("p", {}, "There is no code: GAP’s YangBaxter package needs the table, and this solution is too large for one."));
  const gap = table ? codeBox("GAP", () => gapCode(table), isLong) : withoutTable();
  return element("div", { class: "columns" }, gap, codeBox("Python", () => pythonCode(solution), isLong));
}
