//! Expands rules into plain productions, and says how each makes its value.
//!
//! Choices are multiplied out in place, as Menhir's `%inline` does, since an empty helper rule has
//! to be reduced before the parser has seen what decides it. Only lists and instances of rules get
//! nonterminals of their own. Equal terms share one, or else the twins would conflict; so a list
//! builds its `Vec` if any of its uses wants it.

mod actions;
mod in_place;
mod marks;
mod nodes;
mod types;
mod variant;

use std::collections::VecDeque;

use lrgen_source::{Diagnostic, Span};

use super::rules::{RuleId, Rules, Shape, Term};
use super::settings::Settings;
use super::syntax::Name;
use super::terminals::Terminals;
use crate::collections::{CollectVec, IdVec, Map, sort};
use crate::grammar::{Grammar, Nonterminal, NonterminalId, Production, ProductionId, Symbol};
use crate::limits::{LARGEST_INSTANCE, Limit, Limits, MOST_DEPTH};
use crate::spec::report::Report;
use crate::spec::{Action, ActionId, Code, Mark, Semantics, ValueType};
use actions::Instance;
use in_place::{Attempt, Variants};
pub use nodes::Node;
pub use types::Types;
use variant::Variant;

/// An alternative that would become more productions keeps its `?` in helper rules.
const MOST_IN_PLACE: usize = 64;
/// Bounds the length of productions, which inline rules can double at each level, and the copies of
/// actions in instances of rules.
const STEPS_PER_PRODUCTION: usize = 20;

/// For each symbol of each production.
pub type Marks = IdVec<ProductionId, Vec<Mark<Name>>>;

pub fn expand(
    rules: &Rules,
    terminals: &Terminals,
    settings: &Settings,
    report: &mut Report,
) -> Option<(Grammar, Semantics, Marks, Vec<Node>)> {
    let mut expander = Expander {
        types: Types { rules, terminals, bytes: settings.options.bytes },
        limits: &settings.options.limits,
        entries: IdVec::default(),
        ids: Map::new(),
        queue: VecDeque::new(),
        actions: IdVec::default(),
        action_ids: Map::new(),
        nodes: Vec::new(),
        is_used: vec![false; rules.len()].into(),
        instances: 0,
        productions: 0,
        steps: 0,
    };
    let expanded = expander.run(report);
    report.ok(expanded)?;
    expander.warn_of_unused(report);
    Some(expander.finish())
}

enum Stop {
    TooManyVariants,
    /// Spoils one alternative.
    Error(Diagnostic),
    /// A bound was hit, which every other alternative might hit again.
    Fatal(Diagnostic),
}

impl From<Diagnostic> for Stop {
    fn from(error: Diagnostic) -> Stop {
        Stop::Error(error)
    }
}

/// A nonterminal in the making.
struct Entry {
    term: Term,
    nonterminal: Nonterminal,
    /// Always true for a rule. A helper is expanded again when this turns true.
    is_wanted: bool,
    value_type: ValueType,
    /// Each with the span of its alternative.
    variants: Vec<(Variant, Span)>,
}

/// A rule, its arguments, and the index of an alternative.
type ActionKey = (RuleId, Vec<Term>, usize);

struct Expander<'a> {
    types: Types<'a>,
    limits: &'a Limits,
    entries: IdVec<NonterminalId, Entry>,
    ids: Map<Term, NonterminalId>,
    queue: VecDeque<NonterminalId>,
    actions: IdVec<ActionId, Action>,
    action_ids: Map<ActionKey, ActionId>,
    nodes: Vec<Node>,
    is_used: IdVec<RuleId, bool>,
    instances: usize,
    productions: usize,
    steps: usize,
}

