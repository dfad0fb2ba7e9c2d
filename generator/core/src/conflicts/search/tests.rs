//! Examples for random grammars, against the grammar itself and Earley's recogniser.

use fastrand::Rng;

use super::examples;
use crate::conflicts::continuation::rules_out;
use crate::conflicts::{Child, Derivation, Examples};
use crate::grammar::samples::{grammar, random_grammars, with_random_precedence};
use crate::grammar::{Grammar, Symbol};
use crate::limits::Limits;
use crate::lr::tests::earley::is_sentence;
use crate::lr::{self, Algorithm, Analysis, Conflict};

fn first_examples(grammar: &Grammar, algorithm: Algorithm) -> Option<(Analysis, Examples)> {
    let analysis = lr::build(grammar, algorithm, &Limits::default()).unwrap();
    analysis.conflicts.first()?;
    let found = examples(grammar, &analysis, &[vec![0]], &mut |_, _| {}).swap_remove(0);
    Some((analysis, found.expect("every conflict has examples")))
}

fn symbol(grammar: &Grammar, tree: &Derivation, child: Child) -> Symbol {
    match child {
        Child::Terminal(position) => Symbol::Terminal(tree.sentence[position]),
        Child::Node(index) => {
            Symbol::Nonterminal(grammar.productions[tree.nodes[index].production].head)
        }
    }
}

fn check_tree(text: &str, grammar: &Grammar, tree: &Derivation) {
    assert!(is_sentence(grammar, tree.entry(grammar), &tree.sentence), "{text}");
    assert_eq!(tree.nodes.last().unwrap().range, 0..tree.sentence.len(), "{text}");
    for node in &tree.nodes {
        let body: Vec<_> =
            node.children.iter().map(|&child| symbol(grammar, tree, child)).collect();
        assert_eq!(body, grammar.productions[node.production].body, "{text}");
        let covered = node.children.iter().flat_map(|&child| match child {
            Child::Terminal(position) => position..position + 1,
            Child::Node(index) => tree.nodes[index].range.clone(),
        });
        assert!(covered.eq(node.range.clone()), "{text}");
    }
}

fn check_action(text: &str, analysis: &Analysis, conflict: &Conflict, tree: &Derivation) {
    let item = analysis.automaton.items()[tree.action];
    let node = tree.contender.map(|index| &tree.nodes[index]);
    assert_eq!(node.map(|node| node.production), item.production, "{text}");
    if item.next.is_some() {
        assert!(conflict.shifts.contains(&tree.action), "{text}");
    } else {
        assert!(conflict.reductions.contains(&item.production.unwrap()), "{text}");
        assert_eq!(node.unwrap().range.end, tree.point, "{text}");
    }
}

#[test]
fn examples_are_trees_that_take_the_competing_actions() {
    let (mut rng, mut counts) = (Rng::with_seed(1), [0, 0]);
    for (text, mut grammar) in random_grammars(200) {
        if rng.bool() {
            grammar = with_random_precedence(grammar, &mut rng);
        }
        let algorithm = rng.choice(Algorithm::ALL).unwrap();
        let Some((analysis, found)) = first_examples(&grammar, algorithm) else { continue };
        let (conflict, trees) = (&analysis.conflicts[0], &found.derivations);
        counts[usize::from(found.is_ambiguous)] += 1;
        for tree in trees {
            check_tree(&text, &grammar, tree);
            check_action(&text, &analysis, conflict, tree);
            if !matches!(algorithm, Algorithm::Lr0 | Algorithm::Slr) {
                assert_eq!(tree.terminal(&grammar, tree.point), found.lookahead, "{text}");
                let rest = [&tree.sentence[tree.point..], &[grammar.end()]].concat();
                assert!(!rules_out(&grammar, &analysis, tree, &rest), "{text}");
            }
        }
        if found.is_ambiguous {
            assert_eq!(trees[0].sentence, trees[1].sentence, "{text}");
            assert_ne!(trees[0].nodes, trees[1].nodes, "{text}");
        } else {
            assert_eq!(
                trees.len(),
                conflict.reductions.len() + conflict.shifts.len().min(1),
                "{text}"
            );
        }
    }
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
}

#[test]
fn ambiguities_far_from_their_conflict_are_found() {
    for (text, length) in [
        ("S -> A Y | B Z; A -> a; B -> a; Y -> b b Y | b b; Z -> b b b Z | b b b", 7),
        ("S -> A X c | B X; A -> a; B -> a; X -> b | b c", 3),
        ("S -> A N x | B x N; A -> a; B -> a; N -> n | ", 2),
    ] {
        let (_, found) = first_examples(&grammar(text), Algorithm::Ielr).unwrap();
        assert!(found.is_ambiguous, "{text}");
        assert_eq!(found.derivations[0].sentence.len(), length, "{text}");
    }
}

#[test]
fn the_search_ends_on_palindromes() {
    let (_, found) = first_examples(&grammar("S -> a S a | b S b | "), Algorithm::Ielr).unwrap();
    assert!(!found.is_ambiguous);
}
