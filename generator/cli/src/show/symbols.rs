//! How the views spell symbols, tokens and productions.

use lrgen::collections::IdVec;
use lrgen::grammar::{Grammar, NonterminalId, ProductionId, Symbol, Terminal, TerminalId};
use lrgen::spec::{Notation, Spec};
use lrgen_source::printable;
use serde_json::{Value, json};

use crate::interpret::{Token, quoted};

/// Each symbol as the user would write it in a rule.
pub struct Spellings<'a> {
    grammar: &'a Grammar,
    terminals: IdVec<TerminalId, String>,
    nonterminals: IdVec<NonterminalId, String>,
}

impl<'a> Spellings<'a> {
    pub fn new(spec: &'a Spec) -> Spellings<'a> {
        let (grammar, has_quotes) = (&spec.grammar, spec.notation == Notation::Native);
        let spell = |terminal: &Terminal| match &terminal.literal {
            Some(literal) if has_quotes && !terminal.is_named => format!("{literal:?}"),
            _ => printable(&terminal.name),
        };
        Spellings {
            grammar,
            terminals: grammar.terminals.iter().map(spell).collect(),
            nonterminals: grammar.nonterminals.iter().map(|each| printable(&each.name)).collect(),
        }
    }

    pub fn terminal(&self, terminal: TerminalId) -> &str {
        &self.terminals[terminal]
    }

    pub fn head(&self, production: ProductionId) -> &str {
        &self.nonterminals[self.grammar.productions[production].head]
    }

    /// The symbols with spaces between them, or `ε`.
    pub fn sequence(&self, symbols: &[Symbol]) -> String {
        let words = symbols.iter().map(|&symbol| match symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal].as_str(),
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal],
        });
        if symbols.is_empty() { "ε".to_owned() } else { words.collect::<Vec<_>>().join(" ") }
    }

    /// `E -> E + T`
    pub fn production(&self, production: ProductionId) -> String {
        let body = &self.grammar.productions[production].body;
        format!("{} -> {}", self.head(production), self.sequence(body))
    }

    /// The terminal, and its text if that says more: `"+"`, or `NUM "12"`.
    pub fn token(&self, token: &Token, input: &[u8]) -> String {
        let (spelling, text) = (self.terminal(token.terminal), &input[token.range.clone()]);
        if self.grammar.terminals[token.terminal].name.as_bytes() == text {
            return spelling.to_owned();
        }
        format!("{spelling} {}", quoted(text))
    }
}

pub fn production_json(production: ProductionId, grammar: &Grammar) -> Value {
    let production = &grammar.productions[production];
    let body: Vec<&str> = production.body.iter().map(|&symbol| grammar.name(symbol)).collect();
    json!({"rule": grammar.nonterminals[production.head].name, "body": body})
}
