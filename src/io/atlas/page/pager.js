// Moving among the pages of the list. The controls last, so they keep the focus from page to page.

import { listAddress } from "./address.js";
import { element, grouped } from "./dom.js";

/** @param {string} place "above" or "below" the table. */
export function pager(place) {
  const [first, previous, next, last] = ["First", "Previous", "Next", "Last"]
    .map((words) => element("a", { role: "link", tabindex: "0", "data-place": `${words} ${place}` }, words));
  const number = element("input", { type: "number", min: "1", required: "", "aria-label": "Page", "data-place": `page ${place}` });
  const total = element("span");
  const jump = element("form", {}, "Page ", number, total, element("button", { "data-place": `Go ${place}` }, "Go"));
  const node = element("nav", { class: "pager bar", "aria-label": `Pages, ${place} the table` }, first, previous, jump, next, last);
  let addressOf = (/** @type {number} */ page) => String(page);
  jump.addEventListener("submit", (event) => {
    event.preventDefault();
    location.hash = addressOf(number.valueAsNumber);
  });
  return {
    node,
    /** @param {URLSearchParams} query @param {number} page @param {number} pages */
    update(query, page, pages) {
      addressOf = (target) => listAddress({ page: target > 1 ? target : null }, query);
      node.hidden = pages < 2;
      Object.assign(number, { value: page, max: pages });
      total.textContent = ` of ${grouped(pages)} `;
      for (const [control, target] of /** @type {const} */ ([[first, 1], [previous, page - 1], [next, page + 1], [last, pages]])) {
        const leadsOn = target >= 1 && target <= pages && target !== page;
        control.setAttribute("aria-disabled", String(!leadsOn));
        if (leadsOn) control.href = `#${addressOf(target)}`;
        else control.removeAttribute("href");
      }
    },
  };
}
