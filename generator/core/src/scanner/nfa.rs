//! Thompson's construction (1968), over bytes.
//!
//! A pattern is compiled from its end, given the state that follows it, so only loops need a patch.
//! The recursion is as deep as the pattern, which its parser bounds.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use super::{Matcher, TokenRuleId, Transition, utf8};
use crate::collections::{CollectVec, Id, IdVec, Map, define_id};
use crate::limits::{Exceeded, Limit, Limits};

define_id!(pub NfaStateId);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NfaState {
    /// Ascending and disjoint.
    Bytes(Vec<Transition<NfaStateId>>),
    Epsilon(Vec<NfaStateId>),
    Accept(TokenRuleId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    /// The accepting states come first, the strongest rule's before the others.
    pub states: IdVec<NfaStateId, NfaState>,
    pub start: NfaStateId,
    /// Each rule, after the first of the run of states that was made for it.
    owners: Vec<(NfaStateId, TokenRuleId)>,
}

impl Nfa {
    /// Compiles `rules`, of which the earlier wins a tie. An error has the rule that went too far.
    pub fn new(
        rules: &[(TokenRuleId, &Matcher)],
        limits: &Limits,
    ) -> Result<Nfa, (TokenRuleId, Exceeded)> {
        let states = rules.iter().map(|&(rule, _)| NfaState::Accept(rule)).collect();
        let mut compiler = Compiler { states, limits, classes: Map::new() };
        let (mut entries, mut owners) = (Vec::new(), Vec::new());
        for (index, &(rule, matcher)) in rules.iter().enumerate() {
            owners.push((NfaStateId::new(compiler.states.len()), rule));
            let accept = NfaStateId::new(index);
            let entry = match matcher {
                Matcher::Literal(text) | Matcher::Nested { open: text, .. } => {
                    compiler.literal(text, accept)
                }
                Matcher::Pattern(pattern) => compiler.pattern(pattern, accept),
            };
            entries.push(entry.map_err(|exceeded| (rule, exceeded))?);
        }
        let start = compiler.states.push(NfaState::Epsilon(entries));
        Ok(Nfa { states: compiler.states, start, owners })
    }

    /// The rule that `state`, which is not the start, is a part of.
    pub(super) fn owner(&self, state: NfaStateId) -> TokenRuleId {
        match self.states[state] {
            NfaState::Accept(rule) => rule,
            _ => self.owners[self.owners.partition_point(|&(first, _)| first <= state) - 1].1,
        }
    }

    /// The rules that accept in an ascending set of states, the winner first.
    pub fn accepted(&self, set: &[NfaStateId]) -> impl Iterator<Item = TokenRuleId> {
        set.iter().map_while(|&state| match self.states[state] {
            NfaState::Accept(rule) => Some(rule),
            _ => None,
        })
    }
}

/// The state at which a piece is entered.
type Entry = Result<NfaStateId, Exceeded>;

struct Compiler<'a> {
    states: IdVec<NfaStateId, NfaState>,
    limits: &'a Limits,
    classes: Map<&'a [ClassUnicodeRange], Vec<utf8::Node>>,
}

impl<'a> Compiler<'a> {
    fn make_room(&self, more: usize) -> Result<(), Exceeded> {
        self.limits.check(Limit::NfaStates, self.states.len().saturating_add(more))
    }

    fn add(&mut self, state: NfaState) -> Entry {
        self.make_room(1)?;
        Ok(self.states.push(state))
    }

    fn pattern(&mut self, pattern: &'a Hir, next: NfaStateId) -> Entry {
        match pattern.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Literal(literal) => self.literal(&literal.0, next),
            HirKind::Class(Class::Unicode(class)) => self.characters(class, next),
            HirKind::Class(Class::Bytes(class)) => {
                let edges = class.iter().map(|range| Transition {
                    first: range.start(),
                    last: range.end(),
                    target: next,
                });
                self.add(NfaState::Bytes(edges.collect_vec()))
            }
            HirKind::Capture(group) => self.pattern(&group.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.pattern(part, next))
            }
            HirKind::Alternation(choices) => {
                let entries = choices.iter().map(|choice| self.pattern(choice, next));
                let entries = entries.collect::<Result<_, _>>()?;
                self.add(NfaState::Epsilon(entries))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
            HirKind::Look(_) => unreachable!("a `Matcher` has no look-around"),
        }
    }

    fn literal(&mut self, text: &[u8], next: NfaStateId) -> Entry {
        text.iter().rev().try_fold(next, |target, &byte| {
            self.add(NfaState::Bytes(vec![Transition { first: byte, last: byte, target }]))
        })
    }

    fn characters(&mut self, class: &'a ClassUnicode, next: NfaStateId) -> Entry {
        let base = self.states.len();
        let place = |node: Option<usize>| node.map_or(next, |node| NfaStateId::new(base + node));
        for node in &*self.classes.entry(class.ranges()).or_insert_with(|| utf8::compile(class)) {
            let edges = node.iter().map(|edge| edge.to(place(edge.target)));
            self.states.push(NfaState::Bytes(edges.collect_vec()));
        }
        self.make_room(0)?;
        Ok(NfaStateId::new(self.states.len() - 1))
    }

    fn repetition(&mut self, repetition: &'a Repetition, next: NfaStateId) -> Entry {
        let Repetition { min, max, sub, .. } = repetition;
        let Some(max) = max else {
            let fork = self.add(NfaState::Epsilon(Vec::new()))?;
            let body = self.pattern(sub, fork)?;
            self.states[fork] = NfaState::Epsilon(vec![body, next]);
            return if *min == 0 { Ok(fork) } else { self.copies(sub, min - 1, body, None) };
        };
        let optional = self.copies(sub, max - min, next, Some(next))?;
        self.copies(sub, *min, optional, None)
    }

    /// `count` copies in a row, with a way to `exit` before each.
    fn copies(
        &mut self,
        pattern: &'a Hir,
        count: u32,
        mut next: NfaStateId,
        exit: Option<NfaStateId>,
    ) -> Entry {
        for left in (0..count as usize).rev() {
            let before = self.states.len();
            next = self.pattern(pattern, next)?;
            if self.states.len() == before {
                break;
            }
            if let Some(exit) = exit {
                next = self.add(NfaState::Epsilon(vec![next, exit]))?;
            }
            // All copies are equally large, so the first tells whether they will fit.
            self.make_room((self.states.len() - before).saturating_mul(left))?;
        }
        Ok(next)
    }
}
