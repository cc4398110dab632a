// From the address to the view.

import { currentAddress } from "./address.js";
import { braceView } from "./brace.js";
import { byId, element, fitPanes, heading } from "./dom.js";
import { explainFailure } from "./failure.js";
import { openAtlas } from "./files.js";
import { listView } from "./list.js";
import { overviewView } from "./overview.js";
import { arriveAtPlace, leavePlace, watchPlaces } from "./places.js";
import { scopeInWords } from "./scope.js";
import { solutionView } from "./solution.js";
import { termsView, watchTerms } from "./terms.js";

/** @import { Address, View } from "./address.js" */

/** @param {Address} address @param {AbortSignal} signal @returns {Promise<View>} */
async function viewAt({ path, query }, signal) {
  await openAtlas();
  byId("scope").replaceChildren(...scopeInWords());
  if (path === "overview") return overviewView(query);
  if (path === "list") return listView(query, signal);
  if (path === "terms") return termsView();
  return path.startsWith("brace/") ? braceView(path.slice("brace/".length), signal) : solutionView(path, signal);
}

/** @param {unknown} error @returns {View} */
function failureView(error) {
  const title = "This cannot be shown";
  const notice = element("p", { id: "failure", class: "notice", role: "alert" }, ...explainFailure(error, route));
  return { title, show: () => element("section", {}, heading(title), notice) };
}

let latestRoute = new AbortController();
/** @type {?string} */
let shownPath = null;

async function route() {
  latestRoute.abort();
  const { signal } = (latestRoute = new AbortController());
  const [address, main] = [currentAddress(), byId("view")];
  leavePlace();
  /** @type {HTMLDialogElement} */ (byId("definition")).close();
  // Nothing of one page may stand under the address of another.
  if (address.path !== shownPath) {
    main.replaceChildren();
    shownPath = null;
  }
  main.setAttribute("aria-busy", "true");
  byId("loading").hidden = false;
  const view = await viewAt(address, signal).catch(failureView);
  if (signal.aborted) return;
  arriveAtPlace(() => {
    const node = view.show();
    if (main.firstChild !== node) main.replaceChildren(node);
    fitPanes();
  }, address.path === shownPath);
  shownPath = address.path;
  document.title = `${view.title} · Atlas of solutions`;
  for (const tab of document.querySelectorAll("header nav a")) {
    tab.setAttribute("aria-current", tab.getAttribute("href") === `#${address.path}` ? "page" : "false");
  }
  main.setAttribute("aria-busy", "false");
  byId("loading").hidden = true;
}

addEventListener("hashchange", route);
addEventListener("resize", fitPanes);
watchPlaces();
watchTerms();
route();