impl Expander<'_> {
    fn run(&mut self, report: &mut Report) -> Result<(), Diagnostic> {
        for (id, rule) in self.types.rules.entries() {
            let rule = rule.written;
            if rule.parameters.is_empty() && (rule.is_public || !rule.is_inline) {
                let term = Term::new(Shape::Rule(id, Vec::new()), rule.name.span);
                self.is_used[id] = true;
                self.add(&term, rule.name.text.clone(), false);
            }
        }
        while let Some(id) = self.queue.pop_front() {
            self.define(id, report)?;
        }
        Ok(())
    }

    fn add(&mut self, term: &Term, name: String, is_helper: bool) -> NonterminalId {
        let id = self.entries.push(Entry {
            term: term.clone(),
            nonterminal: Nonterminal { name, is_helper, span: term.span },
            is_wanted: matches!(*term.shape, Shape::Rule(..)),
            value_type: ValueType::Unit,
            variants: Vec::new(),
        });
        self.ids.insert(term.clone(), id);
        self.queue.push_back(id);
        id
    }

    fn define(&mut self, id: NonterminalId, report: &mut Report) -> Result<(), Diagnostic> {
        let (term, is_wanted) = (self.entries[id].term.clone(), self.entries[id].is_wanted);
        self.productions -= self.entries[id].variants.len();
        let mut all = Vec::new();
        if let Shape::Rule(rule, arguments) = &*term.shape {
            for (index, alternative) in self.types.rules[*rule].alternatives.iter().enumerate() {
                all.extend(self.variants(alternative.written.span, report, |attempt| {
                    attempt.alternative(*rule, arguments, index, true)
                })?);
            }
        } else {
            all = self.variants(term.span, report, |attempt| attempt.helper(&term, is_wanted))?;
        }
        self.entries[id].variants = all;
        if is_wanted && let Some(value_type) = report.ok(self.types.of(&term)) {
            self.entries[id].value_type = value_type;
        }
        Ok(())
    }

    /// Expands the alternative at `span`. Fails only where going on is useless.
    fn variants(
        &mut self,
        span: Span,
        report: &mut Report,
        expand: impl Fn(&mut Attempt) -> Variants,
    ) -> Result<Vec<(Variant, Span)>, Diagnostic> {
        let most = self.limits.get(Limit::Productions);
        let mut result = expand(&mut Attempt::new(self, MOST_IN_PLACE, false));
        if matches!(result, Err(Stop::TooManyVariants)) {
            result = expand(&mut Attempt::new(self, most, true));
        }
        match result {
            Ok(variants) if self.productions + variants.len() <= most => {
                self.productions += variants.len();
                Ok(variants.into_iter().map(|variant| (variant, span)).collect_vec())
            }
            Ok(_) | Err(Stop::TooManyVariants) => Err(self
                .limits
                .exceeded(Limit::Productions)
                .diagnostic("the grammar")
                .at(span)
                .note(
                    "groups, inline rules and parameters multiply an alternative, \
                     and a long one counts as several",
                )),
            Err(Stop::Error(error)) => {
                report.push(error);
                Ok(Vec::new())
            }
            Err(Stop::Fatal(error)) => Err(error),
        }
    }

    /// The nonterminal for `term`, which is named after `written` if it is new.
    fn nonterminal(
        &mut self,
        term: &Term,
        written: &Term,
        is_wanted: bool,
    ) -> Result<NonterminalId, Stop> {
        self.enter(term)?;
        let id = match self.ids.get(term) {
            Some(&id) => id,
            None => {
                self.instances += usize::from(matches!(*term.shape, Shape::Rule(..)));
                let within = self.limits.check(Limit::RuleInstances, self.instances);
                within
                    .map_err(|limit| Stop::Fatal(limit.diagnostic("the grammar").at(term.span)))?;
                self.add(term, written.describe(self.types.rules, self.types.terminals), true)
            }
        };
        if is_wanted && !self.entries[id].is_wanted {
            self.entries[id].is_wanted = true;
            self.queue.push_back(id);
        }
        Ok(id)
    }

    /// Notes a use of `term`, and stops a rule that feeds itself ever larger arguments.
    fn enter(&mut self, term: &Term) -> Result<(), Stop> {
        if let Shape::Rule(id, _) = *term.shape {
            self.is_used[id] = true;
            if term.depth > MOST_DEPTH || term.size > LARGEST_INSTANCE {
                let name = &self.types.rules[id].written.name.text;
                let error =
                    Diagnostic::error(format!("the arguments of `{name}` grow without end"));
                let help = "where a rule uses itself, pass its parameters on as they are";
                return Err(Stop::Fatal(error.at(term.span).help(help)));
            }
        }
        self.spend(term.size)
    }

    fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.steps = self.steps.saturating_add(steps);
        // A low limit on productions must not forbid long ones.
        let productions =
            self.limits.get(Limit::Productions).max(Limits::default().get(Limit::Productions));
        if self.steps / STEPS_PER_PRODUCTION > productions {
            Err(Stop::TooManyVariants)
        } else {
            Ok(())
        }
    }

    fn action(
        &mut self,
        key: ActionKey,
        instance: &Instance,
        body: &Code,
    ) -> Result<ActionId, Diagnostic> {
        if let Some(&id) = self.action_ids.get(&key) {
            return Ok(id);
        }
        let id = self.actions.push(instance.action(body, self.types)?);
        self.action_ids.insert(key, id);
        Ok(id)
    }

    /// The action of an alternative with attributes, whose arguments are at the positions `wanted`.
    fn node(
        &mut self,
        key: ActionKey,
        instance: &Instance,
        wanted: &[usize],
    ) -> Result<ActionId, Diagnostic> {
        if let Some(&id) = self.action_ids.get(&key) {
            return Ok(id);
        }
        let action = self.actions.push(instance.node_action(wanted, self.types)?);
        let (rule, arguments, alternative) = key.clone();
        let (terms, wanted) = (instance.terms.clone(), wanted.to_vec());
        self.nodes.push(Node { action, rule, arguments, alternative, terms, wanted });
        self.action_ids.insert(key, action);
        Ok(action)
    }

    /// Of the rules that became no nonterminal; the others are judged with the whole grammar.
    fn warn_of_unused(&self, report: &mut Report) {
        for (_, rule) in self.types.rules.entries().filter(|&(id, _)| !self.is_used[id]) {
            let name = &rule.written.name;
            let message = format!("the rule `{}` is never used", name.text);
            report.push(Diagnostic::warning(message).at(name.span));
        }
    }

    fn finish(self) -> (Grammar, Semantics, Marks, Vec<Node>) {
        let Types { rules, terminals, .. } = self.types;
        let mut semantics = Semantics { actions: self.actions, ..Semantics::default() };
        let (mut nonterminals, mut productions) = (IdVec::default(), IdVec::default());
        let (mut starts, mut marks) = (Vec::new(), Marks::default());
        for entry in self.entries {
            let head = nonterminals.push(entry.nonterminal);
            semantics.types.push(entry.value_type);
            if let Shape::Rule(id, _) = *entry.term.shape {
                let rule = rules[id].written;
                starts.extend(rule.is_public.then_some(head));
                semantics.rule_docs.extend(rule.docs.clone().map(|docs| (head, docs)));
            }
            for (Variant { mut body, value }, span) in entry.variants {
                marks.push(std::mem::take(&mut body.marks));
                productions.push(production(head, body, span, terminals));
                semantics.values.push(value);
            }
        }
        let (terminals, error) = (terminals.all.clone(), terminals.error);
        (
            Grammar { terminals, nonterminals, productions, starts, error },
            semantics,
            marks,
            self.nodes,
        )
    }
}

fn production(
    head: NonterminalId,
    written: variant::Body,
    span: Span,
    terminals: &Terminals,
) -> Production {
    let (body, symbol_spans): (Vec<Symbol>, _) = written.symbols.into_iter().unzip();
    let of_last_terminal = body.iter().rev().find_map(|symbol| match *symbol {
        Symbol::Terminal(id) => Some(terminals.all[id].precedence),
        Symbol::Nonterminal(_) => None,
    });
    let precedence = written.precedence.or(of_last_terminal.flatten());
    let mut prefer_shift = written.prefer_shift;
    sort(&mut prefer_shift);
    prefer_shift.dedup();
    Production { head, body, precedence, prefer_shift, span, symbol_spans }
}
