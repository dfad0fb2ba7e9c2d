//! The tokens, with as much lookahead as a search asks for.

use alloc::collections::VecDeque;

use crate::v1::scan::Scan;
use crate::{ScanErrorKind, Span};

/// A token, the end of input, or input that is no token.
#[derive(Clone, Copy)]
pub struct Lexeme {
    pub terminal: u32,
    pub span: Span,
    pub failure: Option<ScanErrorKind>,
}

impl Lexeme {
    /// Of `terminal`, which `scanner` has just yielded.
    #[inline(always)]
    pub(crate) fn scanned<'src, S: Scan<'src>>(terminal: u32, scanner: &S) -> Lexeme {
        let failure = (terminal == S::FAILED).then(|| scanner.failure());
        let span = failure.map_or_else(|| scanner.span(), |failure| failure.span());
        Lexeme { terminal, span, failure: failure.map(|failure| failure.kind()) }
    }

    #[inline]
    fn is_stray(&self) -> bool {
        self.failure == Some(ScanErrorKind::NoMatch)
    }
}

/// A run of characters that no token matches counts as one lexeme.
pub(super) struct Input<'a> {
    source: &'a mut dyn FnMut() -> Lexeme,
    /// Each lexeme, and the end of its run.
    ahead: VecDeque<(Lexeme, usize)>,
    /// How many lexemes have been taken.
    pub(super) taken: usize,
}

impl<'a> Input<'a> {
    #[inline]
    pub(super) fn new(source: &'a mut dyn FnMut() -> Lexeme) -> Self {
        Input { source, ahead: VecDeque::new(), taken: 0 }
    }

    /// Of a run, this is the first character.
    #[inline]
    pub(super) fn peek(&mut self, offset: usize) -> Lexeme {
        while self.ahead.len() <= offset {
            self.read();
        }
        self.ahead[offset].0
    }

    /// Of a run, this is the whole.
    #[inline]
    pub(super) fn take(&mut self) -> Lexeme {
        let first = self.peek(0);
        self.taken += 1;
        let end = self.ahead.pop_front().map_or(first.span.end, |(_, end)| end);
        Lexeme { span: Span { end, ..first.span }, ..first }
    }

    /// Reads up to a lexeme that starts no run.
    #[inline]
    fn read(&mut self) {
        loop {
            let next = (self.source)();
            match self.ahead.back_mut() {
                Some((run, end))
                    if next.is_stray() && run.is_stray() && *end == next.span.start =>
                {
                    *end = next.span.end;
                }
                _ => self.ahead.push_back((next, next.span.end)),
            }
            if !next.is_stray() {
                return;
            }
        }
    }
}
