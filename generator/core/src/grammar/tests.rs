//! The analyses against their definitions, iterated until nothing changes.

use std::collections::{BTreeMap, BTreeSet};

use super::samples::{grammar, random_grammars, with_precedence};
use super::{Associativity, Grammar, NonterminalId, Symbol};
use crate::collections::Id;

type Relation = BTreeSet<(Symbol, Symbol)>;

fn naive_lengths(grammar: &Grammar) -> BTreeMap<Symbol, usize> {
    let mut lengths: BTreeMap<_, _> =
        grammar.terminals.ids().map(|id| (Symbol::Terminal(id), 1)).collect();
    for _ in grammar.nonterminals.ids() {
        for production in grammar.productions.iter() {
            let sum: Option<usize> = production.body.iter().map(|symbol| lengths.get(symbol)).sum();
            if let Some(sum) = sum {
                let known = lengths.entry(Symbol::Nonterminal(production.head)).or_insert(sum);
                *known = sum.min(*known);
            }
        }
    }
    lengths
}

/// One symbol in a body, with its head and whether all before it, and all after it, is nullable.
struct Place<'g> {
    head: Symbol,
    symbol: Symbol,
    position: usize,
    after: &'g [Symbol],
    can_start: bool,
    can_end: bool,
}

fn places(grammar: &Grammar) -> Vec<Place<'_>> {
    let lengths = naive_lengths(grammar);
    let is_nullable = |symbols: &[Symbol]| symbols.iter().all(|symbol| lengths[symbol] == 0);
    let mut places = Vec::new();
    for production in grammar.productions.iter() {
        for (position, &symbol) in production.body.iter().enumerate() {
            let (head, after) =
                (Symbol::Nonterminal(production.head), &production.body[position + 1..]);
            let (can_start, can_end) =
                (is_nullable(&production.body[..position]), is_nullable(after));
            places.push(Place { head, symbol, position, after, can_start, can_end });
        }
    }
    places
}

/// The transitive closure of "has in such a place".
fn derives(grammar: &Grammar, is_such: impl Fn(&Place) -> bool) -> Relation {
    let steps: Relation =
        places(grammar).into_iter().filter(is_such).map(|at| (at.head, at.symbol)).collect();
    let mut relation = steps.clone();
    for _ in grammar.nonterminals.ids() {
        for (from, middle) in relation.clone() {
            relation
                .extend(steps.iter().filter(|step| step.0 == middle).map(|step| (from, step.1)));
        }
    }
    relation
}

/// The pairs of symbols that stand side by side in a body, but for nullable ones between them.
fn neighbours(grammar: &Grammar) -> Relation {
    let lengths = naive_lengths(grammar);
    let end = Symbol::Terminal(grammar.end());
    let mut pairs: Relation =
        grammar.starts.iter().map(|&id| (Symbol::Nonterminal(id), end)).collect();
    for place in places(grammar) {
        let between = place.after.iter().take_while(|symbol| lengths[symbol] == 0).count();
        pairs.extend(place.after.iter().take(between + 1).map(|&next| (place.symbol, next)));
    }
    pairs
}

#[test]
fn sets_match_their_definitions() {
    for (text, grammar) in random_grammars(300) {
        let (sets, lengths, neighbours) =
            (grammar.sets(), naive_lengths(&grammar), neighbours(&grammar));
        let (starts, ends) =
            (derives(&grammar, |at| at.can_start), derives(&grammar, |at| at.can_end));
        for id in grammar.nonterminals.ids() {
            let symbol = Symbol::Nonterminal(id);
            assert_eq!(sets.nullable.contains(id), lengths[&symbol] == 0, "{text}");
            for terminal in grammar.terminals.ids() {
                let next = Symbol::Terminal(terminal);
                let follows = neighbours.iter().any(|&(left, right)| {
                    (left == symbol || ends.contains(&(left, symbol)))
                        && (right == next || starts.contains(&(right, next)))
                });
                assert_eq!(
                    sets.first[id].contains(terminal),
                    starts.contains(&(symbol, next)),
                    "{text}"
                );
                assert_eq!(sets.follow[id].contains(terminal), follows, "{text}");
            }
        }
    }
}

#[test]
fn shortest_strings_have_the_least_length() {
    for (text, grammar) in random_grammars(300) {
        let shortest = grammar.shortest();
        for (symbol, length) in naive_lengths(&grammar) {
            assert_eq!(shortest.length(symbol), Some(length), "{text}");
            assert_eq!(shortest.expand(&[symbol]).count(), length, "{text}");
        }
    }
}

#[test]
fn lengths_saturate_and_expansion_is_lazy() {
    let doubling: String = (0..100).map(|i| format!("A{i} -> A{0} A{0};", i + 1)).collect();
    let start = Symbol::Nonterminal(NonterminalId::new(0));
    let huge = grammar(&format!("{doubling} A100 -> a"));
    assert_eq!(huge.shortest().length(start), Some(usize::MAX));
    assert_eq!(huge.shortest().expand(&[start]).take(3).count(), 3);
    assert_eq!(grammar(&format!("{doubling} A100 ->")).shortest().expand(&[start]).count(), 0);
    assert_eq!(grammar("S -> a S").shortest().length(start), None);
}

#[test]
fn recursion_matches_its_definitions() {
    for (text, grammar) in random_grammars(300) {
        let alone = derives(&grammar, |at| at.can_start && at.can_end);
        let cyclic: BTreeSet<_> =
            alone.iter().filter(|pair| pair.0 == pair.1).map(|pair| pair.0).collect();
        let steps = grammar.cycles().concat();
        let found: BTreeSet<_> =
            steps.iter().map(|step| Symbol::Nonterminal(step.nonterminal)).collect();
        assert_eq!(found, cyclic, "{text}");

        let starts = derives(&grammar, |at| at.can_start);
        let is_hidden =
            |at: &Place| at.can_start && at.position > 0 && starts.contains(&(at.symbol, at.head));
        assert_eq!(
            grammar.hides_left_recursion(),
            places(&grammar).iter().any(is_hidden),
            "{text}"
        );
    }
}

#[test]
fn only_the_last_terminal_passes_its_precedence_on() {
    let rules = grammar("E -> E + E | E + x E | x + E | E E");
    let grammar = with_precedence(rules, &[(Associativity::Left, "+")]);
    let inherits = |production| grammar.inherited_precedence(production).is_some();
    assert!(grammar.productions.iter().map(inherits).eq([true, false, true, false]));
}
