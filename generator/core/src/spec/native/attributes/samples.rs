//! A short string of terminals for any term, from which messages make sentences.

use crate::collections::CollectVec;
use crate::grammar::{Grammar, Shortest, Symbol, TerminalId};
use crate::spec::attributes::LONGEST_SAMPLE;
use crate::spec::native::expand::Types;
use crate::spec::native::rules::{Shape, Term};

pub struct Samples<'a> {
    grammar: &'a Grammar,
    shortest: Shortest<'a>,
    types: Types<'a>,
}

impl<'a> Samples<'a> {
    pub fn new(grammar: &'a Grammar, types: Types<'a>) -> Self {
        Samples { grammar, shortest: grammar.shortest_with(LONGEST_SAMPLE), types }
    }

    /// `None` if the term derives no string. A long one is cut off.
    pub fn of(&self, term: &Term) -> Option<Vec<TerminalId>> {
        let mut best = None;
        match &*term.shape {
            Shape::Terminal(id) => return Some(vec![*id]),
            Shape::Spanned(inner) | Shape::List { item: inner, .. } => return self.of(inner),
            Shape::Optional(_) | Shape::OptionalList { .. } | Shape::Parameter(_) => {
                return Some(Vec::new());
            }
            Shape::Group(choices) => {
                for choice in choices {
                    self.improve(&mut best, choice, &[]);
                }
            }
            Shape::Rule(id, arguments) if self.types.rules[*id].written.is_inline => {
                for alternative in &self.types.rules[*id].alternatives {
                    self.improve(&mut best, &alternative.terms, arguments);
                }
            }
            Shape::Rule(..) => {
                let name = term.describe(self.types.rules, self.types.terminals);
                let (id, _) = self.grammar.nonterminals.entries().find(|(_, n)| n.name == name)?;
                self.shortest.production(id)?;
                let symbols = [Symbol::Nonterminal(id)];
                return Some(self.shortest.expand(&symbols).take(LONGEST_SAMPLE).collect_vec());
            }
        }
        best
    }

    fn improve(&self, best: &mut Option<Vec<TerminalId>>, terms: &[Term], arguments: &[Term]) {
        let mut tokens = Vec::new();
        for term in terms {
            let Some(part) = self.of(&term.applied(arguments)) else { return };
            tokens.extend_from_slice(&part);
        }
        tokens.truncate(LONGEST_SAMPLE);
        if best.as_ref().is_none_or(|best| tokens.len() < best.len()) {
            *best = Some(tokens);
        }
    }
}
