// @ts-check
// The address after # is the whole state: "overview", "list?order=8&page=2", or a solution's id.
// Whatever comes from the data enters the page as text nodes, never as markup.
"use strict";

/** @typedef {[string, string, string, string, string, string, string, string, boolean, number, number]} Row */
/** @typedef {{facts: [string, string][], formulas: string[], retraction: ?string, table: ?string}} Details */
/** @typedef {{colours: Uint8Array, order: Uint16Array, rowOf: Uint16Array, rows: Uint16Array[]}} Table */
/** @typedef {(typeof ALL)[number]} Solution */

const DATA = /** @type {{ATLAS_TITLE: string, ATLAS_ROWS: Row[], ATLAS_PARTS: Details[][]}} */ (
  /** @type {unknown} */ (window)
);
const ALL = DATA.ATLAS_ROWS.map(
  ([id, name, order, size, level, family, additive, fingerprint, isListed, part, place]) =>
    ({ id, name, order, size, level, family, additive, fingerprint, isListed, part, place }),
);
const LISTED = ALL.filter((solution) => solution.isListed);
const FILTERS = /** @type {const} */ (["order", "size", "level", "family", "additive"]);
const PAGE_LENGTH = 100;
const FORM = /** @type {HTMLFormElement} */ (byId("filters"));
const CODE = /** @type {HTMLTextAreaElement} */ (byId("code"));

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} name */
function field(name) {
  return /** @type {HTMLInputElement} */ (FORM.elements.namedItem(name));
}

/** @param {string} tag @param {(Node | string)[]} children */
function element(tag, ...children) {
  const node = tag.startsWith("m")
    ? document.createElementNS("http://www.w3.org/1998/Math/MathML", tag)
    : document.createElement(tag);
  node.append(...children);
  return node;
}

/** @param {string} text @param {string} address */
function link(text, address) {
  return Object.assign(element("a", text), { href: `#${address}` });
}

/** @param {string} id @param {string[]} headings @param {(Node | string)[][]} rows */
function fillTable(id, headings, rows) {
  const line = (/** @type {string} */ tag, /** @type {(Node | string)[]} */ cells) =>
    element("tr", ...cells.map((cell) => element(tag, cell)));
  const body = element("tbody", ...rows.map((cells) => line("td", cells)));
  byId(id).replaceChildren(element("thead", line("th", headings)), body);
}

/** @param {(typeof FILTERS)[number]} key */
function distinct(key) {
  const values = new Set(LISTED.map((solution) => solution[key]).filter(Boolean));
  return [...values].sort(new Intl.Collator("en", { numeric: true }).compare);
}

/** @param {number} count */
function counted(count) {
  return `${count.toLocaleString("en")} ${count === 1 ? "solution" : "solutions"}`;
}

function showOverview() {
  const levels = distinct("level");
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const { order, level } of LISTED) {
    for (const key of [`${order}/${level}`, `${order}/`, `/${level}`, "/"]) {
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
  }
  const rows = [...distinct("order"), ""].map((order) => [
    order || "all",
    ...["", ...levels].map((level) => {
      const count = counts.get(`${order}/${level}`);
      return count ? link(count.toLocaleString("en"), `list?${new URLSearchParams({ order, level })}`) : "";
    }),
  ]);
  const names = levels.map((level) => (level === "none" ? "No level" : `Level ${level}`));
  fillTable("counts", ["Brace order", "Solutions", ...names], rows);
  byId("scope").textContent = `${DATA.ATLAS_TITLE}: ${counted(LISTED.length)}.`;
}

