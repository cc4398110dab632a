// The address after # is the whole state: "overview?by=size", "list?size=8&sort=-order&page=2",
// "terms", "brace/NAME", or the name of a solution.

/** @typedef {{path: string, query: URLSearchParams}} Address */
/**
 * A view that has all its data. Only `show` changes the page, so a view that is no longer wanted
 * when its data arrive leaves no trace.
 * @typedef {{title: string, show: () => Element}} View
 */

/** @returns {Address} */
export function currentAddress() {
  const [, path, query] = /** @type {string[]} */ (/^#?([^?]*)\??(.*)$/s.exec(location.hash));
  return { path: new URLSearchParams(`path=${path.replaceAll("&", "%26")}`).get("path") || "overview", query: new URLSearchParams(query) };
}

/**
 * The list with these settings changed, or removed by `null`. It starts at its first page.
 * @param {Record<string, string | number | null>} changes @param {URLSearchParams} [query]
 */
export function listAddress(changes, query) {
  const changed = new URLSearchParams(query);
  changed.delete("page");
  for (const [key, value] of Object.entries(changes)) {
    if (value === null) changed.delete(key);
    else changed.set(key, String(value));
  }
  return `list?${changed}`.replaceAll("%2C", ",").replace(/\?$/, "");
}

/** Goes there without a new entry in the history, as for each letter that is typed. @param {string} address */
export function replaceAddress(address) {
  history.replaceState(history.state, "", `#${address}`);
  dispatchEvent(new Event("hashchange"));
}
