//! FIRST_k and FOLLOW_k, as least fixed points (Aho and Ullman 1972, section 5.1).
//!
//! The input ends in one `$`, so a string of FOLLOW_k that is shorter than k ends in it. For k = 1
//! the sets are the generator's own.

use std::collections::BTreeSet;
use std::rc::Rc;

use lrgen::collections::IdVec;
use lrgen::grammar::{Grammar, NonterminalId, Production, Symbol, TerminalId};

use super::TooLarge;
use super::fixed_point::{Flow, settle};
use crate::budget::Budget;

/// At most k terminals.
pub type Word = Rc<[TerminalId]>;
pub type Words = BTreeSet<Word>;

/// The set of one string.
pub fn only(word: &[TerminalId]) -> Words {
    Words::from([word.into()])
}

/// Returns whether `words` grew.
pub fn include(words: &mut Words, more: &Words) -> bool {
    let before = words.len();
    words.extend(more.iter().cloned());
    words.len() > before
}

/// The sets of a grammar without useless rules.
pub struct Lookahead<'a> {
    pub grammar: &'a Grammar,
    /// At least 1.
    pub k: usize,
    pub budget: &'a Budget,
    /// Holds the empty string for a nullable nonterminal.
    pub first: IdVec<NonterminalId, Words>,
    pub follow: IdVec<NonterminalId, Words>,
}

impl<'a> Lookahead<'a> {
    pub fn new(grammar: &'a Grammar, k: usize, budget: &'a Budget) -> Result<Self, TooLarge> {
        if k == 1 { Self::one(grammar, budget) } else { Self::iterated(grammar, k, budget) }
    }

    fn one(grammar: &'a Grammar, budget: &'a Budget) -> Result<Self, TooLarge> {
        let sets = grammar.sets();
        for set in sets.first.iter().chain(sets.follow.iter()) {
            budget.spend(set.iter().count())?;
        }
        let letters: IdVec<TerminalId, Word> =
            grammar.terminals.ids().map(|terminal| Word::from([terminal])).collect();
        let [mut first, follow] = [sets.first, sets.follow].map(|sets| {
            let words = sets.iter().map(|set| set.iter().map(|id| letters[id].clone()).collect());
            words.collect::<IdVec<NonterminalId, Words>>()
        });
        for nonterminal in sets.nullable.iter() {
            first[nonterminal].insert(Word::default());
        }
        Ok(Lookahead { grammar, k: 1, budget, first, follow })
    }

    fn iterated(grammar: &'a Grammar, k: usize, budget: &'a Budget) -> Result<Self, TooLarge> {
        let empty = IdVec::filled(Words::new(), grammar.nonterminals.len());
        let mut sets = Lookahead { grammar, k, budget, first: empty.clone(), follow: empty };
        settle(grammar, Flow::ToHeads, |Production { head, body, .. }| {
            let words = sets.begin(body, &only(&[]))?;
            let grew = include(&mut sets.first[*head], &words);
            Ok::<_, TooLarge>(Vec::from_iter(grew.then_some(*head)))
        })?;
        for &start in &grammar.starts {
            sets.follow[start] = only(&[grammar.end()]);
        }
        settle(grammar, Flow::ToBodies, |Production { head, body, .. }| {
            let mut grown = Vec::new();
            for (position, inner) in nonterminals(body) {
                let words = sets.begin(&body[position + 1..], &sets.follow[*head])?;
                grown.extend(include(&mut sets.follow[inner], &words).then_some(inner));
            }
            Ok::<_, TooLarge>(grown)
        })?;
        Ok(sets)
    }

    /// FIRST_k of `symbols` followed by one of `after`.
    pub fn begin(&self, symbols: &[Symbol], after: &Words) -> Result<Words, TooLarge> {
        let (mut full, mut short) = (Words::new(), only(&[]));
        for &symbol in symbols {
            short = match symbol {
                _ if short.is_empty() => return Ok(full),
                Symbol::Terminal(id) => self.append(&short, &only(&[id]), &mut full)?,
                Symbol::Nonterminal(id) => self.append(&short, &self.first[id], &mut full)?,
            };
        }
        let ended = self.append(&short, after, &mut full)?;
        full.extend(ended);
        Ok(full)
    }

    /// Joins each head with each tail. Those that reach length k go to `full`; the rest is returned.
    fn append(&self, heads: &Words, tails: &Words, full: &mut Words) -> Result<Words, TooLarge> {
        let mut short = Words::new();
        for head in heads {
            self.budget.spend(tails.len())?;
            let mut previous = None;
            for tail in tails {
                let kept = &tail[..tail.len().min(self.k - head.len())];
                if previous.replace(kept) == Some(kept) {
                    continue;
                }
                self.budget.spend(head.len() + kept.len())?;
                let word: Word =
                    if head.is_empty() { tail.clone() } else { [&head[..], kept].concat().into() };
                // A yacc rule may hold the end of input, after which there is nothing to look at.
                let is_full = word.len() == self.k || word.last() == Some(&self.grammar.end());
                if is_full { &mut *full } else { &mut short }.insert(word);
            }
        }
        Ok(short)
    }
}

/// Each nonterminal of `body`, with its position.
pub fn nonterminals(body: &[Symbol]) -> impl Iterator<Item = (usize, NonterminalId)> {
    body.iter().enumerate().filter_map(|(position, symbol)| Some((position, symbol.nonterminal()?)))
}
