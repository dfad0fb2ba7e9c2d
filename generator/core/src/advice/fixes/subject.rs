//! The spec that is to be fixed, the questions that drafts ask about it, and what a draft is.

use lrgen_source::{Edit, Fix, Sources, Span};

use super::layout::{after, before};
use crate::collections::{CollectVec, Set};
use crate::grammar::{Grammar, NonterminalId, Production, Symbol, TerminalId};
use crate::lr::{Analysis, Conflict};
use crate::spec::{Notation, Spec, WrittenRule};

#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub spec: &'a Spec,
    pub sources: &'a Sources,
    pub analysis: &'a Analysis,
}

/// A fix before its trial.
pub struct Draft {
    pub fix: Fix,
    /// Whether precedence may settle contests that it did not settle before.
    pub may_decide: bool,
}

impl Draft {
    pub fn rewriting(message: impl Into<String>, edits: Vec<Edit>) -> Draft {
        Draft { fix: Fix { message: message.into(), edits }, may_decide: false }
    }

    pub fn deciding(message: impl Into<String>, edits: Vec<Edit>) -> Draft {
        Draft { may_decide: true, ..Draft::rewriting(message, edits) }
    }
}

impl<'a> Subject<'a> {
    pub fn grammar(self) -> &'a Grammar {
        &self.spec.grammar
    }

    pub fn is_native(self) -> bool {
        self.spec.notation == Notation::Native
    }

    /// Whether the algorithm in use is the one that the spec names.
    pub fn chooses_algorithm(self) -> bool {
        let name = self.analysis.algorithm.name();
        let written = self.spec.outline.algorithm.map(|span| self.sources.slice(span));
        written.is_some_and(|text| text.trim_matches('"') == name)
    }

    pub fn name(self, rule: NonterminalId) -> &'a str {
        &self.grammar().nonterminals[rule].name
    }

    /// The rule that `id` is, or is an instance of.
    pub fn rule(self, id: NonterminalId) -> Option<&'a WrittenRule> {
        let name = self.name(id);
        let name = name.split_once('<').filter(|_| name.ends_with('>')).map_or(name, |cut| cut.0);
        self.spec.outline.rules.iter().find(|rule| rule.name == name)
    }

    pub fn productions(self, head: NonterminalId) -> impl Iterator<Item = &'a Production> {
        self.grammar().productions.iter().filter(move |production| production.head == head)
    }

    /// The productions that hold `symbol`.
    pub fn users(self, symbol: Symbol) -> impl Iterator<Item = &'a Production> {
        self.grammar().productions.iter().filter(move |user| user.body.contains(&symbol))
    }

    pub fn has_action(self, production: &Production) -> bool {
        self.spec.outline.alternative(production.span).is_some_and(|written| written.has_action)
    }

    /// The productions that would shift, each with its dot. `None` if one action is to accept.
    pub fn shifts(self, conflict: &Conflict) -> Option<Vec<(&'a Production, usize)>> {
        let items = conflict.shifts.iter().map(|&id| &self.analysis.automaton.items()[id]);
        items.map(|item| Some((&self.grammar().productions[item.production?], item.dot))).collect()
    }

    /// `from`, and all that it leads to by the symbol that `step` picks from a body.
    pub fn closure(self, from: Symbol, step: impl Fn(&[Symbol]) -> Option<&Symbol>) -> Set<Symbol> {
        let by_head = self.grammar().productions_by_head();
        let (mut found, mut pending) = (Set::new(), vec![from]);
        while let Some(symbol) = pending.pop() {
            if let (true, Symbol::Nonterminal(head)) = (found.insert(symbol), symbol) {
                let bodies = by_head[head].iter().map(|&id| &self.grammar().productions[id].body);
                pending.extend(bodies.filter_map(|body| step(body)));
            }
        }
        found
    }

    /// The token as the rules write it: by its literal, or by its name.
    pub fn spelling(self, id: TerminalId) -> &'a str {
        let token = &self.grammar().terminals[id];
        let uses = self.users(Symbol::Terminal(id)).flat_map(|user| {
            let symbols = user.body.iter().zip(&user.symbol_spans);
            symbols.filter(|&(&symbol, _)| symbol == Symbol::Terminal(id)).map(|(_, &span)| span)
        });
        // What an inline rule or an argument brings has the span of that.
        let literal = token.literal.as_ref().map(|text| format!("{text:?}"));
        let mut texts = uses.map(|span| self.sources.slice(span));
        let own = texts.find(|&text| text == token.name || Some(text) == literal.as_deref());
        own.unwrap_or_else(|| self.sources.slice(token.span))
    }

    /// A name like `wish` that nothing in the spec has.
    pub fn fresh_name(self, wish: &str) -> String {
        let is_taken = |name: &str| {
            let mut texts = self.sources.files().map(|file| self.sources.text(file));
            let is_break = |c: char| !c.is_alphanumeric() && c != '_';
            texts.any(|text| text.split(is_break).any(|word| word == name))
        };
        let (mut name, mut number) = (wish.to_owned(), 1);
        while is_taken(&name) {
            number += 1;
            name = format!("{wish}{number}");
        }
        name
    }

    /// The texts of a production's symbols, in a notation that has no expansion.
    pub fn words(self, production: &Production) -> Vec<&'a str> {
        production.symbol_spans.iter().map(|&span| self.sources.slice(span)).collect_vec()
    }

    /// Gives the alternative at `symbols` the precedence of `name`.
    pub fn precedence_attribute(self, symbols: Span, name: &str) -> Edit {
        if self.is_native() {
            self.attribute(symbols, &format!("#[prec({name})]"))
        } else {
            after(symbols, format!(" %prec {name}"))
        }
    }

    pub fn attribute(self, symbols: Span, text: &str) -> Edit {
        let whole = self.spec.outline.alternative(symbols).map_or(symbols, |written| written.span);
        before(whole, format!("{text} "))
    }
}
