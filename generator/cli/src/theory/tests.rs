//! The constructions for any k, against the generator's for k = 1 and against the definitions.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use fastrand::Rng;
use lrgen::grammar::{Grammar, Symbol, TerminalId};
use lrgen::limits::Limits;
use lrgen::lr::{self as generator, Algorithm};
use lrgen::pipeline::{Overrides, Pipeline};

use super::classes::{classify, decide};
use super::item_sets::{self, ItemSets};
use super::lookahead::{Lookahead, Words, include};
use super::lr;
use super::sentences::Sentence;
use crate::budget::{Budget, Unit};

fn random_rules(rng: &mut Rng) -> String {
    let heads = &["S", "A", "B", "C"][..rng.usize(1..=4)];
    let symbols = [heads, &["a", "b", "c", "a", "b"]].concat();
    let mut text = String::new();
    for head in heads {
        for _ in 0..rng.usize(1..=3) {
            let body: Vec<_> =
                (0..rng.usize(..4)).map(|_| symbols[rng.usize(..symbols.len())]).collect();
            text += &format!("{head} -> {}\n", body.join(" "));
        }
    }
    text
}

fn for_random_grammars(check: impl Fn(&str, &Grammar, &Budget)) {
    let grammars = (0..).filter_map(|seed| {
        let text = random_rules(&mut Rng::with_seed(seed));
        let (path, load) = (Path::new("g.cfg"), &mut |_: &Path| Ok(String::new()));
        let spec = Pipeline::default().spec(path, text.clone(), load, &Overrides::default())?;
        Some((text, spec.grammar))
    });
    for (text, grammar) in grammars.take(150) {
        check(&text, &grammar, &Budget::new(usize::MAX, Unit::Steps));
    }
}

/// Finds which parts of `sentence` each symbol derives, until there are no more.
fn is_sentence(grammar: &Grammar, sentence: &[TerminalId]) -> bool {
    let terminals = sentence.iter().zip(0..).map(|(&id, at)| (Symbol::Terminal(id), at, at + 1));
    let mut parts: BTreeSet<(Symbol, usize, usize)> = terminals.collect();
    loop {
        let known = parts.len();
        for (production, start) in
            grammar.productions.iter().flat_map(|it| (0..=sentence.len()).map(move |at| (it, at)))
        {
            let ends = production.body.iter().fold(BTreeSet::from([start]), |ends, &symbol| {
                let from = |&at: &usize| parts.range((symbol, at, 0)..(symbol, at + 1, 0));
                ends.iter().flat_map(from).map(|part| part.2).collect()
            });
            parts
                .extend(ends.iter().map(|&end| (Symbol::Nonterminal(production.head), start, end)));
        }
        if parts.len() == known {
            return parts.contains(&(Symbol::Nonterminal(grammar.starts[0]), 0, sentence.len()));
        }
    }
}

#[test]
fn sets_cut_short_are_those_of_a_smaller_k() {
    for_random_grammars(|text, grammar, budget| {
        let long = Lookahead::new(grammar, 3, budget).unwrap();
        for k in [1, 2] {
            let short = Lookahead::new(grammar, k, budget).unwrap();
            let cut = |words: &Words| words.iter().map(|it| it[..it.len().min(k)].into()).collect();
            assert_eq!(*short.first, long.first.iter().map(cut).collect::<Vec<Words>>(), "{text}");
            assert_eq!(
                *short.follow,
                long.follow.iter().map(cut).collect::<Vec<Words>>(),
                "{text}"
            );
        }
    });
}

#[test]
fn for_one_token_the_tables_are_the_generator_s() {
    for_random_grammars(|text, grammar, budget| {
        let (sets, limits) = (Lookahead::new(grammar, 1, budget).unwrap(), Limits::default());
        let lr0 = generator::build(grammar, Algorithm::Lr0, &limits).unwrap().automaton;
        for (algorithm, states) in [
            (Algorithm::Slr, item_sets::bare(&lr0, &sets).unwrap()),
            (Algorithm::Lalr, item_sets::propagated(&lr0, &sets).unwrap()),
            (Algorithm::Lr1, item_sets::canonical(&lr0, &sets, &limits).unwrap()),
        ] {
            let ours = states.iter().map(|state| lr::actions(state, lr0.items(), &sets).unwrap());
            let theirs = lr::Table::new(algorithm, &sets, &limits).unwrap().actions;
            assert_eq!(ours.collect::<Vec<_>>(), *theirs, "{algorithm:?} of\n{text}");
        }
    });
}

#[test]
fn lalr_is_canonical_lr_merged() {
    for_random_grammars(|text, grammar, budget| {
        let (sets, limits) = (Lookahead::new(grammar, 2, budget).unwrap(), Limits::default());
        let lr0 = generator::build(grammar, Algorithm::Lr0, &limits).unwrap().automaton;
        let merged = |states: ItemSets| {
            let mut merged = BTreeMap::<_, Words>::new();
            for state in states.iter() {
                let core: Vec<_> = state.kernel.keys().copied().collect();
                for (item, after) in state.items(lr0.items()) {
                    include(merged.entry((core.clone(), item)).or_default(), after);
                }
            }
            merged
        };
        let canonical = item_sets::canonical(&lr0, &sets, &limits).unwrap();
        assert_eq!(
            merged(item_sets::propagated(&lr0, &sets).unwrap()),
            merged(canonical),
            "{text}"
        );
    });
}

#[test]
fn each_verdict_is_its_table_s_and_each_witness_is_a_sentence() {
    for_random_grammars(|text, grammar, budget| {
        let limits = Limits::default();
        for (class, witness) in classify(grammar, 2, budget, &limits, &mut |_, _| {}).verdicts {
            let sets = Lookahead::new(grammar, class.k.max(1), budget).unwrap();
            assert_eq!(decide(class, &sets, &limits).unwrap(), witness, "{class:?} of\n{text}");
            let Some(witness) = witness else { continue };
            for choice in witness.choices {
                let Sentence::Split(read, mut unread) = choice.sentence else { panic!("{text}") };
                assert!(
                    is_sentence(grammar, &[&read[..], &unread].concat()),
                    "{class:?} of\n{text}"
                );
                unread.push(grammar.end());
                assert_eq!(unread.starts_with(&witness.lookahead), choice.has_lookahead, "{text}");
            }
        }
    });
}
