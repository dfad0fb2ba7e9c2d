//! A parser without values, which knows exactly what may come next.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::branch::{Branch, Fed, Step};
use super::{Language, Tables};
use crate::error::Name;

/// A push parser that only checks syntax. `K` is the generated `TokenKind`.
///
/// It runs no actions and borrows no text. A clone copies one number for each symbol that is still
/// open, so one can be kept for each line of a file, or made to try tokens on.
///
/// ```
/// lrgen_macros::grammar! {
///     mod nest;
///     option push;
///     pub nest = "(" nest? ")";
/// }
/// use nest::TokenKind::{LPAREN, RPAREN};
///
/// let mut recogniser = nest::push::recogniser_nest();
/// assert!(!recogniser.push(RPAREN) && recogniser.push(LPAREN));
/// assert!(recogniser.expected().eq([LPAREN, RPAREN]));
/// assert!(recogniser.push(RPAREN) && recogniser.is_complete());
/// ```
#[derive(Clone)]
pub struct Recogniser<K: 'static> {
    language: &'static Language<K>,
    states: States,
}

impl<K: Copy> Recogniser<K> {
    /// Takes the next token, and returns whether it may come here. If not, nothing changes.
    #[must_use = "the token may have been rejected"]
    pub fn push(&mut self, kind: K) -> bool {
        self.states.shift(&self.language.tables, (self.language.terminal)(kind))
    }

    /// Exactly the tokens that may come next, in the order of `TokenKind`. A soft keyword is among
    /// them only where it is a keyword.
    pub fn expected(&self) -> impl Iterator<Item = K> {
        self.language.next_kinds(&self.states.stack)
    }

    /// Whether the input may end here.
    pub fn is_complete(&self) -> bool {
        self.language.may_end(&self.states.stack)
    }
}

impl<K: Copy + fmt::Debug> fmt::Debug for Recogniser<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recogniser")
            .field("expected", &self.expected().collect::<Vec<K>>())
            .field("is_complete", &self.is_complete())
            .finish()
    }
}

impl<K: Copy> Language<K> {
    pub fn recogniser(&'static self, entry: usize) -> Recogniser<K> {
        Recogniser { language: self, states: States::new(entry) }
    }

    pub(super) fn recogniser_at(&'static self, stack: &[u32]) -> Recogniser<K> {
        let states = States { stack: stack.to_vec(), trial: Branch::default() };
        Recogniser { language: self, states }
    }

    pub(super) fn next_kinds(&self, stack: &[u32]) -> impl Iterator<Item = K> {
        let mut allows = allowed(&self.tables, stack);
        (0..).zip(self.kinds).filter_map(move |(terminal, &kind)| allows(terminal).then_some(kind))
    }

    pub(super) fn may_end(&self, stack: &[u32]) -> bool {
        allowed(&self.tables, stack)(self.end)
    }
}

#[derive(Clone)]
pub(super) struct States {
    pub(super) stack: Vec<u32>,
    trial: Branch,
}

impl States {
    pub(super) fn new(entry: usize) -> Self {
        States { stack: vec![entry as u32], trial: Branch::default() }
    }

    /// Shifts `terminal` if it may come next, and else changes nothing.
    pub(super) fn shift(&mut self, tables: &Tables, terminal: u32) -> bool {
        self.trial.reset(self.stack.len());
        let is_shifted = self.trial.feed(tables, &self.stack, terminal, ignore) == Fed::Shifted;
        if is_shifted {
            self.trial.commit(&mut self.stack);
        }
        is_shifted
    }
}

/// The names of the tokens that may come after `stack`, and then of `end` if that may.
pub(super) fn expected(tables: &Tables, stack: &[u32], end: u32) -> Vec<Name> {
    let mut allows = allowed(tables, stack);
    let terminals = (0..).zip(tables.names.iter().copied()).chain([(end, Name::END)]);
    terminals.filter(|&(terminal, _)| allows(terminal)).map(|(_, name)| name).collect()
}

/// A test of whether a terminal may come after `stack`.
fn allowed(tables: &Tables, stack: &[u32]) -> impl FnMut(u32) -> bool {
    let mut trial = Branch::default();
    move |terminal| {
        trial.reset(stack.len());
        trial.feed_as_is(tables, stack, terminal, ignore) != Fed::Rejected
    }
}

/// Two closures would give every parser two copies of a branch's loop.
fn ignore(_: Step) {}
