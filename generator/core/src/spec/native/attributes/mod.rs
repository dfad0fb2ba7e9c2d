//! Reads attributes and equations into an [`AttributeGrammar`].
//!
//! To the parser, a rule with attributes is one whose value is the number of a node, and whose
//! actions make those. So precedence, inline rules and recovery need to know nothing of it.

mod clauses;
mod declarations;
mod defaults;
mod expressions;
mod samples;
mod symbols;
mod words;

use lrgen_source::{Diagnostic, Span};

pub use declarations::mark_rules;

use super::expand::{Node, Types};
use super::settings::Settings;
use super::syntax::Syntax;
use crate::grammar::Grammar;
use crate::limits::{Limit, Limits};
use crate::spec::attributes::{AttributeGrammar, Child, Occurrence, Place, Production};
use crate::spec::report::Report;
use crate::spec::{Code, Semantics, ValueType, code, useless};
use samples::Samples;

struct Builder<'a> {
    syntax: &'a Syntax,
    types: Types<'a>,
    samples: Samples<'a>,
    grammar: AttributeGrammar,
    /// For each pool.
    spellings: Vec<String>,
    limits: &'a Limits,
    /// The sum that [`Limit::AttributePairs`] bounds.
    pairs: usize,
    report: &'a mut Report,
}

/// Sets `semantics.attributes`, and tells each action of `nodes` its production.
pub fn read(
    syntax: &Syntax,
    types: Types,
    nodes: &[Node],
    (grammar, semantics): (&Grammar, &mut Semantics),
    settings: &Settings,
    report: &mut Report,
) {
    let is_called = useless::called_actions(grammar, semantics);
    let samples = Samples::new(grammar, types);
    let limits = &settings.options.limits;
    let mut builder = Builder {
        syntax,
        types,
        samples,
        grammar: AttributeGrammar::default(),
        spellings: Vec::new(),
        limits,
        pairs: 0,
        report,
    };
    for node in nodes {
        if is_called[node.action] && builder.pairs <= limits.get(Limit::AttributePairs) {
            let production = builder.alternative(node);
            semantics.actions[node.action].node = builder.report.ok(production);
        }
    }
    let mut attributes = builder.grammar;
    if !report.has_errors() && !attributes.productions.is_empty() {
        report.ok(attributes.plan(grammar, limits));
        semantics.attributes = Some(attributes);
    }
}

impl Builder<'_> {
    /// Adds the production of `node`, and returns its index.
    fn alternative(&mut self, node: &Node) -> Result<usize, Diagnostic> {
        let written = self.types.rules[node.rule].alternatives[node.alternative].written;
        let head = self.rule_symbol(node.rule, &node.arguments);
        let mut production = self.production(head, written.span);
        for (at, term) in node.terms.iter().enumerate() {
            if self.append(&mut production, term)?
                && let Some(child) = production.children.last_mut()
            {
                child.argument = node.wanted.partition_point(|&other| other < at);
                if let Some(binding) = &written.items[at].binding {
                    child.name.clone_from(&binding.name.text);
                }
            }
        }
        self.admit(&production, written.clauses.as_ref().map_or(0, Vec::len))?;
        self.add_occurrences(&mut production);
        // A faulty equation would also be reported as a missing one.
        if self.add_clauses(&mut production, node) {
            self.add_defaults(&mut production);
        }
        self.grammar.productions.push(production);
        Ok(self.grammar.productions.len() - 1)
    }

    fn production(&self, head: usize, span: Span) -> Production {
        let (children, occurrences, clauses) = (Vec::new(), Vec::new(), Vec::new());
        let (steps, gaps) = (Vec::new(), vec![Vec::new()]);
        Production { head, children, occurrences, clauses, steps, gaps, span }
    }

    /// To order a production takes time in the square of its size.
    fn admit(&mut self, production: &Production, clauses: usize) -> Result<(), Diagnostic> {
        let symbols = &self.grammar.symbols;
        let mut size = clauses + symbols[production.head].attributes.len();
        for child in &production.children {
            size += symbols[child.symbol].attributes.len().max(1);
        }
        self.pairs = self.pairs.saturating_add(size.saturating_mul(size));
        self.limits.check(Limit::AttributePairs, self.pairs).map_err(|exceeded| {
            let label = format!("this has {size} attributes and clauses");
            exceeded.diagnostic("ordering the attributes").label(production.span, label)
        })
    }

    /// Those of the attributes, once the children have their names.
    fn add_occurrences(&self, production: &mut Production) {
        let Production { head, children, occurrences, .. } = production;
        for (index, attribute) in self.grammar.symbols[*head].attributes.iter().enumerate() {
            let name = format!("self.{}", attribute.name);
            occurrences.push(Occurrence { name, pool: attribute.pool, place: Place::Head(index) });
        }
        for (child, Child { symbol, name, first, .. }) in children.iter_mut().enumerate() {
            *first = occurrences.len();
            for (index, attribute) in self.grammar.symbols[*symbol].attributes.iter().enumerate() {
                let name = format!("{name}.{}", attribute.name);
                let place = Place::Child { child, attribute: index };
                occurrences.push(Occurrence { name, pool: attribute.pool, place });
            }
        }
    }

    /// The same for types that are spelled alike.
    fn pool(&mut self, value_type: ValueType) -> usize {
        let mut spelling = String::new();
        for token in code::tokens(&self.types.rust(&value_type)) {
            spelling += token.text;
            spelling += " ";
        }
        self.spellings.iter().position(|known| *known == spelling).unwrap_or_else(|| {
            self.spellings.push(spelling);
            self.grammar.pools.push(value_type);
            self.spellings.len() - 1
        })
    }

    fn written_pool(&mut self, written: &Code) -> usize {
        self.pool(ValueType::Written(written.clone()))
    }
}
