// The page of one permutation brace, by its name or its fingerprint.

import { listAddress } from "./address.js";
import { loadColumn, valueAt } from "./columns.js";
import { descriptions, element, grouped, heading, joined, link } from "./dom.js";
import { atlas } from "./files.js";
import { FINGERPRINT, cleanName, loadBrace } from "./records.js";
import { namesOfRows } from "./results.js";
import { countedSolutions } from "./scope.js";
import { select } from "./selection.js";
import { absentView } from "./solution.js";
import { shownValue, term } from "./terms.js";
import { exists } from "./values.js";

const MOST_SOLUTIONS_NAMED = 100;

/** @param {string} name */
async function fingerprintOfBrace(name) {
  if (FINGERPRINT.test(name)) return name;
  const [names, fingerprints] = await Promise.all([loadColumn("brace"), loadColumn("brace_fingerprint")]);
  const row = names.codes.indexOf(names.values.indexOf(name));
  return row < 0 ? null : String(valueAt(fingerprints, row));
}

/** @param {string} name @param {AbortSignal} signal @returns {Promise<import("./address.js").View>} */
export async function braceView(name, signal) {
  const fingerprint = await fingerprintOfBrace(cleanName(name));
  const facts = fingerprint && await loadBrace(fingerprint);
  if (!facts) return absentView(`Brace ${name}`, "This atlas has no such brace, or has not computed its name.");
  const title = `Brace ${exists(facts.brace) ? facts.brace : fingerprint}`;
  const { rows } = await select(new URLSearchParams({ brace_fingerprint: fingerprint }));
  const names = await namesOfRows(rows.subarray(0, MOST_SOLUTIONS_NAMED), signal);
  const invariants = descriptions(atlas.brace_invariants.map(({ key, name }) => [term(`brace.${key}`, name), shownValue(key, facts[key])]));
  invariants.id = "facts";
  const searched = atlas.limits.brace_search_order;
  const reasons = [
    Number(facts.order) > searched && `What takes a search is computed for braces up to order ${grouped(searched)}; the command p3sols braces has the rest.`,
    !exists(facts.brace) && `Its name takes an enumeration of order ${facts.order}, which would have taken long.`,
  ];
  const section = element("section", {}, heading(title),
    element("p", {}, "The ", term("permutation-brace", "permutation brace"), " of ", link(listAddress({ brace_fingerprint: fingerprint }), `${countedSolutions(rows.length)} in the list`), "."),
    element("p", { id: "members" }, ...joined([...names.map(({ anchor }) => anchor), rows.length > names.length && "…"])),
    element("h2", {}, "Invariants"), invariants, element("p", { class: "faint" }, ...joined(reasons, " ")));
  return { title, show: () => section };
}
