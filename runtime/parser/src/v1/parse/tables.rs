//! The encoding of an LR table.
//!
//! With `S` states and `P` productions, an entry is a number:
//!
//! | Entry | As an action | As a goto |
//! |---|---|---|
//! | `s < S` | shift, and enter `s` | enter `s` |
//! | `S + p` | shift, and reduce by `p` | reduce by `p` |
//! | `S + P + p` | reduce by `p` | |
//! | `S + 2P` | accept | |
//! | `S + 2P + 1` | error | |
//!
//! The second row stands for the states that can only reduce, which have no number of their own.
//! Entry point `n` starts in state `n`.

use crate::error::Name;
use crate::v1::Column;

/// A sparse matrix whose rows overlap in one array (Tarjan and Yao, 1979).
///
/// Cell `(row, column)` is at `bases[row] + column`, if `columns` has that column there. Rows
/// share a base only if they are equal, and the arrays are padded so that any cell is in bounds.
#[derive(Clone, Copy, Debug)]
pub struct Comb {
    pub bases: Column<'static>,
    pub columns: Column<'static>,
    pub entries: Column<'static>,
}

#[derive(Clone, Copy, Debug)]
pub struct Tables {
    pub states: usize,
    pub productions: usize,
    /// By state and terminal; else the default of the state.
    pub actions: Comb,
    pub default_actions: Column<'static>,
    /// By state and nonterminal; else the default of the nonterminal.
    pub gotos: Comb,
    pub default_gotos: Column<'static>,
    /// By production.
    pub heads: Column<'static>,
    pub lengths: Column<'static>,
    /// By terminal, for those that are tokens.
    pub names: &'static [Name],
}

/// Where a shift or a goto leads.
#[derive(Clone, Copy)]
pub(super) enum Target {
    State(usize),
    /// A reduction by this production, whose last symbol has no state on the stack.
    Reduce(usize),
}

#[derive(Clone, Copy)]
pub(super) enum Action {
    Shift(Target),
    Reduce(usize),
    Accept,
    Error,
}

impl Comb {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> Option<usize> {
        let index = self.bases.get(row) + column;
        if self.columns.get(index) == column { Some(self.entries.get(index)) } else { None }
    }
}

impl Tables {
    #[inline(always)]
    pub(super) fn action(&self, state: usize, terminal: u32) -> Action {
        let entry = match self.actions.get(state, terminal as usize) {
            Some(entry) => entry,
            None => self.default_actions.get(state),
        };
        match entry.checked_sub(self.states + self.productions) {
            None => Action::Shift(self.target(entry)),
            Some(production) if production < self.productions => Action::Reduce(production),
            Some(rest) if rest == self.productions => Action::Accept,
            Some(_) => Action::Error,
        }
    }

    /// What `terminal` becomes where its action is an error, if it is a soft keyword.
    #[inline(always)]
    pub(super) fn softened(&self, terminal: u32) -> Option<u32> {
        match self.names.get(terminal as usize) {
            Some(&Name::Soft(_, plain)) => Some(plain),
            _ => None,
        }
    }

    /// Where to go once reducing by `production` has exposed `state`.
    #[inline(always)]
    pub(super) fn goto(&self, state: usize, production: usize) -> Target {
        let head = self.heads.get(production);
        self.target(match self.gotos.get(state, head) {
            Some(entry) => entry,
            None => self.default_gotos.get(head),
        })
    }

    #[inline(always)]
    fn target(&self, entry: usize) -> Target {
        entry.checked_sub(self.states).map_or(Target::State(entry), Target::Reduce)
    }
}
