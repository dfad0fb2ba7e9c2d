//! A scanner's DFAs as data.

use super::{Keywords, Nested};
use crate::v1::Column;

/// The state with no way out.
pub(super) const STUCK: usize = 0;

/// A scanner with tables. As a constant, they let the compiler choose each column's width.
pub trait Tabled {
    const TABLES: &'static Tables;
}

/// The states of all modes are numbered together, from 1.
///
/// A state's row has a target for each class of bytes, but only a window of it is stored: `widths`
/// classes from `firsts` on, at `offsets` in `targets`. Outside the window it is like the row of
/// its template, and outside that one's window it is stuck.
#[derive(Debug)]
pub struct Tables {
    /// Whether the input is UTF-8.
    pub is_text: bool,
    pub classes: &'static [u8; 256],
    /// For each mode.
    pub starts: Column<'static>,
    pub firsts: Column<'static>,
    pub widths: Column<'static>,
    pub offsets: Column<'static>,
    pub templates: Column<'static>,
    pub targets: Column<'static>,
    /// For each state 0, or 1 more than an index into `actions`. The numbers after those stand
    /// for the terminals from 0 on, with nothing more to do.
    pub accepts: Column<'static>,
    pub actions: &'static [Action],
}

#[derive(Clone, Copy, Debug)]
pub struct Action {
    /// `None` for a skip.
    pub terminal: Option<u32>,
    pub finish: Finish,
    pub mode_change: ModeChange,
}

/// What is left to do with the text that a DFA has matched.
#[derive(Clone, Copy, Debug)]
pub enum Finish {
    Done,
    Keywords(&'static Keywords),
    Nested(Nested),
}

#[derive(Clone, Copy, Debug)]
pub enum ModeChange {
    Stay,
    Push(u32),
    Pop,
}

impl Tables {
    pub(super) const fn has_nested(&self) -> bool {
        let mut actions = self.actions;
        while let [Action { finish: Finish::Done | Finish::Keywords(_), .. }, rest @ ..] = actions {
            actions = rest;
        }
        !actions.is_empty()
    }

    #[inline(always)]
    pub(super) fn step(&self, state: usize, byte: u8) -> usize {
        let class = self.class(byte);
        match self.in_window(state, class) {
            Some(target) => target,
            None => self.in_window(self.templates.get(state), class).unwrap_or(STUCK),
        }
    }

    #[inline(always)]
    fn class(&self, byte: u8) -> usize {
        usize::from(self.classes[usize::from(byte)])
    }

    #[inline(always)]
    fn in_window(&self, state: usize, class: usize) -> Option<usize> {
        let column = class.wrapping_sub(self.firsts.get(state));
        (column < self.widths.get(state))
            .then(|| self.targets.get(self.offsets.get(state) + column))
    }

    #[inline(always)]
    pub(super) fn action(&self, state: usize) -> Option<Action> {
        let index = self.accepts.get(state).checked_sub(1)?;
        Some(match self.actions.get(index) {
            Some(&action) => action,
            None => Action {
                terminal: Some((index - self.actions.len()) as u32),
                finish: Finish::Done,
                mode_change: ModeChange::Stay,
            },
        })
    }
}

/// Takes the character at `at`, which is not ASCII, from `state`. As long as that leads back to
/// `state`, takes further characters that do. Returns the state reached, or 0, and the position.
#[inline(never)]
pub fn wide_characters<S: Tabled>(state: usize, src: &[u8], mut at: usize) -> (usize, usize) {
    let mut reached = STUCK;
    // A state inside a character has no template.
    let inner = |state, byte| S::TABLES.in_window(state, S::TABLES.class(byte)).unwrap_or(STUCK);
    let outer = |lead, byte| inner(S::TABLES.step(state, lead), byte);
    loop {
        // Branches, so that the next character need not wait for the width of this one.
        let (next, end) = match src[at..] {
            [a @ 0x80..0xE0, b, ..] => (outer(a, b), at + 2),
            [a @ 0xE0..0xF0, b, c, ..] => (inner(outer(a, b), c), at + 3),
            [a @ 0xF0..=0xFF, b, c, d, ..] => (inner(inner(outer(a, b), c), d), at + 4),
            _ => break,
        };
        // After looping, the caller must note where `state` accepts before anything leaves it.
        if next == STUCK || (reached == state && next != state) {
            break;
        }
        (reached, at) = (next, end);
        if next != state {
            break;
        }
    }
    (reached, at)
}
