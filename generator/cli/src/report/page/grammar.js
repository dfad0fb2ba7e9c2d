// The views of the grammar: rules, sets and conflicts.

const ownRules = report.rules.filter(({ isHelper }) => !isHelper);

/** @param {Rule} rule @param {string} query */
function ruleMatches({ symbol }, query) {
  return spell(symbol).toLowerCase().includes(query);
}

/** @param {Rule} rule */
function setsView({ isNullable, first, follow }) {
  const firsts = [...symbolsView(first), isNullable && "ε"];
  return make("table", {}, row("First", firsts), row("Follow", symbolsView(follow)));
}

/** @param {Rule} rule */
function diagramView({ symbol, diagram }) {
  return picture(diagram, `Railroad diagram of ${spell(symbol)}`);
}

/** @param {string[]} address */
function rulesView([chosen]) {
  const rule = report.rules.find(({ symbol }) => String(symbol) === chosen);
  if (rule) return ruleView(rule);
  const show = (/** @type {Rule} */ each) =>
    make("section", { class: "card" }, make("h2", {}, symbolView(each.symbol)), diagramView(each));
  const list = (/** @type {Rule[]} */ rules) => paged(make("div", { class: "gallery" }), rules, show);
  return searchable("Search the rules", ownRules, ruleMatches, list);
}

/** @param {Rule} rule */
function ruleView(rule) {
  const productions = (/** @type {(production: Production) => boolean} */ test) => {
    const ids = [...report.productions.keys()].filter((id) => test(report.productions[id]));
    return paged(make("div", {}), ids, (id) => make("div", {}, productionView(id)));
  };
  const origin = rule.isHelper && remark("lrgen made this rule. A list’s empty case is spelled out where the list is used.");
  return make(
    "div",
    {},
    card(spell(rule.symbol), origin, diagramView(rule), setsView(rule)),
    card("Productions", productions(({ head }) => head === rule.symbol)),
    card("Used in", productions(({ body }) => body.includes(rule.symbol))),
  );
}

function allSetsView() {
  const show = (/** @type {Rule} */ { symbol, isNullable, first, follow }) => {
    const cells = [symbolView(symbol), isNullable ? "yes" : "no", symbolsView(first), symbolsView(follow)];
    return make("tr", {}, cells.map((cell) => make("td", {}, cell)));
  };
  const list = (/** @type {Rule[]} */ rules) => {
    const titles = ["Rule", "Nullable", "First", "Follow"].map((title) => make("th", {}, title));
    return paged(make("table", { class: "card" }, make("tr", {}, titles)), rules, show);
  };
  return searchable("Search the rules", ownRules, ruleMatches, list);
}

/** @param {Item} item */
function contenderView([production, dot]) {
  const { head, body } = report.productions[production];
  const verb = dot === body.length ? "reduce" : head === null && dot > 0 ? "accept" : "shift";
  return make("div", {}, make("span", { class: `verb ${verb}` }, verb), productionView(production, dot));
}

/** @param {Reading} reading */
function readingView({ item, sentence, start, tree }) {
  const href = `#parse/${start}/${encodeURIComponent(sentence)}`;
  const link = make("a", { class: "rule", href, title: "Step through it" }, sentence || "ε");
  const caption = make("figcaption", {}, contenderView(item), link);
  return make("figure", {}, caption, picture(tree, `A parse tree of ${sentence}`));
}

/** @param {Conflict} conflict */
function conflictView({ kind, items, cells, isAmbiguous, readings }) {
  const states = [...new Set(cells.map(([state]) => state))];
  const lookaheads = [...new Set(cells.map(([, terminal]) => terminal))];
  const finding = isAmbiguous
    ? "The grammar is ambiguous: one sentence has two trees."
    : "The parser cannot tell these apart when it has to choose.";
  return card(
    `${kind} conflict`,
    make("p", {}, "On ", symbolsView(lookaheads), "in state ", spaced(states.map(stateLink))),
    readings.length ? remark(finding) : items.map(contenderView),
    make("div", { class: "readings" }, readings.map(readingView)),
  );
}

/** @param {string[]} address */
function conflictsView([chosen]) {
  const conflict = report.conflicts[Number(chosen)];
  return conflict ? conflictView(conflict) : paged(make("div", {}), report.conflicts, conflictView);
}

function messagesView() {
  return make("pre", { class: "card", tabindex: "0" }, report.messages);
}
