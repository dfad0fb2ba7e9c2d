//! Sizes that recursion could not take, and the limit on states.

use super::{bracketed, build};
use crate::grammar::samples::{grammar, terminal_named};
use crate::limits::{Exceeded, Limit, Limits};
use crate::lr::{self, Algorithm, Fed, Parser};

#[test]
fn seventy_thousand_states() {
    let grammar = grammar(&format!("S -> {}", "a ".repeat(70_000)));
    for algorithm in [Algorithm::Ielr, Algorithm::Lr1] {
        let analysis = build(&grammar, algorithm);
        assert_eq!(analysis.automaton.len(), 70_002);
        assert_eq!(analysis.path_to(analysis.table.rows.ids().next_back().unwrap()).len(), 70_000);
    }
}

#[test]
fn a_chain_of_twenty_thousand_rules() {
    let chain: String = (0..20_000).map(|i| format!("A{i} -> A{};", i + 1)).collect();
    let open = grammar(&format!("{chain} A20000 -> a"));
    for algorithm in [Algorithm::Slr, Algorithm::Ielr, Algorithm::Lr1] {
        assert_eq!(bracketed(&open, algorithm, "a").unwrap(), "a");
    }
    let closed = grammar(&format!("{chain} A20000 -> a | A0"));
    assert_eq!(lr::loops(&closed, &build(&closed, Algorithm::Ielr)).len(), 1);
}

#[test]
fn input_a_million_deep() {
    let grammar = grammar("S -> a S | b");
    let table = build(&grammar, Algorithm::Ielr).table;
    let mut parser = Parser::new(&grammar, &table, 0);
    let [a, b] = ["a", "b"].map(|name| terminal_named(&grammar, name));
    for terminal in std::iter::repeat_n(a, 1_000_000).chain([b]) {
        assert_eq!(parser.feed(terminal, &mut |_| {}), Fed::Shifted);
    }
    assert_eq!(parser.expected(), [grammar.end()]);
    let mut reductions = 0;
    assert_eq!(parser.feed(grammar.end(), &mut |_| reductions += 1), Fed::Accepted);
    assert_eq!(reductions, 1_000_001);
}

#[test]
fn the_limit_counts_the_states_of_each_construction() {
    let grammar = grammar("S -> x A a | x B b | y A b | y B a; A -> e; B -> e");
    for algorithm in Algorithm::ALL {
        let states = build(&grammar, algorithm).automaton.len();
        let within = |most| {
            let mut limits = Limits::default();
            limits.set(Limit::LrStates, most);
            lr::build(&grammar, algorithm, &limits).map(|_| ())
        };
        assert_eq!(within(states), Ok(()));
        let Exceeded { limit, most, .. } = within(states - 1).unwrap_err();
        assert_eq!((limit, most), (Limit::LrStates, states - 1));
    }
}

#[test]
fn a_grammar_without_entry_points_has_no_states() {
    let mut grammar = grammar("S -> a");
    grammar.starts.clear();
    assert!(
        Algorithm::ALL.iter().all(|&algorithm| build(&grammar, algorithm).automaton.is_empty())
    );
}
