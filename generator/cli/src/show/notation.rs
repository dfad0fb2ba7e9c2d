//! How lookahead strings, items and actions are written.

use lrgen::collections::Id;
use lrgen::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use lrgen::lr::{ItemId, Items};
use lrgen::spec::Spec;
use serde_json::{Value, json};

use super::symbols::Spellings;
use crate::theory::lookahead::Words;
use crate::theory::lr::Action;

pub struct Notation<'a> {
    pub grammar: &'a Grammar,
    pub spellings: Spellings<'a>,
}

impl<'a> Notation<'a> {
    pub fn new(spec: &'a Spec) -> Notation<'a> {
        Notation { grammar: &spec.grammar, spellings: Spellings::new(spec) }
    }

    pub fn symbol(&self, symbol: Symbol) -> String {
        self.spellings.sequence(&[symbol])
    }

    pub fn nonterminal(&self, nonterminal: NonterminalId) -> String {
        self.symbol(Symbol::Nonterminal(nonterminal))
    }

    pub fn word(&self, word: &[TerminalId]) -> String {
        self.spellings.sequence(&terminals(word))
    }

    /// `{a b, c $, ε}`
    pub fn words(&self, words: &Words) -> String {
        let (empty, others): (Vec<_>, Vec<_>) = words.iter().partition(|word| word.is_empty());
        let words: Vec<_> = others.iter().chain(&empty).map(|word| self.word(word)).collect();
        format!("{{{}}}", words.join(", "))
    }

    /// `id • + id`
    pub fn split(&self, read: &[TerminalId], unread: &[TerminalId]) -> String {
        self.dotted(&terminals(read), &terminals(unread))
    }

    /// `E -> E • + T`
    pub fn item(&self, items: &Items, item: ItemId) -> String {
        let (head, body) = self.rule_of(items, item);
        let prime = if items[item].production.is_none() { "'" } else { "" };
        let mut head = self.nonterminal(head) + prime;
        while !prime.is_empty() && self.grammar.nonterminals.iter().any(|it| it.name == head) {
            head += prime;
        }
        let (before, after) = body.split_at(items[item].dot);
        format!("{head} -> {}", self.dotted(before, after))
    }

    /// The head and the body. For an added rule, the start symbol stands in for the head.
    pub fn rule_of(&self, items: &Items, item: ItemId) -> (NonterminalId, Vec<Symbol>) {
        let body: Vec<_> = items.rest(ItemId::new(item.index() - items[item].dot)).collect();
        match (items[item].production, body.first()) {
            (Some(production), _) => (self.grammar.productions[production].head, body),
            (None, Some(&Symbol::Nonterminal(start))) => (start, body),
            (None, _) => unreachable!("an added rule begins with its start symbol"),
        }
    }

    pub fn action(&self, action: Action) -> String {
        match action {
            Action::Shift(_) => "shift".to_owned(),
            Action::Accept => "accept".to_owned(),
            Action::Reduce(id) => format!("reduce {}", self.spellings.production(id)),
        }
    }

    pub fn word_json(&self, word: &[TerminalId]) -> Value {
        word.iter().map(|&id| self.grammar.terminals[id].name.as_str()).collect()
    }

    pub fn words_json(&self, words: &Words) -> Value {
        words.iter().map(|word| self.word_json(word)).collect()
    }

    pub fn nonterminal_json(&self, nonterminal: NonterminalId) -> Value {
        self.grammar.nonterminals[nonterminal].name.as_str().into()
    }

    fn dotted(&self, before: &[Symbol], after: &[Symbol]) -> String {
        let side =
            |symbols: &[Symbol]| (!symbols.is_empty()).then(|| self.spellings.sequence(symbols));
        let parts = [side(before), Some("•".to_owned()), side(after)];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}

pub fn action_json(action: Action) -> Value {
    match action {
        Action::Shift(target) => json!({"shift": target.index()}),
        Action::Accept => json!({"accept": true}),
        Action::Reduce(production) => json!({"reduce": production.index()}),
    }
}

fn terminals(word: &[TerminalId]) -> Vec<Symbol> {
    word.iter().copied().map(Symbol::Terminal).collect()
}
