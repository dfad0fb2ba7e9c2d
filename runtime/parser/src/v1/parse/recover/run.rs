//! A parse that goes on after errors.
//!
//! At an error it takes the first of these that applies: an `error` rule, a least-cost repair, and
//! skipping to where the parse can resume. Each step of them is paid from an allowance that grows
//! with the tokens taken. In debt it can only skip, so the whole takes linear time.

use alloc::vec::Vec;

use super::super::branch::{Branch, Fed};
use super::super::engine::{Discard, Engine};
use super::super::{Stop, Tables, covering};
use super::completion::complete;
use super::input::{Input, Lexeme};
use super::probe::{CONFIRMING, Probe};
use super::search::{Move, repair};
use crate::{Edit, Span};

const STEPS_FOR_AN_ERROR: u64 = 250_000;
const STEPS_AT_FIRST: u64 = 4 * STEPS_FOR_AN_ERROR;
const STEPS_FOR_A_TOKEN: u64 = 100;
/// For each state on the stack at the end of input, and each terminal.
const STEPS_TO_CLOSE: u64 = 100;
/// How many symbols skipping may give up.
const MOST_UNWOUND: usize = 16;

/// A syntax error, and what was done about it.
pub struct Mishap {
    pub found: Lexeme,
    pub expected: Vec<u32>,
    pub repair: Vec<Edit>,
}

pub struct Recovered<E> {
    /// Whether the result is on its stack.
    pub has_value: bool,
    pub mishaps: Vec<Mishap>,
    pub failure: Option<Stop<E>>,
}

struct Run<'a, V: Discard> {
    tables: &'a Tables,
    end: u32,
    engine: Engine<'a, V::Error>,
    input: Input<'a>,
    values: &'a mut V,
    spent: u64,
    /// The repair of the latest error.
    edits: Vec<Edit>,
}

/// Parses what `source` yields. That is `end` for ever at the end, and `end + 1` for no token.
pub fn recover_lexemes<V: Discard>(
    tables: &Tables,
    entry: usize,
    end: u32,
    source: &mut dyn FnMut() -> Lexeme,
    values: &mut V,
) -> Recovered<V::Error> {
    let (engine, input) = (Engine::new(tables, entry), Input::new(source));
    let mut run = Run { tables, end, engine, input, values, spent: 0, edits: Vec::new() };
    let mut mishaps: Vec<Mishap> = Vec::new();
    let (mut ends, mut quiet_until) = (0, 0);
    let is_accepted = loop {
        let found = run.input.peek(0);
        // A yacc rule may shift the end of input, which then comes again, perhaps for ever.
        ends += usize::from(found.terminal == end);
        let is_stuck = ends > tables.states + CONFIRMING;
        match run.engine.feed(found.terminal, found.span, run.values) {
            Fed::Accepted => break true,
            Fed::Shifted if !is_stuck => {
                run.input.take();
                continue;
            }
            Fed::Shifted | Fed::Rejected => {}
        }
        let expected = run.probe().0.expected();
        if run.input.taken >= quiet_until || found.failure.is_some() {
            mishaps.push(Mishap { found, expected, repair: Vec::new() });
        }
        if is_stuck {
            break false;
        }
        if run.follow_error_rule() {
            quiet_until = run.input.taken + CONFIRMING;
        } else if !run.mend() {
            run.skip();
        }
        let can_go_on = run.finish();
        if let Some(mishap) = mishaps.last_mut() {
            mishap.repair.append(&mut run.edits);
        }
        if !can_go_on {
            break false;
        }
    };
    let failure = run.engine.failure;
    Recovered { has_value: is_accepted && failure.is_none(), mishaps, failure }
}

impl<'a, V: Discard> Run<'a, V> {
    fn probe(&mut self) -> (Probe<'_>, &mut Input<'a>) {
        let (tables, stack) = (self.tables, self.engine.stack());
        (Probe { tables, stack, end: self.end, spent: &mut self.spent }, &mut self.input)
    }

    fn allowance(&self) -> u64 {
        (STEPS_AT_FIRST + STEPS_FOR_A_TOKEN * self.input.taken as u64).saturating_sub(self.spent)
    }

