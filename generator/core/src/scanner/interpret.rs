//! Runs a scanner's DFAs: the reference that generated code is held against.
//!
//! Time is linear by Reps' "Maximal-munch tokenization in linear time" (1998): a run stops at a
//! pair of state and position from which an earlier one failed. We note pairs only at every
//! [`STRIDE`]th position, which costs a run that many more steps at most.

use std::ops::Range;

use super::{DfaStateId, Matcher, ModeChange, ModeId, Scanner, TokenRuleId};
use crate::collections::Set;
use crate::grammar::TerminalId;

const STRIDE: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Munch {
    /// Backs up to the longest match.
    Longest,
    /// Never backs up: fails if the DFA gets stuck in a state that does not accept.
    Simplified,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScanFailure {
    /// The range is one character, or under `option bytes` one byte.
    NoMatch,
    /// The range is the opener of a `nested` item. Scanning stops.
    Unclosed,
    /// The range is the lexeme that would pop `main`.
    NothingToPop,
    /// The range is the opener of this item, whose end only Rust code can find. Scanning stops.
    NeedsFunction(TokenRuleId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scanned {
    pub range: Range<usize>,
    pub outcome: Result<TerminalId, ScanFailure>,
}

impl Scanner {
    /// The tokens and failures in `input`, without skips. After a failure it goes on at its end.
    pub fn tokens<'a>(&'a self, input: &'a [u8], munch: Munch) -> impl Iterator<Item = Scanned> {
        Interpreter {
            scanner: self,
            input,
            munch,
            position: 0,
            pushed: Vec::new(),
            failed: Set::new(),
        }
    }
}

struct Interpreter<'a> {
    scanner: &'a Scanner,
    input: &'a [u8],
    munch: Munch,
    position: usize,
    pushed: Vec<ModeId>,
    failed: Set<(usize, ModeId, DfaStateId)>,
}

impl Iterator for Interpreter<'_> {
    type Item = Scanned;

    fn next(&mut self) -> Option<Scanned> {
        while self.position < self.input.len() {
            let start = self.position;
            if let Some(outcome) = self.lexeme().transpose() {
                let range = start..self.position;
                if let Err(ScanFailure::Unclosed | ScanFailure::NeedsFunction(_)) = outcome {
                    self.position = self.input.len();
                }
                return Some(Scanned { range, outcome });
            }
        }
        None
    }
}

impl Interpreter<'_> {
    /// Moves past one lexeme. A skip has no terminal.
    fn lexeme(&mut self) -> Result<Option<TerminalId>, ScanFailure> {
        let Some((id, end)) = self.munch() else {
            self.position += 1;
            if !self.scanner.lexicon.bytes {
                let rest = self.input[self.position..].iter().take(3);
                self.position += rest.take_while(|&byte| byte & 0xC0 == 0x80).count();
            }
            return Err(ScanFailure::NoMatch);
        };
        self.position = end;
        let rule = &self.scanner.lexicon.rules[id];
        if let Matcher::Nested { open, close } = &rule.matcher {
            self.close(Delimiters { open, close })?;
        }
        if rule.finisher.is_some() {
            return Err(ScanFailure::NeedsFunction(id));
        }
        match rule.mode_change {
            Some(ModeChange::Push(mode)) => self.pushed.push(mode),
            Some(ModeChange::Pop) if self.pushed.pop().is_none() => {
                return Err(ScanFailure::NothingToPop);
            }
            _ => {}
        }
        Ok(rule.terminal)
    }

    fn munch(&mut self) -> Option<(TokenRuleId, usize)> {
        while let Some(&passed) = self.failed.first().filter(|(at, ..)| *at <= self.position) {
            self.failed.remove(&passed);
        }
        let mode = self.pushed.last().copied().unwrap_or(self.scanner.main_mode());
        let dfa = &self.scanner.modes[mode].dfa;
        let (mut state, mut at) = (dfa.start(), self.position);
        let mut found = None;
        let mut passed = Vec::new();
        while let Some(next) = self.input.get(at).and_then(|&byte| dfa.step(state, byte)) {
            (state, at) = (next, at + 1);
            let accepted = dfa.states[state].accept.map(|rule| (rule, at));
            if accepted.is_some() || self.munch == Munch::Simplified {
                found = accepted;
            }
            if at % STRIDE == 0 {
                if self.failed.contains(&(at, mode, state)) {
                    found = found.filter(|_| self.munch == Munch::Longest);
                    break;
                }
                passed.push((at, mode, state));
            }
        }
        let end = found.map_or(self.position, |(_, end)| end);
        self.failed.extend(passed.into_iter().filter(|&(at, ..)| at > end));
        found
    }

    /// Moves from the end of an opener past its closer.
    fn close(&mut self, delimiters: Delimiters) -> Result<(), ScanFailure> {
        let (mut at, mut depth) = (self.position, 1usize);
        while depth > 0 {
            if at == self.input.len() {
                return Err(ScanFailure::Unclosed);
            }
            let (length, deeper) = delimiters.step(&self.input[at..]);
            (at, depth) = (at + length, depth.saturating_add_signed(deeper));
        }
        self.position = at;
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Delimiters<'a> {
    open: &'a [u8],
    close: &'a [u8],
}

impl Delimiters<'_> {
    /// The bytes to pass at the start of `rest`, and the change in depth. Where both delimiters
    /// match the longer counts, and of equal ones the closer.
    fn step(self, rest: &[u8]) -> (usize, isize) {
        let opens = rest.starts_with(self.open);
        if rest.starts_with(self.close) && !(opens && self.open.len() > self.close.len()) {
            (self.close.len(), -1)
        } else if opens {
            (self.open.len(), 1)
        } else {
            (1, 0)
        }
    }
}
