//! How the page numbers symbols, productions and items.

use lrgen::collections::{BitSet, Id};
use lrgen::grammar::{Grammar, Symbol, TerminalId};
use lrgen::lr::{ItemId, Items};
use lrgen::spec::Spec;
use serde_json::{Value, json};

use crate::show::Spellings;

pub struct Symbols<'a> {
    pub grammar: &'a Grammar,
    spellings: Spellings<'a>,
}

impl<'a> Symbols<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        Symbols { grammar: &spec.grammar, spellings: Spellings::new(spec) }
    }

    /// The terminals come first.
    pub fn number(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(id) => id.index(),
            Symbol::Nonterminal(id) => self.grammar.terminals.len() + id.index(),
        }
    }

    pub fn spell(&self, symbol: Symbol) -> String {
        self.spellings.sequence(&[symbol])
    }

    pub fn spellings(&self) -> Vec<String> {
        let terminals = self.grammar.terminals.ids().map(Symbol::Terminal);
        let all = terminals.chain(self.grammar.nonterminals.ids().map(Symbol::Nonterminal));
        all.map(|symbol| self.spell(symbol)).collect()
    }

    /// The grammar's own, then one without a head for each entry point.
    pub fn productions(&self) -> Value {
        let own = self.grammar.productions.iter().map(|production| {
            let body = production.body.iter().map(|&symbol| self.number(symbol));
            let head = self.number(Symbol::Nonterminal(production.head));
            json!({"head": head, "body": Value::from_iter(body)})
        });
        let added = self.grammar.starts.iter().map(|&start| {
            let body = [self.number(Symbol::Nonterminal(start)), self.grammar.end().index()];
            json!({"head": null, "body": body})
        });
        own.chain(added).collect()
    }

    /// The place among [`productions`](Self::productions), and the dot.
    pub fn item(&self, items: &Items, id: ItemId) -> [usize; 2] {
        let item = items[id];
        let production = item.production.map(Id::index).unwrap_or_else(|| {
            let start = items[ItemId::new(id.index() - item.dot)].next;
            let starts = self.grammar.starts.iter();
            let before = starts.take_while(|&&each| Some(Symbol::Nonterminal(each)) != start);
            self.grammar.productions.len() + before.count()
        });
        [production, item.dot]
    }

    /// `E → E • + T`
    pub fn spell_item(&self, items: &Items, id: ItemId) -> String {
        let Some(production) = items[id].production else {
            let rest = self.spellings.sequence(&Vec::from_iter(items.rest(id)));
            return if items[id].dot == 0 { format!("• {rest}") } else { "accept".to_owned() };
        };
        let body = &self.grammar.productions[production].body;
        let mut words: Vec<_> = body.iter().map(|&symbol| self.spell(symbol)).collect();
        words.insert(items[id].dot, "•".to_owned());
        format!("{} → {}", self.spellings.head(production), words.join(" "))
    }
}

pub fn terminal_set(set: &BitSet<TerminalId>) -> Value {
    set.iter().map(Id::index).collect()
}