    fn is_at_end(&mut self) -> bool {
        self.input.peek(0).terminal == self.end
    }

    /// As in yacc: unwinds to a state that takes `error`, and skips to a token that may follow.
    fn follow_error_rule(&mut self) -> bool {
        // `error` is numbered between the tokens and the end, if the grammar has it.
        let error = self.tables.names.len() as u32;
        if error == self.end {
            return false;
        }
        let limit = self.spent + self.allowance() / 2;
        let (mut probe, _) = self.probe();
        let mut heights = (1..=probe.stack.len()).rev();
        let (height, branch) = loop {
            let Some(height) = heights.next().filter(|_| *probe.spent < limit) else {
                return false;
            };
            if let Some((branch, _)) = probe.after(&Branch::at(height), error) {
                break (height, branch);
            }
        };
        let resumption = |probe: &mut Probe<'_>, input: &mut Input<'_>| {
            (probe.reach(&branch, input, 0, 1) == 1).then_some(height)
        };
        let span = self.give_up(resumption, height);
        self.engine.feed(error, span, self.values);
        true
    }

    fn mend(&mut self) -> bool {
        // Ranking may take as much again, and skipping needs some too.
        let steps = STEPS_FOR_AN_ERROR.min(self.allowance() / 4);
        let (mut probe, input) = self.probe();
        repair(&mut probe, input, steps).map(|moves| self.apply(&moves)).is_some()
    }

    fn skip(&mut self) {
        let top = self.engine.stack().len();
        let resumption = |probe: &mut Probe<'_>, input: &mut Input<'_>| {
            let mut heights = (1..=top).rev().take(MOST_UNWOUND + 1);
            heights.find(|&at| probe.reach(&Branch::at(at), input, 0, CONFIRMING) == CONFIRMING)
        };
        self.give_up(resumption, top);
    }

    /// Drops lexemes until `resumption` names a height to unwind to, or the input ends. Returns
    /// the span of all that is dropped.
    fn give_up(
        &mut self,
        mut resumption: impl FnMut(&mut Probe<'_>, &mut Input<'_>) -> Option<usize>,
        height_at_end: usize,
    ) -> Span {
        let (first, mut end) = (self.input.peek(0).span.start, self.engine.end);
        let height = loop {
            if self.is_at_end() {
                break height_at_end;
            }
            if self.allowance() > 0 {
                let (mut probe, input) = self.probe();
                if let Some(height) = resumption(&mut probe, input) {
                    break height;
                }
            }
            end = self.input.take().span.end;
        };
        let span = covering(self.engine.unwind(height, self.values).unwrap_or(first), end);
        if span.start < span.end {
            self.edits.push(Edit::skip(span));
        }
        span
    }

    /// At the end of input, inserts what is still missing. Returns whether the parse can go on.
    fn finish(&mut self) -> bool {
        if !self.is_at_end() {
            return true;
        }
        let (mut probe, _) = self.probe();
        if probe.after(&probe.root(), probe.end).is_some() {
            return true;
        }
        let size = probe.stack.len() as u64 * u64::from(probe.end);
        let moves = complete(&mut probe, STEPS_AT_FIRST + STEPS_TO_CLOSE * size);
        moves.map(|moves| self.apply(&moves)).is_some()
    }

    fn apply(&mut self, moves: &[Move]) {
        for &step in moves {
            match step {
                Move::Insert(token) => {
                    let span = Span { start: self.engine.end, end: self.engine.end };
                    self.edits.push(Edit::insert(self.tables.names[token as usize], span));
                    self.engine.feed(token, span, self.values);
                }
                Move::Delete => {
                    let Lexeme { terminal, span, .. } = self.input.take();
                    let name = self.tables.names.get(terminal as usize).copied();
                    self.edits.push(Edit::delete(name, span));
                }
                Move::Shift => {
                    let Lexeme { terminal, span, .. } = self.input.take();
                    self.engine.feed(terminal, span, self.values);
                }
            }
        }
    }
}
