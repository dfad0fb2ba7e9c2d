//! Spells each symbol in lrgen's language, as yacc did wherever that is allowed.

use std::collections::{BTreeMap, BTreeSet};

use lrgen::grammar::{Grammar, NonterminalId, Precedence, Production, Symbol, TerminalId};
use lrgen_source::{Sources, Span};

const RESERVED: [&str; 10] =
    ["_", "self", "Self", "super", "crate", "error", "sep", "sep1", "sep_end", "spanned"];

pub struct Names {
    /// Has no terminal that is unnamed and that no rule holds.
    symbols: BTreeMap<Symbol, String>,
    /// The members of the precedence levels, in the order of their declaration.
    ranked: BTreeMap<Span, (Precedence, String)>,
}

impl Names {
    pub fn new(grammar: &Grammar, end_name: &str, sources: &Sources) -> Names {
        let used: BTreeSet<_> = grammar.productions.iter().flat_map(|it| &it.body).collect();
        let mut symbols = BTreeMap::new();
        let mut wishes = rule_wishes(grammar);
        for (id, terminal) in grammar.terminals.entries() {
            let symbol = Symbol::Terminal(id);
            if !used.contains(&symbol) && (!terminal.is_named || id == grammar.end()) {
                continue;
            }
            match &terminal.literal {
                Some(text) if !terminal.is_named => _ = symbols.insert(symbol, format!("{text:?}")),
                _ if Some(id) == grammar.error => _ = symbols.insert(symbol, "error".to_owned()),
                _ if id == grammar.end() => wishes.push((symbol, end_name.to_owned())),
                _ => wishes.push((symbol, terminal.name.clone())),
            }
        }
        // What can keep its name chooses first.
        wishes.sort_by_key(|(symbol, wish)| identifier(wish) != grammar.name(*symbol));
        let mut taken = Taken(RESERVED.map(|name| (name.to_owned(), 1)).into());
        symbols.extend(wishes.into_iter().map(|(symbol, wish)| (symbol, taken.claim(&wish))));

        let mut ranked = BTreeMap::new();
        for (id, terminal) in grammar.terminals.entries() {
            let member = terminal.precedence.zip(symbols.get(&Symbol::Terminal(id)).cloned());
            ranked.extend(member.map(|member| (member.0.declared_at, member)));
        }
        for precedence in grammar.productions.iter().filter_map(|it| it.precedence) {
            let span = precedence.declared_at;
            ranked.entry(span).or_insert_with(|| (precedence, taken.claim(sources.slice(span))));
        }
        Names { symbols, ranked }
    }

    pub fn of(&self, symbol: Symbol) -> &str {
        &self.symbols[&symbol]
    }

    /// The name of a terminal that needs a `token` item.
    pub fn declared(&self, terminal: TerminalId) -> Option<&str> {
        let name = self.symbols.get(&Symbol::Terminal(terminal))?;
        (name != "error" && !name.starts_with('"')).then_some(name)
    }

    pub fn of_precedence(&self, precedence: Precedence) -> &str {
        &self.ranked[&precedence.declared_at].1
    }

    pub fn ranked(&self) -> impl Iterator<Item = &(Precedence, String)> {
        self.ranked.values()
    }
}

/// A mid-rule action is named after the rule that holds it.
fn rule_wishes(grammar: &Grammar) -> Vec<(Symbol, String)> {
    let written = grammar.nonterminals.entries().filter(|(_, rule)| !rule.is_helper);
    let mut wishes: Vec<_> =
        written.map(|(id, rule)| (Symbol::Nonterminal(id), rule.name.clone())).collect();
    for production in grammar.productions.iter() {
        let owner = &grammar.nonterminals[production.head].name;
        let actions = mid_rule_actions(grammar, production);
        wishes.extend(actions.map(|id| (Symbol::Nonterminal(id), format!("{owner}_action"))));
    }
    wishes
}

/// Each name in use, with the last number that was put after it.
struct Taken(BTreeMap<String, usize>);

impl Taken {
    fn claim(&mut self, wish: &str) -> String {
        let stem = identifier(wish);
        let mut name = stem.clone();
        while self.0.contains_key(&name) {
            let count = self.0.entry(stem.clone()).or_default();
            *count += 1;
            name = format!("{stem}_{count}");
        }
        self.0.insert(name.clone(), 1);
        name
    }
}

fn identifier(text: &str) -> String {
    let name = text.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if name.starts_with(|c: char| c.is_ascii_digit()) { format!("_{name}") } else { name }
}

/// The empty rules that stand for the actions within `production`.
pub fn mid_rule_actions(
    grammar: &Grammar,
    production: &Production,
) -> impl Iterator<Item = NonterminalId> {
    production.body.iter().filter_map(|symbol| match *symbol {
        Symbol::Nonterminal(id) if grammar.nonterminals[id].is_helper => Some(id),
        _ => None,
    })
}
