//! A parse that goes on after errors.
//!
//! At an error it takes the first of these that applies: an `error` rule, a repair, and
//! skipping to where the parse can resume. Each step of them is paid from an allowance that grows
//! with the tokens taken. In debt it can only skip, so the whole takes linear time.
//!
//! An action cannot be undone, and a repair may start before its error. So a probe reads ahead,
//! and the parser proper stays behind it by as many lexemes as a repair may change.

use alloc::vec::Vec;

use super::super::branch::{Branch, Fed};
use super::super::engine::{Discard, Engine};
use super::super::{Stop, Tables, covering};
use super::choice::{Budget, MOST_BACK, choose};
use super::completion::complete;
use super::input::{Input, Lexeme};
use super::probe::{CONFIRMING, Probe};
use super::race::{Move, Repair};
use crate::{Edit, Span};

const STEPS_FOR_A_SEARCH: u64 = 400_000;
const STEPS_AT_FIRST: u64 = 5 * STEPS_FOR_A_SEARCH;
/// The part of the allowance that only the first choice of a repair may draw on.
const STEPS_IN_RESERVE: u64 = STEPS_AT_FIRST / 3;
const STEPS_FOR_A_TOKEN: u64 = 30;
/// How many lexemes the probe reads ahead at a time.
const STRIDE: usize = 16 * MOST_BACK;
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
    /// How often the end of input has been shifted.
    ends: usize,
}

/// Why the parse does not go on by itself.
enum Halt {
    Accepted,
    /// The lexeme at this offset is rejected.
    Error(usize),
    /// A yacc rule may shift the end of input, which then comes again, perhaps for ever.
    Stuck,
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
    let mut run = Run { tables, end, engine, input, values, spent: 0, edits: Vec::new(), ends: 0 };
    let mut mishaps: Vec<Mishap> = Vec::new();
    let mut quiet_until = 0;
    let is_accepted = loop {
        let (offset, is_stuck) = match run.advance() {
            Halt::Accepted => break true,
            Halt::Error(offset) => (offset, false),
            Halt::Stuck => (0, true),
        };
        let (mut probe, input) = run.probe();
        let (found, stuck) = (input.peek(offset), probe.ahead(input, offset));
        let expected = probe.expected(&stuck);
        if run.input.taken + offset >= quiet_until || found.failure.is_some() {
            mishaps.push(Mishap { found, expected, repair: Vec::new() });
        }
        if is_stuck {
            break false;
        }
        if run.follow_error_rule() {
            quiet_until = run.input.taken + CONFIRMING;
        } else if !run.mend(&stuck, offset) {
            (0..offset).for_each(|_| _ = run.shift());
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
        (
            Probe {
                tables,
                stack,
                end: self.end,
                spent: &mut self.spent,
                trial: Branch::default(),
            },
            &mut self.input,
        )
    }

    /// The terminal `error`, which is numbered between the tokens and the end if a rule has it.
    fn error(&self) -> Option<u32> {
        Some(self.tables.names.len() as u32).filter(|&error| error != self.end)
    }

    fn advance(&mut self) -> Halt {
        // An `error` rule starts from the states at the error.
        let lag = if self.error().is_some() { 0 } else { MOST_BACK };
        loop {
            let (mut probe, input) = self.probe();
            let clear = probe.reach(&probe.root(), input, 0, STRIDE);
            for _ in lag..clear {
                if self.shift() == Fed::Accepted {
                    return Halt::Accepted;
                }
                if self.ends > self.tables.states + CONFIRMING {
                    return Halt::Stuck;
                }
            }
            if clear < STRIDE {
                return Halt::Error(clear.min(lag));
            }
        }
    }

    fn shift(&mut self) -> Fed {
        let Lexeme { terminal, span, .. } = self.input.take();
        self.ends += usize::from(terminal == self.end);
        self.engine.feed(terminal, span, self.values)
    }

    fn allowance(&self) -> u64 {
        (STEPS_AT_FIRST + STEPS_FOR_A_TOKEN * self.input.taken as u64).saturating_sub(self.spent)
    }

    fn is_at_end(&mut self) -> bool {
        self.input.peek(0).terminal == self.end
    }

    /// As in yacc: unwinds to a state that takes `error`, and skips to a token that may follow.
    fn follow_error_rule(&mut self) -> bool {
        let Some(error) = self.error() else { return false };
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

    fn mend(&mut self, stuck: &Branch, offset: usize) -> bool {
        // Races may take as much again, and skipping needs some too.
        let [first_choice, rivals] = [0, STEPS_IN_RESERVE]
            .map(|kept| STEPS_FOR_A_SEARCH.min(self.allowance().saturating_sub(kept) / 4));
        let (mut probe, input) = self.probe();
        let repair = choose(&mut probe, input, (stuck, offset), &Budget { first_choice, rivals });
        let Some(Repair { start, moves, .. }) = repair else { return false };
        let error = input.peek(offset).span.start;
        (0..start).for_each(|_| _ = self.shift());
        self.apply(&moves);
        if let Some(edit) = self.edits.last_mut().filter(|_| start < offset) {
            edit.precede(Span { start: self.input.peek(0).span.start, end: error });
        }
        true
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
                Move::Shift => _ = self.shift(),
            }
        }
    }
}
