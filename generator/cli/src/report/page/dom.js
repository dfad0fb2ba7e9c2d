// The parts that views are made of. A string always becomes a text node, never markup.

/** @typedef {Node | string | null | false} Content */

const PAGE_SIZE = 150;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Content | Content[])[]} content
 */
function make(tag, attributes, ...content) {
  const element = document.createElement(tag);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  for (const child of content.flat()) if (child) element.append(child);
  return element;
}

/** @param {string} title @param {(Content | Content[])[]} content */
function card(title, ...content) {
  return make("section", { class: "card" }, make("h2", {}, title), ...content);
}

/** @param {(Content | Content[])[]} content */
function remark(...content) {
  return make("p", { class: "remark" }, ...content);
}

/** @param {string} label @param {() => void} action */
function button(label, action) {
  const element = make("button", { type: "button" }, label);
  element.addEventListener("click", action);
  return element;
}

/** @param {Content[]} parts */
function spaced(parts) {
  return parts.flatMap((part) => [part, " "]);
}

/** @param {string} svg Drawn by lrgen, which has escaped the labels. @param {string} label */
function picture(svg, label) {
  const frame = make("div", { class: "picture", tabindex: "0", role: "group", "aria-label": label });
  frame.innerHTML = svg;
  const drawing = frame.querySelector("svg");
  drawing?.setAttribute("width", String(drawing.viewBox.baseVal.width));
  return frame;
}

/** A picture that is fitted to the page, until it is zoomed. @param {string} svg @param {string} label */
function overview(svg, label) {
  const frame = picture(svg, label);
  frame.classList.add("fitted");
  return [button("Zoom", () => frame.classList.toggle("fitted")), frame];
}

/** @param {number} symbol */
function symbolView(symbol) {
  if (symbol <= report.end) return make("code", { class: "token" }, spell(symbol));
  return make("a", { class: "rule", href: `#rules/${symbol}` }, spell(symbol));
}

/** @param {number[]} symbols */
function symbolsView(symbols) {
  return spaced(symbols.map(symbolView));
}

/** @param {number} production @param {number} [dot] */
function productionView(production, dot) {
  const { head, body } = report.productions[production];
  /** @type {Content[]} */
  const parts = body.map(symbolView);
  if (dot !== undefined) parts.splice(dot, 0, make("b", { class: "dot" }, "•"));
  const arrow = [head !== null && symbolView(head), " → "];
  return make("span", { class: "production" }, arrow, parts.length ? spaced(parts) : "ε");
}

/** @param {number} state */
function stateLink(state) {
  return make("a", { class: "state", href: `#automaton/${state}` }, String(state));
}

/** @param {string} heading @param {(Content | Content[])[]} cells */
function row(heading, ...cells) {
  const data = cells.map((cell) => make("td", {}, cell));
  return make("tr", {}, make("th", { scope: "row" }, heading), data);
}

/**
 * Fills `container` a page at a time, so that long lists open at once.
 * @template T
 * @param {HTMLElement} container
 * @param {T[]} items
 * @param {(item: T) => HTMLElement} show
 */
function paged(container, items, show) {
  let shown = 0;
  const extend = () => {
    const page = items.slice(shown, (shown += PAGE_SIZE)).map(show);
    container.append(...page);
    more.hidden = shown >= items.length;
    more.textContent = `Show more (${items.length - shown} left)`;
    return page[0];
  };
  const more = button("", () => {
    const first = extend();
    first.tabIndex = Math.max(first.tabIndex, -1);
    first.focus();
  });
  extend();
  return make("div", { class: "paged" }, container, items.length ? more : remark("Nothing matches."));
}

/**
 * A list under a field that filters it. Enter follows the first link in it.
 * @template T
 * @param {string} hint
 * @param {T[]} items
 * @param {(item: T, query: string) => boolean} matches Gets the query in lower case.
 * @param {(items: T[]) => HTMLElement} list
 */
function searchable(hint, items, matches, list) {
  const field = make("input", { type: "search", placeholder: hint, "aria-label": hint });
  const results = make("div", { class: "results" }, list(items));
  field.addEventListener("input", () => {
    const query = field.value.trim().toLowerCase();
    results.replaceChildren(list(query ? items.filter((item) => matches(item, query)) : items));
  });
  field.addEventListener("keydown", (event) => {
    if (event.key === "Enter") results.querySelector("a")?.click();
  });
  return make("div", { class: "searchable" }, field, results);
}
