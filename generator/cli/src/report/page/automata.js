// The views of the LR automaton and of the scanner's DFA: a list of states, and one in full.

/**
 * The list is made once, so that a search outlasts following a link.
 * @param {string} hint
 * @param {string} address Of a state, without its number.
 * @param {string[][]} summaries The lines that are searched, of which the first is shown.
 * @param {Set<number>} troubled
 * @param {(state: number) => Content[]} details
 */
function stateBrowser(hint, address, summaries, troubled, details) {
  let current = 0;
  const matches = (/** @type {number} */ state, /** @type {string} */ query) =>
    summaries[state].some((line) => line.toLowerCase().includes(query)) ||
    (query === "conflict" && troubled.has(state));
  const show = (/** @type {number} */ state) => {
    const attributes = { href: `${address}${state}`, "aria-current": String(state === current) };
    const number = make("span", { class: troubled.has(state) ? "state troubled" : "state" }, String(state));
    return make("a", attributes, number, summaries[state][0]);
  };
  const index = searchable(
    hint,
    [...summaries.keys()],
    (state, query) => (/^\d+$/.test(query) ? String(state).startsWith(query) : matches(state, query)),
    (states) => paged(make("div", { class: "index" }), states, show),
  );
  const panel = make("div", { class: "panel" });
  const browser = make("div", { class: "browser" }, index, panel);
  return (/** @type {string | undefined} */ chosen) => {
    current = Number(chosen) in summaries ? Number(chosen) : 0;
    for (const link of index.querySelectorAll("a")) {
      link.setAttribute("aria-current", String(link.hash === `${address}${current}`));
    }
    panel.replaceChildren(make("div", {}, details(current)));
    return browser;
  };
}

/** The items that closure adds to a kernel. @param {Item[]} kernel @returns {Item[]} */
function predictedBy(kernel) {
  const symbols = new Set(kernel.map(([production, dot]) => report.productions[production].body[dot]));
  const productions = [...report.productions.entries()];
  /** @type {Item[]} */
  const items = [];
  for (const symbol of symbols) {
    for (const [id, { head, body }] of symbol > report.end ? productions : []) {
      if (head !== symbol) continue;
      items.push([id, 0]);
      symbols.add(body[0]);
    }
  }
  return items;
}

/** A shortest way to `goal`, or null where precedence has cut it off. @param {number} goal */
function pathTo(goal) {
  const paths = new Map(report.entries.map((_, state) => [state, /** @type {number[]} */ ([])]));
  for (const [state, path] of paths) {
    if (state === goal) return path;
    for (const [symbol, target] of report.states[state].moves) {
      if (!paths.has(target)) paths.set(target, [...path, symbol]);
    }
  }
  return null;
}

/** @param {Item[]} items */
function itemsView(items) {
  return paged(make("div", {}), items, (item) => make("div", {}, productionView(...item)));
}

/** @param {LrState} state */
function actionsView({ moves, reductions, accepts, decisions }) {
  const links = (/** @type {boolean} */ onTerminals) =>
    moves
      .filter(([on]) => on <= report.end === onTerminals)
      .map(([on, target]) => make("span", { class: "move" }, symbolView(on), " → ", stateLink(target)));
  const [shifts, gotos] = [links(true), links(false)];
  return make(
    "table",
    {},
    shifts.length > 0 && row("Shift", shifts),
    reductions.map(([by, on]) => row("Reduce", [productionView(by), remark("on ", symbolsView(on))])),
    accepts && row("Accept", ["on ", symbolView(report.end)]),
    gotos.length > 0 && row("Go to", gotos),
    decisions.map(([on, by, verdict]) => row("Settled", ["on ", symbolView(on), ` ${verdict} `, productionView(by)])),
  );
}

/** @param {number} id */
function lrStateView(id) {
  const [state, path] = [report.states[id], pathTo(id)];
  const predicted = predictedBy(state.kernel);
  const sources = [...report.states.keys()].filter((from) => report.states[from].moves.some(([, to]) => to === id));
  const conflicts = report.conflicts.flatMap(({ kind, cells }, index) => {
    const on = cells.filter(([at]) => at === id).map(([, terminal]) => terminal);
    const link = () => make("a", { href: `#conflicts/${index}` }, `${kind} conflict`);
    return on.length ? [make("p", { class: "alarm" }, link(), " on ", symbolsView(on))] : [];
  });
  const way = path?.length ? symbolsView(path) : path ? "nothing: it is a start state" : "nothing: precedence cuts it off";
  const origin = [row("Reached by", way), sources.length > 0 && row("From", spaced(sources.map(stateLink)))];
  const closure = predicted.length > 0 && make("div", { class: "closure" }, itemsView(predicted));
  return [
    card(`State ${id}`, conflicts, itemsView(state.kernel), closure),
    card("Actions", actionsView(state)),
    card("Ways in", make("table", {}, origin)),
    report.picture && card(`The whole automaton (${report.algorithm})`, overview(report.picture, "The LR automaton")),
  ];
}

function lrBrowser() {
  const troubled = new Set(report.conflicts.flatMap(({ cells }) => cells.map(([state]) => state)));
  const summaries = report.states.map(({ kernel }) => kernel.map(spellItem));
  return stateBrowser("A number, a symbol, or “conflict”", "#automaton/", summaries, troubled, lrStateView);
}

/** @param {number} index */
function dfaBrowser(index) {
  const { name, states, picture: svg, isPictureWhole } = report.modes[index];
  const address = `#scanner/${index}/`;
  const link = (/** @type {number} */ to) => make("a", { class: "state", href: `${address}${to}` }, String(to));
  const summaries = states.map(({ accept }) => [accept === null ? "" : report.tokenRules[accept].name]);
  const modes = () => report.modes.map((mode, at) => make("a", { class: "rule", href: `#scanner/${at}` }, mode.name));
  return stateBrowser("A number, or a token", address, summaries, new Set(), (id) => {
    const { accept, edges } = states[id];
    const moves = edges.map(([label, to]) => make("span", { class: "move" }, make("code", { class: "token" }, label), " → ", link(to)));
    const sources = [...states.keys()].filter((from) => states[from].edges.some(([, to]) => to === id));
    const facts = [
      report.modes.length > 1 && row("Modes", spaced(modes())),
      row("Accepts", accept === null ? "nothing" : make("code", { class: "token" }, summaries[id][0])),
      moves.length > 0 && row("On a byte", moves),
      sources.length > 0 && row("From", spaced(sources.map(link))),
    ];
    const scope = isPictureWhole ? "The whole DFA" : "The DFA on ASCII";
    return [
      card(`State ${id} of ${states.length}, in mode ${name}`, make("table", {}, facts)),
      svg ? card(scope, overview(svg, scope)) : remark("This DFA is too large to draw."),
    ];
  });
}
