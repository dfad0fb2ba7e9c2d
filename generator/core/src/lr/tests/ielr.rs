//! IELR(1) against canonical LR(1), cell by cell.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{bracketed, build};
use crate::collections::Id;
use crate::grammar::samples::{
    grammar, random_grammars, terminal_named, with_precedence, with_random_precedence,
};
use crate::grammar::{Associativity, Grammar, ProductionId, TerminalId};
use crate::lr::{Algorithm, Analysis, StateId};

/// The pairs of states that one path through the tables leads to.
fn pairs(ielr: &Analysis, lr1: &Analysis) -> BTreeSet<(StateId, StateId)> {
    let mut pending: Vec<_> = ielr.automaton.starts().zip(lr1.automaton.starts()).collect();
    let mut pairs = BTreeSet::new();
    while let Some((ours, theirs)) = pending.pop() {
        if pairs.insert((ours, theirs)) {
            let rows =
                ielr.table.rows[ours].transitions().zip(lr1.table.rows[theirs].transitions());
            pending.extend(rows.map(|(one, other)| (one.1, other.1)));
        }
    }
    pairs
}

fn conflict_cells(analysis: &Analysis) -> BTreeSet<(StateId, TerminalId)> {
    analysis.conflicts.iter().flat_map(|conflict| conflict.cells.iter().copied()).collect()
}

/// Returns whether any state was split.
fn check(text: &str, grammar: &Grammar) -> bool {
    let [lalr, ielr, lr1] =
        [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(|each| build(grammar, each));
    let canonical_cells = conflict_cells(&lr1);
    let mut wanted_cells = BTreeSet::new();
    for (ours, theirs) in pairs(&ielr, &lr1) {
        let (row, wanted) = (&ielr.table.rows[ours], &lr1.table.rows[theirs]);
        assert_eq!((row.accepts, &row.forbidden), (wanted.accepts, &wanted.forbidden), "{text}");
        for terminal in grammar.terminals.ids() {
            assert_eq!(row.shift(terminal).is_some(), wanted.shift(terminal).is_some(), "{text}");
            if let Some(production) = wanted.reduction(terminal) {
                assert_eq!(row.reduction(terminal), Some(production), "{text}");
            }
            if canonical_cells.contains(&(theirs, terminal)) {
                wanted_cells.insert((ours, terminal));
            }
        }
    }
    assert_eq!(conflict_cells(&ielr), wanted_cells, "{text}");
    let is_split = ielr.automaton.len() > lalr.automaton.len();
    assert!(!is_split || !lalr.conflicts.is_empty() || !lalr.decisions.is_empty(), "{text}");
    assert!(ielr.automaton.len() <= lr1.automaton.len(), "{text}");
    is_split
}

#[test]
fn acts_as_canonical_lr1() {
    let split = random_grammars(1000).filter(|(text, grammar)| check(text, grammar)).count();
    assert!(split > 30, "only {split} grammars needed splitting");
}

#[test]
fn acts_as_canonical_lr1_under_precedence() {
    let mut rng = Rng::with_seed(1);
    let split = random_grammars(1000)
        .filter(|(text, grammar)| check(text, &with_random_precedence(grammar.clone(), &mut rng)))
        .count();
    assert!(split > 30, "only {split} grammars needed splitting");
}

#[test]
fn splits_only_the_state_that_needs_it() {
    let grammar =
        grammar("S -> x A a | x B b | y A b | y B a; A -> ( N ); B -> ( N ); N -> n N | n");
    let sizes = Algorithm::ALL.map(|algorithm| build(&grammar, algorithm).automaton.len());
    // The three states of `( N )` are doubled, but not those within `N`.
    assert_eq!(sizes[3], sizes[2] + 3);

    let lalr = build(&grammar, Algorithm::Lalr);
    assert_eq!(lalr.conflicts.len(), 1);
    assert_eq!(lalr.avoided_by(&grammar, &lalr.conflicts[0]), Some(Algorithm::Ielr));
}

#[test]
fn precedence_applies_only_in_the_context_that_has_the_conflict() {
    let rules = grammar("S -> x A + | y A; A -> + | + +");
    let grammar = with_precedence(rules, &[(Associativity::Left, "+")]);
    assert_eq!(bracketed(&grammar, Algorithm::Lalr, "y + +"), None);
    assert_eq!(bracketed(&grammar, Algorithm::Ielr, "y + +").unwrap(), "(y (+ +))");
    assert_eq!(bracketed(&grammar, Algorithm::Ielr, "x + +").unwrap(), "(x + +)");
}

#[test]
fn a_state_that_precedence_cuts_off_brings_no_conflict() {
    let text = "S -> P + | x + D | y L; P -> x; D -> A z | B z; L -> A z | B w; A -> c; B -> c";
    let grammar = with_precedence(grammar(text), &[(Associativity::Left, "x +")]);
    assert_eq!(build(&grammar, Algorithm::Ielr).conflicts, []);
    check(text, &grammar);
}

/// The context `y y y` joins `x` after the successors of `e` are made, and only then clashes with `z`.
#[test]
fn lookaheads_that_merge_late_reach_the_later_states() {
    let text = "S -> x A a | x B b | y y y A c | y y y B d | z z z z z z A d | z z z z z z B c; \
                A -> e e e; B -> e e e";
    assert!(check(text, &grammar(text)));
}

#[test]
fn a_cell_that_is_an_error_in_one_context_is_split_from_a_reduction() {
    let text = "S -> x A = | x B = | x C | y A a | y B = | y C; A -> l e; B -> l e; C -> l e =";
    let levels = [(Associativity::None, "="), (Associativity::Left, "e")];
    let mut grammar = with_precedence(grammar(text), &levels);
    let a = ProductionId::new(6);
    grammar.productions[a].precedence = grammar.terminals[terminal_named(&grammar, "=")].precedence;
    assert!(check(text, &grammar));
    assert_eq!(bracketed(&grammar, Algorithm::Ielr, "x l e ="), None);
    assert_eq!(bracketed(&grammar, Algorithm::Ielr, "y l e =").unwrap(), "(y (l e) =)");
}
