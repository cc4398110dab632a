// Building the page. Whatever comes from the data enters it as text nodes, never as markup.

/** @typedef {Node | string | false | null | undefined} Child What is not a node or text is left out. */

/** @param {Child[]} children */
export function present(children) {
  return /** @type {(Node | string)[]} */ (children.filter(Boolean));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Record<string, string | undefined>} attributes @param {Child[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) node.setAttribute(name, value);
  }
  node.append(...present(children));
  return node;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} address @param {Child[]} children */
export function link(address, ...children) {
  return element("a", { href: `#${address}` }, ...children);
}

/** @param {string} text @param {() => void} action */
export function button(text, action) {
  const node = element("button", { type: "button" }, text);
  node.addEventListener("click", action);
  return node;
}

/** The heading of a view, which gets the focus when the view opens. @param {Child[]} children */
export function heading(...children) {
  return element("h1", { tabindex: "-1" }, ...children);
}

/** @param {Child[]} children @param {string} separator */
export function joined(children, separator = ", ") {
  return present(children).flatMap((child, place) => (place > 0 ? [separator, child] : [child]));
}

/** @param {[Child, Child | Child[]][]} entries */
export function descriptions(entries) {
  const pair = (/** @type {(typeof entries)[0]} */ [name, value]) =>
    element("div", {}, element("dt", {}, name), element("dd", {}, ...[value].flat()));
  return element("dl", {}, ...entries.map(pair));
}

/** A table whose headings stay in view. @param {string} name @param {Node[]} headings @param {Node[][]} rows */
export function tablePane(name, headings, rows) {
  const line = (/** @type {Node[]} */ cells) => element("tr", {}, ...cells);
  const table = element("table", {}, element("thead", {}, line(headings)), element("tbody", {}, ...rows.map(line)));
  return element("div", { class: "pane", role: "region", "aria-label": name }, table);
}

/** A heading sticks to the nearest box that scrolls, so only a table that is too wide gets one. */
export function fitPanes() {
  for (const pane of document.querySelectorAll(".pane")) {
    const isWide = pane.scrollWidth > pane.clientWidth;
    pane.classList.toggle("scrolls", isWide);
    if (isWide) pane.setAttribute("tabindex", "0");
    else pane.removeAttribute("tabindex");
  }
}

/** @param {number} count */
export function grouped(count) {
  return count.toLocaleString("en");
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** A sentence of the engine's, with σ_x and 5^24 set as they are meant. @param {string} text */
export function prose(text) {
  const parts = text.replace("p^3", "p³").split(/((?<=[στλ]|\b[XK])_\w|(?<=\d)\^\d+)/);
  return parts.map((part, place) => (place % 2 ? element(part[0] === "_" ? "sub" : "sup", {}, part.slice(1)) : part));
}
