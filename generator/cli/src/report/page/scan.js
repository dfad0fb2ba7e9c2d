// From text to tokens, as `lrgen scan` finds them, up to the first error.

/**
 * @typedef {{terminal: number, text: string}} Token
 * @typedef {{tokens: Token[], fault: string | null}} Scanned
 */

/** @param {string} text @returns {Scanned} */
function scan(text) {
  return report.words ? scanNames(text, new Map(report.words)) : scanBytes(text);
}

/** @param {string} source @param {Map<string, number>} terminals @returns {Scanned} */
function scanNames(source, terminals) {
  const tokens = [];
  for (const text of source.match(/\S+/g) ?? []) {
    const terminal = terminals.get(text);
    if (terminal === undefined) return { tokens, fault: `${JSON.stringify(text)} is not a terminal` };
    tokens.push({ terminal, text });
  }
  return { tokens, fault: null };
}

/** @param {string} source @returns {Scanned} */
function scanBytes(source) {
  const [bytes, decoder] = [new TextEncoder().encode(source), new TextDecoder()];
  /** @type {Token[]} */
  const tokens = [];
  const modes = [0];
  for (let start = 0; start < bytes.length; ) {
    const match = munch(report.modes[modes[modes.length - 1]], bytes, start);
    if (!match) {
      const [character] = decoder.decode(bytes.subarray(start, start + 4));
      return { tokens, fault: `no token matches at ${JSON.stringify(character)}` };
    }
    const { terminal, nested, hasFunction, change } = report.tokenRules[match.rule];
    const end = nested ? pastCloser(bytes, match.end, ...nested) : match.end;
    const text = decoder.decode(bytes.subarray(start, end ?? match.end));
    if (end === null) return { tokens, fault: `${JSON.stringify(text)} is never closed` };
    if (hasFunction) {
      return { tokens, fault: `cannot scan past ${JSON.stringify(text)}: a Rust function finishes it` };
    }
    if (change === "pop") modes.pop();
    else if (change !== null) modes.push(change);
    if (!modes.length) return { tokens, fault: `${JSON.stringify(text)} closes nothing` };
    if (terminal !== null) tokens.push({ terminal, text });
    start = end;
  }
  return { tokens, fault: null };
}

/** The longest match. @param {Mode} mode @param {Uint8Array} bytes @param {number} start */
function munch({ states }, bytes, start) {
  let match = null;
  let state = states[0];
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at];
    const edge = state.edges.find(([, , ranges]) => ranges.some(([a, b]) => a <= byte && byte <= b));
    if (!edge) break;
    state = states[edge[1]];
    if (state.accept !== null) match = { rule: state.accept, end: at + 1 };
  }
  return match;
}

/**
 * Where both delimiters match the longer counts, and of equal ones the closer.
 * @param {Uint8Array} bytes @param {number} at @param {number[]} open @param {number[]} close
 */
function pastCloser(bytes, at, open, close) {
  const isHere = (/** @type {number[]} */ text) => text.every((byte, i) => bytes[at + i] === byte);
  for (let depth = 1; depth > 0; ) {
    if (at >= bytes.length) return null;
    const opens = isHere(open);
    if (isHere(close) && !(opens && open.length > close.length)) {
      [at, depth] = [at + close.length, depth - 1];
    } else if (opens) {
      [at, depth] = [at + open.length, depth + 1];
    } else {
      at++;
    }
  }
  return at;
}
