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
}

pub(super) struct Input<'a> {
    source: &'a mut dyn FnMut() -> Lexeme,
    ahead: VecDeque<Lexeme>,
    /// How many lexemes have been taken.
    pub(super) taken: usize,
}

impl<'a> Input<'a> {
    pub(super) fn new(source: &'a mut dyn FnMut() -> Lexeme) -> Self {
        Input { source, ahead: VecDeque::new(), taken: 0 }
    }

    pub(super) fn peek(&mut self, offset: usize) -> Lexeme {
        while self.ahead.len() <= offset {
            self.ahead.push_back((self.source)());
        }
        self.ahead[offset]
    }

    pub(super) fn take(&mut self) -> Lexeme {
        self.taken += 1;
        self.ahead.pop_front().unwrap_or_else(&mut self.source)
    }
}