/** @param {URLSearchParams} query */
function showList(query) {
  for (const key of ["q", ...FILTERS]) field(key).value = query.get(key) ?? "";
  const text = field("q").value.trim().toLowerCase();
  const wanted = FILTERS.filter((key) => query.get(key)).map((key) => ({ key, value: query.get(key) }));
  const matches = LISTED.filter((one) =>
    wanted.every(({ key, value }) => one[key] === value) &&
    (one.id.toLowerCase().startsWith(text) || one.fingerprint.startsWith(text) ||
      one.name.toLowerCase().includes(text)));
  const pages = Math.max(1, Math.ceil(matches.length / PAGE_LENGTH));
  const page = Math.min(Math.max(parseInt(query.get("page") ?? "") || 1, 1), pages);
  const rows = matches.slice((page - 1) * PAGE_LENGTH, page * PAGE_LENGTH).map((one) => [
    link(title(one), encodeURIComponent(one.id)), ...FILTERS.map((key) => one[key]), one.fingerprint,
  ]);
  fillTable("results", ["Solution", "Order", "Size", "Level", "Family", "Additive type", "Fingerprint"], rows);
  byId("matches").textContent = counted(matches.length) + (pages > 1 ? `, page ${page} of ${pages}` : "");
  for (const [id, target] of Object.entries({ previous: page - 1, next: page + 1 })) {
    query.set("page", String(target));
    if (target >= 1 && target <= pages) byId(id).setAttribute("href", `#list?${query}`);
    else byId(id).removeAttribute("href");
  }
}

/** @param {Solution} solution */
function title(solution) {
  return solution.name || solution.id;
}

/** @param {string} id */
function lookUp(id) {
  return ALL.find((one) => one.id === id) ?? ALL.find((one) => one.fingerprint === id);
}

/** @param {Solution} solution @returns {Promise<Details>} */
async function loadDetails({ part, place }) {
  if (!DATA.ATLAS_PARTS[part]) {
    await new Promise((onload, onerror) => document.head.append(
      Object.assign(element("script"), { src: `data/part-${part}.js`, onload, onerror })));
  }
  return DATA.ATLAS_PARTS[part][place];
}

/** @param {string} packed @param {number} size @returns {Promise<Table>} */
async function unpack(packed, size) {
  const deflated = new Blob([Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0))]);
  const stream = deflated.stream().pipeThrough(new DecompressionStream("deflate-raw"));
  const bytes = await new Response(stream).arrayBuffer();
  const words = new Uint16Array(bytes.slice(3 * size));
  const [order, rowOf, ...rows] = Array.from(
    { length: words.length / size }, (_, k) => words.subarray(k * size, (k + 1) * size));
  return { colours: new Uint8Array(bytes, 0, 3 * size), order, rowOf, rows };
}

/** @param {Table} table */
function draw({ colours, order, rowOf, rows }) {
  const size = order.length;
  const place = new Uint16Array(size);
  order.forEach((point, k) => { place[point] = k; });
  const image = new ImageData(size, size);
  image.data.fill(255);
  order.forEach((x, i) => order.forEach((y, j) => {
    const colour = 3 * place[rows[rowOf[x]][y]];
    for (let c = 0; c < 3; c++) image.data[4 * (i * size + j) + c] = colours[colour + c];
  }));
  const canvas = /** @type {HTMLCanvasElement} */ (byId("picture"));
  canvas.width = canvas.height = size;
  canvas.getContext("2d")?.putImageData(image, 0, 0);
}

/** @param {Table} table */
function gapCode({ rowOf, rows }) {
  const list = (/** @type {Uint16Array} */ points) => `[${points.map((x) => x + 1).join(",")}]`;
  return [
    'LoadPackage("YangBaxter");;',
    `sigma := [\n${rows.map(list).join(",\n")}\n]{${list(rowOf)}};;`,
    "tau := List([1..Length(sigma)], y -> List([1..Length(sigma)], x -> Position(sigma[sigma[x][y]], x)));;",
    "solution := YB(sigma, tau);\n",
  ].join("\n");
}

