//! What precedence decides, and the conflicts that it leaves.

use super::{bracketed, build};
use crate::collections::Id;
use crate::grammar::samples::{grammar, terminal_named, with_precedence};
use crate::grammar::{Associativity, Grammar, ProductionId, Symbol};
use crate::lr::{Algorithm, Verdict};

/// Each conflict as its kind, the numbers of its reductions, and the lookahead of each cell.
fn conflicts(grammar: &Grammar, algorithm: Algorithm) -> Vec<String> {
    let analysis = build(grammar, algorithm);
    let lines = analysis.conflicts.iter().map(|conflict| {
        let reductions: Vec<_> = conflict.reductions.iter().map(|id| id.index()).collect();
        let cells: Vec<_> =
            conflict.cells.iter().map(|cell| &*grammar.terminals[cell.1].name).collect();
        format!("{} {reductions:?} {}", conflict.kind.name(), cells.join(" "))
    });
    lines.collect()
}

#[test]
fn levels_and_associativity_shape_the_tree_under_every_algorithm() {
    let levels =
        [(Associativity::None, "="), (Associativity::Left, "+ -"), (Associativity::Right, "^")];
    let grammar = with_precedence(grammar("E -> E = E | E + E | E - E | E ^ E | n"), &levels);
    for algorithm in Algorithm::ALL {
        let tree = |input| bracketed(&grammar, algorithm, input);
        assert!(conflicts(&grammar, algorithm).is_empty());
        assert_eq!(tree("n - n + n").unwrap(), "((n - n) + n)");
        assert_eq!(tree("n ^ n ^ n + n").unwrap(), "((n ^ (n ^ n)) + n)");
        assert_eq!(tree("n = n + n").unwrap(), "(n = (n + n))");
        assert_eq!(tree("n = n = n"), None);
    }
}

#[test]
fn a_level_without_associativity_leaves_its_ties() {
    let levels = [(Associativity::Unspecified, "+"), (Associativity::Left, "*")];
    let grammar = with_precedence(grammar("E -> E + E | E * E | n"), &levels);
    assert_eq!(conflicts(&grammar, Algorithm::Ielr), ["shift/reduce [0] +"]);
}

#[test]
fn prefer_shift_settles_a_dangling_else() {
    let mut grammar = grammar("S -> if S | if S else S | x");
    assert_eq!(conflicts(&grammar, Algorithm::Ielr), ["shift/reduce [0] else"]);
    grammar.productions[ProductionId::new(0)].prefer_shift = vec![terminal_named(&grammar, "else")];
    let analysis = build(&grammar, Algorithm::Ielr);
    assert_eq!(analysis.conflicts, []);
    assert!(analysis.decisions.iter().map(|each| each.verdict).eq([Verdict::PreferredShift]));
    assert_eq!(
        bracketed(&grammar, Algorithm::Ielr, "if if x else x").unwrap(),
        "(if (if x else x))"
    );
}

#[test]
fn one_cause_gathers_all_its_states_and_tokens() {
    let grammar = grammar("S -> x C a | x C b | y C c; C -> A | B; A -> e; B -> e");
    assert_eq!(conflicts(&grammar, Algorithm::Lr1), ["reduce/reduce [5, 6] a b c"]);
}

#[test]
fn a_cell_can_have_several_causes() {
    let grammar = grammar("S -> A a | B a | e a a; A -> e; B -> e");
    let wanted = ["shift/reduce [3] a", "reduce/reduce [3, 4] a", "shift/reduce [4] a"];
    assert_eq!(conflicts(&grammar, Algorithm::Lalr), wanted);
    assert_eq!(bracketed(&grammar, Algorithm::Lalr, "e a a").unwrap(), "(e a a)");
}

#[test]
fn accepting_conflicts_with_a_reduction_but_not_with_a_shift() {
    assert!(conflicts(&grammar("S -> S a | a"), Algorithm::Lr0).is_empty());
    assert_eq!(conflicts(&grammar("S -> A a | b; A -> S"), Algorithm::Lr0), ["shift/reduce [2] $"]);
}

#[test]
fn a_rule_may_name_the_end_of_input() {
    let mut grammar = grammar("S -> a | a b | S b");
    let end = Symbol::Terminal(grammar.end());
    grammar.productions.iter_mut().skip(1).for_each(|production| production.body[1] = end);
    for algorithm in Algorithm::ALL {
        assert_eq!(bracketed(&grammar, algorithm, "a $").unwrap(), "(a $)");
    }
}

#[test]
fn conflicts_that_precedence_cuts_off_are_not_listed() {
    let rules = grammar("S -> A + | + + E; A -> +; E -> E E | n");
    assert_eq!(conflicts(&rules, Algorithm::Lalr).len(), 2);
    let grammar = with_precedence(rules, &[(Associativity::Left, "+")]);
    assert!(conflicts(&grammar, Algorithm::Lalr).is_empty());
}
