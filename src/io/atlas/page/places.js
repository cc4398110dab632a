// Where the reader was in each entry of the history, so that Back returns there. The browser cannot
// do that itself: when it tries, the view has not been built yet.

/** @typedef {{top: number, panes: number[][], opened: boolean[], focus: ?[string, number]}} Place */

const PLACES_KEY = "p3sols atlas places";
const MOST_PLACES = 200;

/** @returns {Map<string, Place>} */
function storedPlaces() {
  try {
    return new Map(JSON.parse(sessionStorage.getItem(PLACES_KEY) ?? "[]"));
  } catch {
    // Without storage, places last until the page is left.
    return new Map();
  }
}

const places = storedPlaces();
/** The entry whose view is on the page, if any is. @type {?string} */
let shownEntry = null;
/** A click does not always give a link the focus, and following the link may take it away. @type {?Element} */
let lastUsed = null;

const allInMain = (/** @type {string} */ selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(`main :is(${selector})`)]);
const controls = () => allInMain("a, button, input, select, summary, textarea");

/** What a control is known by when the view is built again. @param {HTMLElement} control */
function controlName(control) {
  return control.dataset.place ?? control.getAttribute("href") ?? control.getAttribute("name") ?? control.tagName;
}

/** @returns {Place} */
function currentPlace() {
  const used = controls().find((control) => control === lastUsed);
  const alike = controls().filter((control) => used && controlName(control) === controlName(used));
  return {
    top: scrollY,
    panes: allInMain(".pane").map((pane) => [pane.scrollLeft, pane.scrollTop]),
    opened: allInMain("details").map((details) => details.hasAttribute("open")),
    focus: used ? [controlName(used), alike.indexOf(used)] : null,
  };
}

/** @param {Place["focus"]} focus */
function refocus(focus) {
  const control = focus && controls().filter((one) => controlName(one) === focus[0])[focus[1]];
  control?.focus({ preventScroll: true });
  if (document.activeElement !== control) allInMain("h1")[0]?.focus({ preventScroll: true });
}

function currentEntry() {
  if (!history.state?.entry) history.replaceState({ entry: `${Date.now()} ${Math.random()}` }, "");
  return /** @type {string} */ (history.state.entry);
}

function keepPlace() {
  if (!shownEntry) return;
  places.delete(shownEntry);
  places.set(shownEntry, currentPlace());
  if (places.size > MOST_PLACES) places.delete([...places.keys()][0]);
}

/** Notes the place in the view that is being left. */
export function leavePlace() {
  if (shownEntry === currentEntry()) return;
  keepPlace();
  shownEntry = null;
}

/**
 * Lets `change` put a view on the page, and then puts the reader where they should be.
 * @param {() => void} change @param {boolean} isSameView Whether only its settings have changed.
 */
export function arriveAtPlace(change, isSameView) {
  const [before, entry] = [currentPlace(), currentEntry()];
  const known = entry === shownEntry ? before : places.get(entry);
  shownEntry = entry;
  change();
  if (known) {
    allInMain("details").forEach((details, place) => details.toggleAttribute("open", Boolean(known.opened[place])));
    allInMain(".pane").forEach((pane, place) => pane.scrollTo(known.panes[place]?.[0] ?? 0, known.panes[place]?.[1] ?? 0));
    if (known !== before || document.activeElement === document.body) refocus(known.focus);
    scrollTo(0, known.top);
  } else if (isSameView) {
    allInMain(".pane").forEach((pane, place) => pane.scrollTo(before.panes[place]?.[0] ?? 0, 0));
    // Other rows are read from their top, so the pager below hands over to the one above.
    refocus(before.focus && [before.focus[0].replace(/ below$/, " above"), before.focus[1]]);
    const start = allInMain("#matches")[0]?.getBoundingClientRect().top ?? 0;
    if (start < 0) scrollBy(0, start);
  } else {
    refocus(null);
    scrollTo(0, 0);
  }
}

export function watchPlaces() {
  history.scrollRestoration = "manual";
  for (const kind of ["focusin", "click"]) {
    document.addEventListener(kind, ({ target }) => {
      const control = target instanceof Element && target.closest("a, button, input, select, summary, textarea, h1");
      if (control && !control.closest("dialog")) lastUsed = control;
    }, true);
  }
  addEventListener("pagehide", () => {
    keepPlace();
    try {
      sessionStorage.setItem(PLACES_KEY, JSON.stringify([...places]));
    } catch {
      // Without storage the places are lost, which does no harm.
    }
  });
}
