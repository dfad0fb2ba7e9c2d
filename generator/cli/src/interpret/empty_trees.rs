//! The one way in which a deterministic parser's tree can be exponential in its grammar.

use lrgen::collections::IdVec;
use lrgen::grammar::{Grammar, NonterminalId, Symbol};

/// The nodes of the largest tree that derives nothing, or `usize::MAX`. In a grammar without
/// conflicts, each nullable nonterminal has just one such tree.
pub fn largest_empty_tree(grammar: &Grammar) -> usize {
    let shortest = grammar.shortest();
    let is_empty = |&head: &NonterminalId| shortest.length(Symbol::Nonterminal(head)) == Some(0);
    let nullable = grammar.nonterminals.ids().filter(is_empty);
    let mut pending: Vec<NonterminalId> = nullable.collect();
    let mut sizes: IdVec<NonterminalId, usize> = vec![0; grammar.nonterminals.len()].into();
    while let Some(&head) = pending.last() {
        let production = shortest.production(head).map(|id| &grammar.productions[id]);
        let body = production.map_or(&[][..], |production| &production.body);
        let children = body.iter().filter_map(|symbol| symbol.nonterminal());
        if let Some(unknown) = children.clone().find(|&child| sizes[child] == 0) {
            pending.push(unknown);
        } else {
            sizes[head] = children.fold(1, |size: usize, child| size.saturating_add(sizes[child]));
            pending.pop();
        }
    }
    sizes.into_iter().max().unwrap_or(0)
}
