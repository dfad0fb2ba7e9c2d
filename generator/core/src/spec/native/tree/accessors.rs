//! The methods of a view: one for each label, and one for each other child that its kind tells.

use super::TAKEN;
use super::contents::Content;
use super::views::Views;
use crate::collections::{CollectVec, IdVec, Map, Set};
use crate::grammar::{Grammar, Symbol};
use crate::spec::{Accessor, LabelId, ViewId, Yield, code};

pub fn of(
    content: &Content,
    labels: &IdVec<LabelId, String>,
    grammar: &Grammar,
    views: &Views,
) -> Vec<Accessor> {
    let symbols = Symbols { grammar, views };
    let labelled = content.labelled.iter().map(|(&label, children)| Accessor {
        name: labels[label].clone(),
        label: Some(label),
        is_list: children.most > 1,
        yields: symbols.common(&children.symbols),
    });
    let mut accessors: Vec<Accessor> = labelled.collect_vec();
    let mut names: Set<String> = accessors.iter().map(|accessor| accessor.name.clone()).collect();
    // How many of the unlabelled symbols can be each kind of node.
    let mut claims: Map<ViewId, usize> = Map::new();
    for &kind in content.unlabelled.keys().flat_map(|&symbol| symbols.kinds(symbol)) {
        *claims.entry(kind).or_default() += 1;
    }
    for (&symbol, &most) in &content.unlabelled {
        let Some((name, yields)) = symbols.by_kind(symbol) else { continue };
        let is_allowed = !TAKEN.contains(&name.as_str()) && !code::is_reserved(&name);
        let is_distinct = symbols.kinds(symbol).all(|kind| claims[kind] == 1);
        if is_allowed && is_distinct && names.insert(name.clone()) {
            accessors.push(Accessor { name, label: None, is_list: most > 1, yields });
        }
    }
    accessors
}

struct Symbols<'a> {
    grammar: &'a Grammar,
    views: &'a Views,
}

impl Symbols<'_> {
    fn view(&self, symbol: Symbol) -> Option<ViewId> {
        let Symbol::Nonterminal(id) = symbol else { return None };
        Some(self.views.of_rule(&self.grammar.nonterminals[id].name))
    }

    fn kinds(&self, symbol: Symbol) -> impl Iterator<Item = &ViewId> {
        self.view(symbol).into_iter().flat_map(|view| &self.views.kinds[view])
    }

    /// The name and result of a method that finds `symbol` without a label.
    fn by_kind(&self, symbol: Symbol) -> Option<(String, Yield)> {
        let name = self.grammar.name(symbol);
        let Symbol::Terminal(id) = symbol else {
            return Some((name.to_owned(), Yield::View(self.view(symbol)?)));
        };
        let is_named = self.grammar.terminals[id].is_named && Some(id) != self.grammar.error;
        is_named.then(|| (name.to_lowercase(), Yield::Token(id)))
    }

    /// The narrowest type that all of `symbols` have.
    fn common(&self, symbols: &Set<Symbol>) -> Yield {
        let is_token =
            |symbol: &Symbol| symbol.terminal().is_some_and(|id| Some(id) != self.grammar.error);
        if symbols.iter().all(is_token) {
            return Yield::AnyToken;
        }
        if symbols.iter().any(is_token) {
            return Yield::AnyElement;
        }
        let own: Option<Vec<ViewId>> = symbols.iter().map(|&symbol| self.view(symbol)).collect();
        let Some(own) = own else { return Yield::AnyNode };
        let kinds = &self.views.kinds;
        let all: Set<ViewId> = own.iter().flat_map(|&view| &kinds[view]).copied().collect();
        let mut candidates = own.iter().copied().chain(kinds.ids());
        candidates.find(|&view| kinds[view] == all).map_or(Yield::AnyNode, Yield::View)
    }
}
