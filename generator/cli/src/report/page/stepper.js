// The view in which a sentence is typed, and its parse is stepped through.

/** Of a long parse, only what is near the current step is drawn. */
const MOST_NODES = 600;
const MOST_SHOWN = 60;

/** @param {ParseNode} node @param {number} budget How many nodes may be drawn. @returns {HTMLElement} */
function nodeView({ symbol, text, children, size }, budget) {
  const label = make("div", { class: "label" }, symbolView(symbol));
  if (symbol <= report.end) {
    const saysMore = ![text, JSON.stringify(text)].includes(spell(symbol));
    return make("div", { class: "branch" }, label, saysMore && make("code", { class: "lexeme" }, text));
  }
  const stub = (/** @type {string} */ sign) => [make("div", { class: "branch" }, sign)];
  const share = size <= budget ? budget : budget / Math.max(2, children.length);
  const below = !children.length ? stub("ε") : share < 1 ? stub("…") : children.map((child) => nodeView(child, share));
  return make("div", { class: "branch" }, label, make("div", { class: "children" }, below));
}

/** Each entry has its tree below it. @param {Step} step */
function stackView({ stack, action }) {
  const handle = action.kind === "reduce" ? report.productions[action.production].body.length : 0;
  /** @type {Stack[]} */
  const entries = [stack];
  while (entries[0].below && entries.length < MOST_SHOWN) entries.unshift(entries[0].below.stack);
  const columns = entries.map(({ state, below }, index) => {
    const role = index >= entries.length - handle ? "entry handle" : "entry";
    return make("div", { class: role }, stateLink(state), below && nodeView(below.node, MOST_NODES / entries.length));
  });
  return [entries[0].below && "…", ...columns];
}

/** @param {Scanned} scanned @param {number} read */
function tapeView({ tokens, fault }, read) {
  const first = Math.max(0, read - MOST_SHOWN / 2);
  const texts = [...tokens.map(({ text }) => text), fault ? "⚠" : "$"];
  const cells = texts.slice(first, first + MOST_SHOWN).map((text, offset) => {
    const role = first + offset < read ? "read" : first + offset === read ? "next" : "";
    return make("code", { class: `token ${role}` }, text);
  });
  return spaced([first > 0 && "…", ...cells, first + MOST_SHOWN < texts.length && "…"]);
}

/** @param {Step} step @param {number} lookahead @returns {Content[]} */
function actionView({ action, stack }, lookahead) {
  const verb = make("span", { class: `verb ${action.kind}` }, action.kind);
  if (action.kind === "accept") return [verb, "The input is a sentence."];
  if (action.kind === "error") {
    return [verb, action.message, action.expected.length > 0 && "; expected ", ...symbolsView(action.expected)];
  }
  const conflict = report.conflicts.findIndex(({ cells }) => cells.some(([at, on]) => at === stack.state && on === lookahead));
  const warning = conflict >= 0 && make("a", { class: "alarm", href: `#conflicts/${conflict}` }, "one side of a conflict");
  if (action.kind === "reduce") return [verb, productionView(action.production), warning];
  return [verb, symbolView(lookahead), " and go to ", stateLink(action.target), " ", warning];
}

class Stepper {
  field = make("textarea", { rows: "2", spellcheck: "false", "aria-label": "The sentence" });
  entry = make("select", { "aria-label": "The rule to start from" }, report.entries.map(({ symbol }) => make("option", {}, spell(symbol))));
  slider = make("input", { type: "range", min: "0", "aria-label": "Step" });
  counter = make("span", { class: "remark" });
  verdict = make("span", { id: "verdict" });
  progress = make("div", { id: "progress", "aria-live": "polite" });
  forest = make("div", { class: "forest", tabindex: "0", role: "group", "aria-label": "The stack" });
  /** @type {Scanned} */
  scanned = { tokens: [], fault: null };
  /** @type {Step[]} */
  steps = [];
  at = 0;

  constructor() {
    const controls = [
      button("First", () => this.go(0)),
      button("← Back", () => this.go(this.at - 1)),
      button("Next →", () => this.go(this.at + 1)),
      button("Last", () => this.go(Infinity)),
    ];
    const hint = report.words ? "Terminal names, with spaces between them" : "Source text";
    this.entry.hidden = report.entries.length < 2;
    this.element = make(
      "div",
      {},
      card(hint, this.field, make("div", { class: "controls" }, this.entry, controls, this.slider, this.counter, this.verdict)),
      make("section", { class: "card" }, this.progress),
      card("The stack, and the trees on it", this.forest),
    );
    this.field.addEventListener("input", () => this.run());
    this.entry.addEventListener("input", () => this.run());
    this.slider.addEventListener("input", () => this.go(this.slider.valueAsNumber));
    this.field.value = report.entries[0].sample;
    this.run();
  }

  /** @param {string[]} address The start symbol, the sentence, and the step. */
  open([start, sentence, step]) {
    if (sentence !== undefined) {
      this.entry.selectedIndex = Math.max(0, report.entries.findIndex(({ symbol }) => String(symbol) === start));
      this.field.value = sentence;
      this.run();
      this.go(Number(step) || 0);
    }
    return this.element;
  }

  run() {
    this.scanned = scan(this.field.value);
    this.steps = parse(this.scanned, this.entry.selectedIndex);
    const { kind } = this.steps[this.steps.length - 1].action;
    this.verdict.className = `verb ${kind}`;
    this.verdict.textContent = kind === "accept" ? "accepted" : "rejected";
    this.slider.max = String(this.steps.length - 1);
    this.go(Infinity);
  }

  /** @param {number} wanted */
  go(wanted) {
    this.at = Math.max(0, Math.min(wanted, this.steps.length - 1));
    const step = this.steps[this.at];
    const lookahead = this.scanned.tokens[step.read]?.terminal ?? report.end;
    this.slider.value = String(this.at);
    this.counter.textContent = `step ${this.at + 1} of ${this.steps.length}`;
    const rows = [row("Input", tapeView(this.scanned, step.read)), row("Next", actionView(step, lookahead))];
    this.progress.replaceChildren(make("table", {}, rows));
    this.forest.replaceChildren(make("div", {}, stackView(step)));
    this.forest.scrollLeft = this.forest.scrollWidth;
  }
}
