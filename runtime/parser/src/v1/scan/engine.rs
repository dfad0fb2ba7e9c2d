//! Scans by the tables, in linear time on every input.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::memo::Memo;
use super::nested::Closable;
use super::tables::STUCK;
use super::{Finish, ModeChange, Nested, Scan, Tabled, character_width, is_short_back_up};
use crate::{ScanErrorKind, Span};

#[derive(Clone, Debug)]
pub(super) struct Engine {
    /// Of the last result.
    pub span: Span,
    /// Of the last failure.
    pub failure: ScanErrorKind,
    /// The modes above `main`.
    pub pushed: Vec<u32>,
    /// How far the input has been read in vain. Before there, scanning needs the memories below.
    pub horizon: usize,
    memo: Memo,
    /// For each `nested` item that was once left unclosed.
    closable: Vec<(Nested, Closable)>,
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
            failure: ScanErrorKind::NoMatch,
            pushed: Vec::new(),
            horizon: 0,
            memo: Memo::default(),
            closable: Vec::new(),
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
                Err(failure) => {
                    self.failure = failure;
                    return S::FAILED;
                }
            }
        }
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
                self.span.end = self.close(nested, src, end).ok_or(ScanErrorKind::Unclosed)?;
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

    fn close(&mut self, nested: Nested, src: &[u8], at: usize) -> Option<usize> {
        let known = self.closable.iter().find(|(other, _)| *other == nested);
        if known.is_some_and(|(_, closable)| !closable.contains(at)) {
            return None;
        }
        let end = nested.end(src, at);
        if end.is_none() {
            self.closable.push((nested, Closable::new(nested, src, at)));
            self.horizon = src.len();
        }
        end
    }
}
