// Solutions as a catalogue in YAML, CSV or GAP, with the keys that p3sols itself writes and reads.

import { pointsOf } from "./records.js";

/** @import { Invariant } from "./files.js" */
/** @import { Solution, Table } from "./records.js" */
/** @typedef {Record<string, unknown>} Fields */
/**
 * @typedef {object} Writer
 * @property {(solution: Solution, place: number) => string} record
 * @property {(records: string[]) => string[]} file Returns the whole text, in pieces.
 */
/** @typedef {{description: string, count: number, invariants: Invariant[]}} Plan Records have those invariants too. */

/** Says why the selection cannot be saved in the way that was asked for. */
export class Refusal extends Error {}

const RECORD_KEYS = ["label", "family", "parameters", "size", "order", "level", "additive_type", "fingerprint"];
const LEFT_OUT_IF_NONE = ["label", "family", "parameters"];

/** `sigma[x][y]` = σ_x(y) and `tau[y][x]` = τ_y(x), which is σ_z⁻¹(x) for z = σ_x(y). @param {Table} table */
function bothTables(table) {
  const [rows, rowOf] = [table.rows.map(pointsOf), pointsOf(table.row_of)];
  const inverses = rows.map((row) => {
    const inverse = row.slice();
    row.forEach((image, y) => { inverse[image] = y; });
    return inverse;
  });
  const sigma = rowOf.map((row) => rows[row]);
  return { sigma, tau: rowOf.map((_, y) => sigma.map((row, x) => inverses[rowOf[row[y]]][x])) };
}

/** @param {Plan} plan */
function furtherKeys({ invariants }) {
  return invariants.filter(({ key, type }) => type !== "permutations" && !RECORD_KEYS.includes(key)).map(({ key }) => key);
}

/** Gives our keys but the tables, and but those that the user's own replace. Formulas come only where they stand in for those. @param {Solution} solution @param {Plan} plan */
function fieldsOf({ facts, formulas, table, own_keys }, plan) {
  const keys = [...RECORD_KEYS, ...furtherKeys(plan)]
    .filter((key) => (facts[key] !== null || !LEFT_OUT_IF_NONE.includes(key)) && !own_keys.some((own) => own.key === key));
  return /** @type {Fields} */ ({ ...Object.fromEntries(keys.map((key) => [key, facts[key]])), ...(!table && { formulas: formulas?.record }) });
}

/** @param {Plan} plan @returns {Fields} */
function headerOf({ description }) {
  return { format: "p3sols catalogue", version: 1, contents: "solutions", description, complete_for: null };
}

/** @param {Plan} plan @returns {Writer} */
function yamlWriter(plan) {
  const lines = (/** @type {Fields} */ fields) => Object.entries(fields).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  return {
    record(solution) {
      const tables = Object.entries(solution.table ? bothTables(solution.table) : {});
      const rows = tables.flatMap(([key, table]) => [`${key}:`, ...table.map((/** @type {number[]} */ row) => `- [${row.join(", ")}]`)]);
      return `- ${[...lines(fieldsOf(solution, plan)), ...solution.own_keys.map(({ yaml }) => yaml), ...rows].join("\n  ")}\n`;
    },
    file: (records) => [`${lines(headerOf(plan)).join("\n")}\nsolutions:\n`, ...records, `count: ${plan.count}\n`],
  };
}

/** The first record also has the header, and the last the count. @param {Plan} plan @returns {Writer} */
function csvWriter(plan) {
  const columns = [...RECORD_KEYS, "formulas", "sigma", "tau", "catalogue", "count", ...furtherKeys(plan)];
  const cell = (/** @type {unknown} */ value) => {
    const text = typeof value === "string" ? value : value === null || value === undefined ? "" : JSON.stringify(value);
    return /[,";]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  /** The user's own cells of each record, by their headings. @type {Map<string, string>[]} */
  const ownCells = [];
  return {
    record(solution, place) {
      const own = (ownCells[place] = new Map(solution.own_keys.map((one) => [one.heading, one.cell])));
      const taken = ["catalogue", "count"].find((key) => own.has(key));
      if (taken) throw new Refusal(`A record has the key “${taken}”, which CSV needs for the catalogue itself. Download YAML or GAP.`);
      /** @type {Fields} */
      const fields = { ...fieldsOf(solution, plan), ...(solution.table && bothTables(solution.table)) };
      if (place === 0) fields.catalogue = headerOf(plan);
      if (place === plan.count - 1) fields.count = plan.count;
      return columns.map((key) => cell(own.get(key) ?? fields[key])).join();
    },
    file(records) {
      const further = [...new Set(ownCells.flatMap((own) => [...own.keys()]))].filter((heading) => !columns.includes(heading));
      const lines = records.map((record, place) => `${[record, ...further.map((heading) => cell(ownCells[place].get(heading)))]}\n`);
      return [`${[...columns, ...further].map(cell)}\n`, ...lines];
    },
  };
}

/** @param {Fields} fields @returns {string[]} */
function gapAssignments(fields) {
  /** @type {(value: unknown, key: string) => string} */
  const literal = (value, key) => {
    if (value === null) return "fail";
    if (Array.isArray(value)) return `[${value.map((member) => literal(member, key)).join(", ")}]`;
    if (typeof value === "object") return `rec(${gapAssignments(/** @type {Fields} */ (value)).join(", ")})`;
    // A long integer is stored as a string.
    return /^\d+$/.test(String(value)) && !key.endsWith("fingerprint") ? String(value) : JSON.stringify(value);
  };
  return Object.entries(fields).map(([key, value]) => `${key} := ${literal(value, key)}`);
}

/** Points count from 1. Every solution must have a table. @param {Plan} plan @returns {Writer} */
function gapWriter(plan) {
  const matrix = (/** @type {number[][]} */ table) => table.map((row) => `        [${row.map((x) => x + 1).join(", ")}]`).join(",\n");
  return {
    record(solution, place) {
      const tables = Object.entries(bothTables(/** @type {Table} */ (solution.table))).map(([key, table]) => `${key} := [\n${matrix(table)}\n      ]`);
      const all = [...gapAssignments(fieldsOf(solution, plan)), ...solution.own_keys.map(({ gap }) => gap), ...tables].join(",\n      ");
      return `    rec(\n      ${all}\n    )${place < plan.count - 1 ? "," : ""}\n`;
    },
    file: (records) => [
      `catalogue := rec(\n  ${gapAssignments(headerOf(plan)).join(",\n  ")},\n  solutions := [\n`,
      ...records,
      `  ],\n  count := ${plan.count}\n);;\n`,
      "if not IsBound(TablesOnly) then\n",
      '  LoadPackage("YangBaxter", false);;\n',
      "  solutions := List(catalogue.solutions, s -> YB(s.sigma, s.tau));;\n",
      "fi;\n",
    ],
  };
}

export const CATALOGUE_FORMATS = {
  YAML: { ending: "yaml", writer: yamlWriter },
  CSV: { ending: "csv", writer: csvWriter },
  GAP: { ending: "g", writer: gapWriter },
};
