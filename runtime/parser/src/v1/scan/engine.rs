//! Scans by the tables, in linear time on every input.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::memo::Memo;
use super::tables::STUCK;
use super::{Finish, ModeChange, Scan, Tabled, character_width, is_short_back_up};
use crate::{ScanError, ScanErrorKind, Span};

#[derive(Clone)]
pub(super) struct Engine {
    /// Of the last result. Scanning goes on at its end.
    pub span: Span,
    /// The last one.
    pub failure: ScanError,
    /// The modes above `main`.
    pub pushed: Vec<u32>,
    /// How far the input has been read in vain. Before there, scanning needs the memo.
    pub horizon: usize,
    memo: Memo,
}

/// A state that a run has reached, and the position after the byte that led there.
#[derive(Clone, Copy)]
struct Reached {
    state: usize,
    at: usize,
}

impl Engine {
    #[cold]
    #[inline(never)]
    pub fn boxed() -> Box<Engine> {
        Box::new(Engine {
            span: Span::default(),
            failure: ScanError { kind: ScanErrorKind::NoMatch, span: Span::default() },
            pushed: Vec::new(),
            horizon: 0,
            memo: Memo::default(),
        })
    }

    #[inline(always)]
    pub fn mode(&self) -> u32 {
        self.pushed.last().copied().unwrap_or(0)
    }

    #[inline(never)]
    pub fn advance<'src, S: Scan<'src> + Tabled>(&mut self, src: &[u8], start: usize) -> u32 {
        self.span.end = start;
        loop {
            self.span.start = self.span.end;
            if self.span.start == src.len() {
                return S::END;
            }
            match self.lexeme::<S>(src) {
                Ok(Some(terminal)) => return terminal,
                Ok(None) => {}
                Err(kind) => {
                    self.span.end = self.fail(kind, self.span, src.len());
                    return S::FAILED;
                }
            }
        }
    }

    /// Notes a failure in an input of this `length`, and returns where scanning goes on.
    #[inline(always)]
    pub fn fail(&mut self, kind: ScanErrorKind, span: Span, length: usize) -> usize {
        self.failure = ScanError { kind, span };
        // What follows an opener is not meant as tokens. And if it were scanned, each of many
        // openers could read all the rest.
        if kind == ScanErrorKind::Unclosed { length } else { span.end }
    }

    /// Moves the end of `span` past one lexeme. A skip has no terminal.
    #[inline(always)]
    fn lexeme<S: Tabled>(&mut self, src: &[u8]) -> Result<Option<u32>, ScanErrorKind> {
        let start = self.span.start;
        let Reached { state, at: end } = self.munch::<S>(src, start);
        let Some(action) = S::TABLES.action(state) else {
            self.span.end += if S::TABLES.is_text { character_width(src[start]) } else { 1 };
            return Err(ScanErrorKind::NoMatch);
        };
        self.span.end = end;
        match action.finish {
            Finish::Done => {}
            Finish::Keywords(keywords) => {
                return Ok(action.terminal.map(|name| keywords.terminal(src, start, end, name)));
            }
            // Spares a scanner that has no such item the code for one.
            Finish::Nested(_) if const { !S::TABLES.has_nested() } => {}
            Finish::Nested(nested) => {
                self.span.end = nested.end(src, end).ok_or(ScanErrorKind::Unclosed)?;
            }
        }
        match action.mode_change {
            ModeChange::Stay => {}
            ModeChange::Push(mode) => self.pushed.push(mode),
            ModeChange::Pop => _ = self.pushed.pop().ok_or(ScanErrorKind::NothingToPop)?,
        }
        Ok(action.terminal)
    }

    /// The end of the longest match, or else the start.
    #[inline(always)]
    fn munch<S: Tabled>(&mut self, src: &[u8], start: usize) -> Reached {
        let tables = S::TABLES;
        let mut now = Reached { state: tables.starts.get(self.mode() as usize), at: start };
        let mut longest = now;
        while let Some(&byte) = src.get(now.at) {
            let state = tables.step(now.state, byte);
            if state == STUCK {
                break;
            }
            now = Reached { state, at: now.at + 1 };
            if tables.accepts.get(state) != 0 {
                longest = now;
            } else if now.at <= self.horizon && self.memo.has_failed(state, now.at) {
                break;
            }
        }
        if !is_short_back_up(longest.at, now.at) {
            self.remember::<S>(src, longest, now.at);
        }
        longest
    }

    /// Notes that the run from `from` to `end` accepts nothing more.
    #[cold]
    fn remember<S: Tabled>(&mut self, src: &[u8], from: Reached, end: usize) {
        self.horizon = self.horizon.max(end);
        self.memo.forget_before(self.span.start);
        let mut state = from.state;
        for (at, &byte) in (from.at + 1..).zip(&src[from.at..end]) {
            state = S::TABLES.step(state, byte);
            self.memo.fail(state, at);
        }
    }
}
