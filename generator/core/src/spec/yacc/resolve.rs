//! Turns the alternatives of a yacc file into productions.

use lrgen_source::Diagnostic;

use super::Remains;
use super::syntax::{Alternative, Key, Mention, Syntax};
use super::tokens::Tokens;
use crate::collections::{CollectVec, IdVec, Map, Set};
use crate::grammar::{Grammar, Nonterminal, NonterminalId, Precedence, Production, Symbol};
use crate::limits::Limits;
use crate::spec::report::{Report, suggestion};
use crate::spec::{Notation, Outline, Spec, plain};

struct Symbols<'a> {
    tokens: Tokens<'a>,
    nonterminals: IdVec<NonterminalId, Nonterminal>,
    rules: Map<Key<'a>, NonterminalId>,
}

pub fn spec(syntax: &Syntax, limits: &Limits, report: &mut Report) -> Option<(Spec, Remains)> {
    let symbols = Symbols::declare(syntax, report);
    symbols.report_undefined(syntax, report);
    let starts = symbols.starts(syntax, report);
    if report.has_errors() {
        return None;
    }
    let productions = syntax.alternatives.iter().map(|alternative| Production {
        head: symbols.rules[&alternative.head.key],
        body: alternative.body.iter().filter_map(|it| symbols.find(&it.key)).collect_vec(),
        precedence: symbols.precedence(alternative, syntax, report),
        prefer_shift: Vec::new(),
        span: alternative.span,
        symbol_spans: alternative.body.iter().map(|mention| mention.span).collect_vec(),
    });
    let productions = productions.collect();
    let remains = symbols.remains(syntax);
    let ranks = syntax.alternatives.iter().filter_map(|it| it.precedence.as_ref());
    let ranks = ranks.filter_map(|it| symbols.tokens.terminal(&it.key)).collect_vec();
    let Symbols { tokens: Tokens { terminals, error, .. }, nonterminals, .. } = symbols;
    let grammar = Grammar { terminals, nonterminals, productions, starts, error };
    let mut spec = report.ok(plain::without_values(Notation::Yacc, grammar, limits))?;
    spec.options.algorithm = syntax.algorithm.unwrap_or_default();
    spec.options.expectation = syntax.expectation;
    let bodies = spec.grammar.productions.iter().flat_map(|production| &production.body);
    let mentioned = bodies.filter_map(|symbol| symbol.terminal()).chain(ranks).collect();
    spec.outline = Outline { mentioned, ..syntax.outline.clone() };
    Some((spec, remains))
}

impl<'a> Symbols<'a> {
    fn declare(syntax: &Syntax<'a>, report: &mut Report) -> Symbols<'a> {
        let tokens = Tokens::declare(syntax, report);
        let (mut nonterminals, mut rules) = (IdVec::default(), Map::new());
        for Alternative { head: Mention { key, span }, .. } in &syntax.alternatives {
            let is_token = tokens.terminal(key).is_some() || tokens.precedence(key).is_some();
            rules.entry(key.clone()).or_insert_with(|| {
                let name = key.text().into_owned();
                if is_token || name == "error" {
                    let message = format!("`{name}` is a token, so it cannot have a rule");
                    report.push(Diagnostic::error(message).at(*span));
                }
                let is_helper = matches!(key, Key::MidRule(_));
                nonterminals.push(Nonterminal { name, is_helper, span: *span })
            });
        }
        Symbols { tokens, nonterminals, rules }
    }

    fn find(&self, key: &Key<'a>) -> Option<Symbol> {
        let rule = self.rules.get(key).copied().map(Symbol::Nonterminal);
        rule.or_else(|| self.tokens.terminal(key).map(Symbol::Terminal))
    }

    fn report_undefined(&self, syntax: &Syntax<'a>, report: &mut Report) {
        let mut seen = Set::new();
        for Mention { key, span } in syntax.alternatives.iter().flat_map(|it| &it.body) {
            if self.find(key).is_none() && seen.insert(key) && !report.is_full() {
                let name = key.text();
                let tokens = self.tokens.terminals.iter().filter(|token| token.is_named);
                let known = tokens.map(|token| token.name.as_str()).chain(self.rule_names());
                let help = suggestion(&name, known, format!("a token needs `%token {name}`"));
                let message = format!("`{name}` is no token, and has no rule");
                report.push(Diagnostic::error(message).at(*span).help(help));
            }
        }
    }

    fn rule_names(&self) -> impl Iterator<Item = &str> {
        self.nonterminals.iter().filter(|rule| !rule.is_helper).map(|rule| rule.name.as_str())
    }

    fn starts(&self, syntax: &Syntax<'a>, report: &mut Report) -> Vec<NonterminalId> {
        let first = syntax.heads.first().filter(|_| syntax.starts.is_empty());
        let mut starts = Vec::new();
        for Mention { key, span } in syntax.starts.iter().chain(first.map(|(head, _)| head)) {
            match self.rules.get(key) {
                Some(start) if starts.contains(start) => {}
                Some(&start) => starts.push(start),
                None if report.is_full() => break,
                None => {
                    let name = key.text();
                    let help = suggestion(&name, self.rule_names(), "`%start` names a rule");
                    let error = Diagnostic::error(format!("the start symbol `{name}` has no rule"));
                    report.push(error.at(*span).help(help));
                }
            }
        }
        starts
    }

    fn precedence(
        &self,
        alternative: &Alternative<'a>,
        syntax: &Syntax,
        report: &mut Report,
    ) -> Option<Precedence> {
        let Some(Mention { key, span }) = &alternative.precedence else {
            let last = alternative.body.iter().rfind(|it| !self.rules.contains_key(&it.key))?;
            return self.tokens.precedence(&last.key).filter(|_| !syntax.no_default_precedence);
        };
        let (name, precedence) = (key.text(), self.tokens.precedence(key));
        if self.rules.contains_key(key) {
            let message = format!("`%prec` needs a token, but `{name}` is a rule");
            report.push(Diagnostic::error(message).at(*span));
        } else if precedence.is_none() {
            let message = format!("`{name}` has no precedence, so this alternative has none");
            report.push(Diagnostic::warning(message).at(*span));
        }
        precedence
    }

    fn remains(&self, syntax: &Syntax<'a>) -> Remains {
        let types = syntax.types.iter().filter_map(|(key, span)| Some((self.find(key)?, *span)));
        let comments = syntax.heads.iter().rev().map(|(head, span)| (self.rules[&head.key], *span));
        Remains {
            passed_over: syntax.passed_over.clone(),
            actions: syntax.alternatives.iter().map(|alternative| alternative.action).collect(),
            types: types.collect(),
            comments: comments.collect(),
            end_name: self.tokens.end_name.clone(),
        }
    }
}
