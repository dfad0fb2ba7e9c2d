//! Source text for a sentence, by random walks in the scanner's DFAs.

use std::collections::{HashSet, VecDeque};

use fastrand::Rng;
use lrgen::collections::Id;
use lrgen::grammar::{Grammar, TerminalId};
use lrgen::scanner::{Dfa, DfaStateId, Matcher, ModeChange, ModeId, Munch, Scanner, TokenRuleId};

/// The bytes to use wherever they will do, the most readable first.
const READABLE: [(u8, u8); 5] =
    [(b'a', b'z'), (b'0', b'9'), (b'A', b'Z'), (b'!', b'~'), (b' ', b' ')];
/// How many bytes of a token are chosen freely, before the shortest way to its end.
const MOST_FREE_BYTES: usize = 4;

/// A text that scans as `sentence`, or `None` if this try found none.
pub fn source_text(
    sentence: &[TerminalId],
    grammar: &Grammar,
    scanner: &Scanner,
    rng: &mut Rng,
) -> Option<Vec<u8>> {
    let (mut text, mut modes) = (Vec::new(), vec![ModeId::new(0)]);
    let rules = &scanner.lexicon.rules;
    for &terminal in sentence {
        let dfa = &scanner.modes[*modes.last()?].dfa;
        if !text.is_empty() {
            text.extend(separator(dfa, scanner));
        }
        let lexeme = match &grammar.terminals[terminal].literal {
            Some(literal) if dfa.accepts(literal.as_bytes()).is_some() => literal.clone().into(),
            _ => lexeme(dfa, &|rule| rules[rule].terminal == Some(terminal), rng)?,
        };
        let rule = &rules[dfa.accepts(&lexeme)?];
        text.extend(lexeme);
        if let Matcher::Nested { close, .. } = &rule.matcher {
            text.extend(close);
        }
        match rule.mode_change {
            Some(ModeChange::Push(mode)) => modes.push(mode),
            Some(ModeChange::Pop) => _ = modes.pop(),
            None => {}
        }
    }
    let scanned = scanner.tokens(&text, Munch::Longest).map(|token| token.outcome);
    scanned.eq(sentence.iter().copied().map(Ok)).then_some(text)
}

/// White space that the mode skips.
fn separator(dfa: &Dfa, scanner: &Scanner) -> Option<u8> {
    b" \t\n".iter().copied().find(|&byte| {
        let rule = dfa.accepts(&[byte]).map(|rule| &scanner.lexicon.rules[rule]);
        rule.is_some_and(|rule| rule.terminal.is_none() && rule.mode_change.is_none())
    })
}

type Goal<'a> = &'a dyn Fn(TokenRuleId) -> bool;

fn lexeme(dfa: &Dfa, goal: Goal<'_>, rng: &mut Rng) -> Option<Vec<u8>> {
    let (mut state, mut text) = (dfa.start(), Vec::new());
    for _ in 0..rng.usize(1..=MOST_FREE_BYTES) {
        let tries = READABLE[..4].iter().flat_map(|&range| [range; 2]);
        let step = tries.map(|(first, last)| rng.u8(first..=last)).find_map(|byte| {
            let next = dfa.step(state, byte)?;
            way(dfa, next, goal, &READABLE).map(|_| (byte, next))
        });
        let step = step.or_else(|| {
            let byte = *way(dfa, state, goal, &READABLE)?.first()?;
            Some((byte, dfa.step(state, byte)?))
        });
        let Some((byte, next)) = step else { break };
        text.push(byte);
        state = next;
    }
    let any = [(b' ', b'~'), (b'\n', b'\n'), (0, u8::MAX)];
    text.extend(way(dfa, state, goal, &READABLE).or_else(|| way(dfa, state, goal, &any))?);
    Some(text)
}

/// A shortest text over `alphabet` from `start` to a state that accepts a rule of `goal`.
fn way(dfa: &Dfa, start: DfaStateId, goal: Goal<'_>, alphabet: &[(u8, u8)]) -> Option<Vec<u8>> {
    let (mut queue, mut seen) = (VecDeque::from([(start, Vec::new())]), HashSet::from([start]));
    while let Some((state, text)) = queue.pop_front() {
        if dfa.states[state].accept.is_some_and(goal) {
            return Some(text);
        }
        for &(first, last) in alphabet {
            for edge in &dfa.states[state].transitions {
                if first <= edge.last && edge.first <= last && seen.insert(edge.target) {
                    queue.push_back((edge.target, [&text[..], &[first.max(edge.first)]].concat()));
                }
            }
        }
    }
    None
}
