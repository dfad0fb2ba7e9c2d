// What lrgen has put in the page. Symbols are numbers: the terminals up to `end`, then the rest.

/**
 * @typedef {[production: number, dot: number]} Item
 * @typedef {{head: number | null, body: number[]}} Production
 * @typedef {{symbol: number, diagram: string, isHelper: boolean, isNullable: boolean, first: number[], follow: number[]}} Rule
 * @typedef {{item: Item, sentence: string, start: number, tree: string}} Reading
 * @typedef {{kind: string, items: Item[], cells: [state: number, terminal: number][], isAmbiguous: boolean, readings: Reading[]}} Conflict
 * @typedef {{name: string, terminal: number | null, nested: [open: number[], close: number[]] | null, hasFunction: boolean, change: number | "pop" | null}} TokenRule
 * @typedef {{accept: number | null, edges: [label: string, target: number, ranges: [number, number][]][]}} DfaState
 * @typedef {{name: string, states: DfaState[], picture: string | null, isPictureWhole: boolean}} Mode
 */

/**
 * @typedef {object} LrState
 * @property {Item[]} kernel
 * @property {[symbol: number, target: number][]} moves Shifts and gotos.
 * @property {[production: number, lookaheads: number[]][]} reductions
 * @property {boolean} accepts
 * @property {[terminal: number, production: number, verdict: string][]} decisions
 */

/**
 * @typedef {object} ReportData
 * @property {string} messages
 * @property {string} algorithm
 * @property {string[]} symbols
 * @property {[keyword: number, plain: number][]} soft
 * @property {number} end
 * @property {number | null} error
 * @property {[name: string, terminal: number][] | null} words Only for a spec without a scanner.
 * @property {Production[]} productions
 * @property {Rule[]} rules
 * @property {{symbol: number, sample: string}[]} entries The nth starts in state n.
 * @property {Conflict[]} conflicts
 * @property {LrState[]} states
 * @property {string | null} picture
 * @property {TokenRule[]} tokenRules
 * @property {Mode[]} modes
 */

/** @type {ReportData} */
const report = JSON.parse(document.getElementById("data")?.textContent ?? "");

/** @param {number} symbol */
function spell(symbol) {
  return report.symbols[symbol];
}

/** @param {Item} item */
function spellItem([production, dot]) {
  const { head, body } = report.productions[production];
  const words = body.map(spell);
  words.splice(dot, 0, "•");
  return `${head === null ? "" : spell(head)} → ${words.join(" ")}`;
}
