// Runs the parse table. Stacks share their lower parts, so every step is kept at constant cost.

/**
 * @typedef {{symbol: number, text: string, children: ParseNode[], size: number}} ParseNode
 * @typedef {{state: number, below: {node: ParseNode, stack: Stack} | null}} Stack
 * @typedef {{kind: "shift", target: number} | {kind: "reduce", production: number} | {kind: "accept"}} Action
 * @typedef {{kind: "error", message: string, expected: number[]}} Rejection
 * @typedef {{stack: Stack, read: number, action: Action | Rejection}} Step
 */

/** A table with conflicts, or with a cycle, may reduce for ever. */
const MOST_STEPS = 200_000;

/** @param {number} state @param {number} symbol */
function moveTarget(state, symbol) {
  return report.states[state].moves.find(([on]) => on === symbol)?.[1];
}

/** @param {number} state @param {number} terminal @returns {Action | null} */
function actionOn(state, terminal) {
  const { reductions, accepts } = report.states[state];
  const reduction = reductions.find(([, lookaheads]) => lookaheads.includes(terminal));
  if (reduction) return { kind: "reduce", production: reduction[0] };
  const target = moveTarget(state, terminal);
  if (target !== undefined) return { kind: "shift", target };
  return accepts && terminal === report.end ? { kind: "accept" } : null;
}

/** @param {Stack} stack @param {number} production @returns {Stack} */
function reduce(stack, production) {
  const { head, body } = report.productions[production];
  const children = [];
  for (; children.length < body.length && stack.below; stack = stack.below.stack) {
    children.unshift(stack.below.node);
  }
  const state = head === null ? undefined : moveTarget(stack.state, head);
  if (head === null || state === undefined) throw new Error("a reduction has no goto");
  const size = children.reduce((sum, child) => sum + child.size, 1);
  return { state, below: { node: { symbol: head, text: "", children, size }, stack } };
}

/** Whether the parser would take `terminal` next. @param {Stack} settled @param {number} terminal */
function takes(settled, terminal) {
  let stack = settled;
  for (let count = 0; count < MOST_STEPS && terminal !== report.error; count++) {
    const action = actionOn(stack.state, terminal);
    if (action?.kind !== "reduce") return action !== null;
    stack = reduce(stack, action.production);
  }
  return false;
}

/** @param {Stack} settled */
function expectedAfter(settled) {
  return [...Array(report.end + 1).keys()].filter((terminal) => takes(settled, terminal));
}

/** A soft keyword is one only where the parser takes it. @param {Stack} settled @param {number} terminal */
function readingOf(settled, terminal) {
  const plain = report.soft.find(([keyword]) => keyword === terminal)?.[1];
  return plain === undefined || takes(settled, terminal) ? terminal : plain;
}

/** The last step accepts or rejects. @param {Scanned} scanned @param {number} entry */
function parse({ tokens, fault }, entry) {
  /** @type {Step[]} */
  const steps = [];
  /** @type {Stack} */
  let stack = { state: entry, below: null };
  let [settled, read] = [stack, 0];
  const reject = (/** @type {string} */ message, expected = expectedAfter(settled)) => {
    steps.push({ stack, read, action: { kind: "error", message, expected } });
    return steps;
  };
  while (steps.length < MOST_STEPS) {
    if (read === tokens.length && fault) return reject(fault);
    const { terminal: scanned, text } = tokens[read] ?? { terminal: report.end, text: "" };
    const terminal = readingOf(settled, scanned);
    const action = actionOn(stack.state, terminal);
    if (!action) return reject(`unexpected ${terminal === report.end ? "end of input" : spell(terminal)}`);
    steps.push({ stack, read, action });
    if (action.kind === "accept") return steps;
    if (action.kind === "reduce") {
      stack = reduce(stack, action.production);
    } else {
      const node = { symbol: terminal, text, children: [], size: 1 };
      settled = stack = { state: action.target, below: { node, stack } };
      read = Math.min(read + 1, tokens.length);
    }
  }
  return reject(`the page stops after ${MOST_STEPS} steps`, []);
}
