//! Rules with their names resolved, before expansion.

use std::cmp::Ordering;
use std::rc::Rc;

use lrgen_source::Span;

use super::syntax;
use super::terminals::Terminals;
use crate::collections::{CollectVec, IdVec, define_id};
use crate::grammar::{Precedence, TerminalId};

define_id!(pub RuleId);

pub type Rules<'a> = IdVec<RuleId, Rule<'a>>;

pub struct Rule<'a> {
    pub written: &'a syntax::Rule,
    /// Those without errors.
    pub alternatives: Vec<Alternative<'a>>,
}

pub struct Alternative<'a> {
    pub written: &'a syntax::Alternative,
    /// One for each written item.
    pub terms: Vec<Term>,
    pub precedence: Option<Precedence>,
    pub prefer_shift: Vec<TerminalId>,
}

/// An expression. Two that mean the same are equal wherever they stand, and share a nonterminal.
#[derive(Clone)]
pub struct Term {
    pub shape: Rc<Shape>,
    pub span: Span,
    /// The number of terms in it, counting shared ones each time.
    pub size: usize,
    pub depth: usize,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    Terminal(TerminalId),
    Parameter(usize),
    Rule(RuleId, Vec<Term>),
    Group(Vec<Vec<Term>>),
    Optional(Term),
    Spanned(Term),
    /// One item or more.
    List {
        item: Term,
        separator: Option<Term>,
    },
    /// Nothing, or a `List` that `trailer` may follow.
    OptionalList {
        list: Term,
        trailer: Option<Term>,
    },
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        self.shape == other.shape
    }
}

impl Eq for Term {}

impl Ord for Term {
    fn cmp(&self, other: &Term) -> Ordering {
        self.shape.cmp(&other.shape)
    }
}

impl PartialOrd for Term {
    fn partial_cmp(&self, other: &Term) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Term {
    pub fn new(shape: Shape, span: Span) -> Term {
        let parts: Vec<&Term> = match &shape {
            Shape::Terminal(_) | Shape::Parameter(_) => Vec::new(),
            Shape::Rule(_, arguments) => arguments.iter().collect_vec(),
            Shape::Group(choices) => choices.iter().flatten().collect_vec(),
            Shape::Optional(inner) | Shape::Spanned(inner) => vec![inner],
            Shape::List { item, separator } => separator.iter().chain([item]).collect_vec(),
            Shape::OptionalList { list, .. } => vec![list],
        };
        let size = parts.iter().fold(1, |size: usize, part| size.saturating_add(part.size));
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        Term { shape: Rc::new(shape), span, size, depth }
    }

    /// This term with `arguments` in the place of the parameters.
    pub fn applied(&self, arguments: &[Term]) -> Term {
        let one = |term: &Term| term.applied(arguments);
        let all = |terms: &Vec<Term>| terms.iter().map(one).collect_vec();
        let shape = match &*self.shape {
            _ if arguments.is_empty() => return self.clone(),
            Shape::Terminal(_) => return self.clone(),
            Shape::Parameter(index) => {
                return Term { span: self.span, ..arguments[*index].clone() };
            }
            Shape::Rule(rule, inner) => Shape::Rule(*rule, all(inner)),
            Shape::Group(choices) => Shape::Group(choices.iter().map(all).collect_vec()),
            Shape::Optional(inner) => Shape::Optional(one(inner)),
            Shape::Spanned(inner) => Shape::Spanned(one(inner)),
            Shape::List { item, separator } => {
                Shape::List { item: one(item), separator: separator.as_ref().map(one) }
            }
            Shape::OptionalList { list, trailer } => {
                Shape::OptionalList { list: one(list), trailer: trailer.as_ref().map(one) }
            }
        };
        Term::new(shape, self.span)
    }

    /// A rule with attributes that stands in this term, other than as an argument.
    pub fn attributed(&self, rules: &Rules) -> Option<RuleId> {
        match &*self.shape {
            Shape::Terminal(_) | Shape::Parameter(_) => None,
            Shape::Rule(id, _) => rules[*id].written.has_attributes.then_some(*id),
            Shape::Group(choices) => {
                choices.iter().flatten().find_map(|term| term.attributed(rules))
            }
            Shape::Optional(inner)
            | Shape::Spanned(inner)
            | Shape::OptionalList { list: inner, .. } => inner.attributed(rules),
            Shape::List { item, separator } => {
                item.attributed(rules).or_else(|| separator.as_ref()?.attributed(rules))
            }
        }
    }

    /// As a user would write it.
    pub fn describe(&self, rules: &Rules, terminals: &Terminals) -> String {
        let one = |term: &Term| term.describe(rules, terminals);
        let all = |terms: &[Term], between| terms.iter().map(one).collect_vec().join(between);
        let list = |list: &Term, repeat: &str, built_in: &str| match &*list.shape {
            Shape::List { item, separator: Some(separator) } => {
                format!("{built_in}<{}, {}>", one(item), one(separator))
            }
            Shape::List { item, .. } => format!("{}{repeat}", one(item)),
            _ => one(list),
        };
        match &*self.shape {
            Shape::Terminal(id) => match &terminals.all[*id] {
                terminal if terminal.is_named => terminal.name.clone(),
                terminal => terminal.describe(),
            },
            Shape::Parameter(_) => "_".to_owned(),
            Shape::Rule(id, arguments) => match &rules[*id].written.name.text {
                name if arguments.is_empty() => name.clone(),
                name => format!("{name}<{}>", all(arguments, ", ")),
            },
            Shape::Group(choices) => {
                let choices: Vec<String> =
                    choices.iter().map(|terms| all(terms, " ")).collect_vec();
                format!("({})", choices.join(" | "))
            }
            Shape::Optional(inner) => format!("{}?", one(inner)),
            Shape::Spanned(inner) => format!("spanned<{}>", one(inner)),
            Shape::List { .. } => list(self, "+", "sep1"),
            Shape::OptionalList { list: inner, trailer: None } => list(inner, "*", "sep"),
            Shape::OptionalList { list: inner, .. } => list(inner, "*", "sep_end"),
        }
    }
}