/** Turns a formula in plain text into MathML. @param {string} text @returns {Element[]} */
function typeset(text) {
  const tokens = /C\((.*?), 2\)|(\p{L})(?:_(\w)|([₀-₉]))|( ?[a-z]{2,}(?: [a-z]+)* ?)|(\d+)|(\p{L})|(\S)/gu;
  return [...text.matchAll(tokens)].map(([, upper, base, letter, digit, words, number, name, sign]) => {
    if (upper) {
      const stack = element("mfrac", element("mrow", ...typeset(upper)), element("mn", "2"));
      stack.setAttribute("linethickness", "0");
      return element("mrow", element("mo", "("), stack, element("mo", ")"));
    }
    if (base) return element("msub", ...typeset(base), ...typeset(letter ?? digit.normalize("NFKC")));
    if (words) return element("mtext", words.replaceAll(" ", "\u00a0"));
    if (!sign) return number ? element("mn", number) : element("mi", name.replace("Z", "ℤ"));
    const operator = element("mo", sign);
    operator.setAttribute("stretchy", "false");
    return operator;
  });
}

/** @param {string} id */
async function showSolution(id) {
  const solution = lookUp(id);
  const address = location.hash;
  document.title = byId("heading").textContent = solution ? title(solution) : id;
  byId("details").hidden = true;
  byId("notice").textContent = solution ? "" : "This atlas has no such solution.";
  if (!solution) return;
  const details = await loadDetails(solution);
  const table = details.table && (await unpack(details.table, Number(solution.size)));
  if (address !== location.hash) return;
  /** @type {[string, Node | string][]} */
  const facts = [...details.facts];
  const retraction = details.retraction && lookUp(details.retraction);
  if (retraction) facts.push(["retraction", link(title(retraction), encodeURIComponent(retraction.id))]);
  facts.push(["link to this page", link(`#${solution.id}`, encodeURIComponent(solution.id))]);
  byId("facts").replaceChildren(...facts.flatMap(([name, value]) => [element("dt", name), element("dd", value)]));
  byId("formulas").replaceChildren(...details.formulas.map((line) => element("math", ...typeset(line))));
  byId("figure").hidden = byId("gap").hidden = !table;
  if (table) {
    draw(table);
    CODE.value = gapCode(table);
  }
  byId("copy").textContent = "Copy";
  byId("details").hidden = false;
}

function route() {
  const [path, query] = location.hash.slice(1).split("?");
  const view = ["overview", "list"].includes(path || "overview") ? path || "overview" : "solution";
  const section = byId(`${view}-view`);
  const isNewView = section.hidden || view === "solution";
  for (const other of document.querySelectorAll("section")) other.hidden = other !== section;
  document.title = "Atlas of solutions";
  if (view === "overview") showOverview();
  else if (view === "list") showList(new URLSearchParams(query));
  else {
    showSolution(new URLSearchParams(`id=${path}`).get("id") ?? "").catch(() => {
      byId("notice").textContent = "Its data could not be loaded. Keep the folder data beside this page.";
    });
  }
  if (isNewView) section.querySelector("h1")?.focus();
}

for (const key of FILTERS) {
  field(key).append(new Option("any", ""), ...distinct(key).map((value) => new Option(value)));
}
FORM.addEventListener("input", () => {
  const query = new URLSearchParams(["q", ...FILTERS].map((key) => [key, field(key).value]).filter(([, value]) => value));
  history.replaceState(null, "", `#list?${query}`);
  route();
});
FORM.addEventListener("submit", (event) => {
  event.preventDefault();
  const exact = lookUp(field("q").value.trim());
  if (exact) location.hash = encodeURIComponent(exact.id);
  else byId("results").querySelector("a")?.focus();
});
byId("copy").addEventListener("click", async () => {
  CODE.select();
  try {
    await navigator.clipboard.writeText(CODE.value);
    byId("copy").textContent = "Copied";
  } catch {
    byId("copy").textContent = "Selected: now copy it";
  }
});
window.addEventListener("hashchange", route);
route();
