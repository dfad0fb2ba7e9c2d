//! The path for broken input: a parse with recovery, of which nothing is lost.
//!
//! Recovery tells only of the symbols that it keeps. So each lexeme is queued as it is read, and
//! those that are still queued when a later one is shifted have been dropped.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cell::RefCell;

use super::super::recover::errors;
use super::super::{Discard, Lexeme, Stop, Values, recover_lexemes};
use super::Shaped;
use super::builder::Builder;
use crate::ScanErrorKind::Unclosed;
use crate::tree::slot::{Class, Kind, MUTE, Slot, UNLABELLED};
use crate::{BoxedError, ParseError, Span};

struct Mender<'a, L> {
    builder: Builder<L>,
    queue: &'a RefCell<VecDeque<Lexeme>>,
    /// Where the slots start that have been given up, and are in no error node yet.
    given_up: Option<usize>,
}

#[inline(never)]
pub(super) fn parse<L: Shaped>(
    entry: usize,
    src: &[u8],
    source: &mut dyn FnMut() -> Lexeme,
) -> (Vec<Slot>, Vec<ParseError>) {
    let queue = RefCell::new(VecDeque::new());
    let mut symbols = || loop {
        let lexeme = source();
        let mut queue = queue.borrow_mut();
        if lexeme.terminal != L::END {
            queue.push_back(lexeme);
        } else if let Some(Lexeme { failure: Some(Unclosed), span, .. }) = queue.back_mut() {
            // Its span is only the opener, but the scanner has given up all the rest.
            span.end = src.len();
        }
        if lexeme.terminal <= L::END + 1 {
            break lexeme;
        }
    };
    let builder = Builder::<L>::new(src.len());
    let mut mender = Mender { builder, queue: &queue, given_up: None };
    let recovered = recover_lexemes(L::TABLES, entry, L::END, &mut symbols, &mut mender);
    mender.close_error();
    let root = if recovered.has_value { mender.builder.reopen_root() } else { Kind::ERROR };
    let rest = queue.borrow().len();
    mender.pass_over(rest);
    (mender.builder.finish(root, src.len()), errors(recovered, L::TABLES, src))
}

impl<L: Shaped> Mender<'_, L> {
    /// Adds the first `count` of the queue, with an error node around all but outer trivia.
    fn pass_over(&mut self, count: usize) {
        let dropped = self.take_dropped(count);
        self.close_error();
        self.take(count - dropped);
    }

    /// Gives up the first `count` of the queue but for trailing skips. Returns how many that is.
    fn take_dropped(&mut self, count: usize) -> usize {
        let is_dropped = |lexeme: &Lexeme| lexeme.terminal <= L::END + 1;
        let Some(last) = self.queue.borrow().range(..count).rposition(is_dropped) else { return 0 };
        self.given_up.get_or_insert(self.builder.slots.len());
        self.take(last + 1);
        last + 1
    }

    fn take(&mut self, count: usize) {
        self.queue.borrow_mut().drain(..count).for_each(|lexeme| self.builder.pass_over(lexeme));
    }

    fn close_error(&mut self) {
        if let Some(first) = self.given_up.take() {
            self.builder.close(Kind::ERROR, first, MUTE);
        }
    }

    /// The terminal `error` is an error node that may have a label.
    fn shift_error(&mut self, span: Span) {
        let is_within = |lexeme: &&Lexeme| lexeme.span.start < span.end;
        let count = self.queue.borrow().iter().take_while(is_within).count();
        self.take_dropped(count);
        let first = self.given_up.take().unwrap_or(self.builder.slots.len());
        let start = self.builder.close(Kind::ERROR, first, UNLABELLED);
        self.builder.starts.push(start);
    }

    /// Where a shifted token is in the queue, unless it was inserted.
    fn position(&self, terminal: u32, span: Span) -> Option<usize> {
        // Only tokens from another source than the scanner are both real and empty.
        let is_it = |lexeme: &Lexeme| {
            lexeme.span == span && (span.start < span.end || lexeme.terminal == terminal)
        };
        self.queue.borrow().iter().take_while(|lexeme| lexeme.span.end <= span.end).position(is_it)
    }
}

impl<L: Shaped> Values for Mender<'_, L> {
    type Error = BoxedError;

    fn shift(&mut self, terminal: u32, span: Span) {
        if terminal as usize >= L::TOKENS.len() {
            self.shift_error(span);
        } else if let Some(position) = self.position(terminal, span) {
            if position > 0 || self.given_up.is_some() {
                self.pass_over(position);
            }
            self.queue.borrow_mut().pop_front();
            self.builder.shift(Class::Token, terminal, span.start, span.end);
        } else {
            self.close_error();
            self.builder.shift(Class::Missing, terminal, self.builder.end, self.builder.end);
        }
    }

    fn reduce(&mut self, production: usize, _: usize, _: usize) -> Result<(), Stop<BoxedError>> {
        self.close_error();
        self.builder.reduce(production, L::TABLES.lengths.get(production));
        Ok(())
    }
}

impl<L: Shaped> Discard for Mender<'_, L> {
    fn discard(&mut self, _: usize) {
        self.given_up = self.builder.starts.pop();
    }
}
