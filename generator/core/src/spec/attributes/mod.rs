//! Attribute grammars (Knuth, 1968), and the order in which their equations run.
//!
//! The *productions* here are the alternatives as they were written, and not those of the parser.
//! An optional part or a list is a symbol of its own, with equations that the reader supplies, so
//! that nothing after it knows of either. A threaded attribute is an inherited and a synthesised
//! one of the same name.

mod circularity;
mod cycle;
mod dependencies;
mod order;
mod visits;

use lrgen_source::{Diagnostic, Span};

use super::{Code, ValueType};
use crate::grammar::{Grammar, TerminalId};
use crate::limits::Limits;

/// How many tokens of a sentence a message shows.
pub(super) const LONGEST_SAMPLE: usize = 200;
const VALUES_IN_SMALL_GRAPH: usize = 32;

#[derive(Clone, Debug, Default)]
pub struct AttributeGrammar {
    /// Values of one type share a *pool*, which is an index into this.
    pub pools: Vec<ValueType>,
    pub symbols: Vec<Symbol>,
    pub productions: Vec<Production>,
}

#[derive(Clone, Debug)]
pub struct Symbol {
    /// As written: `expr`, `pair<expr>` or `stmt*`.
    pub name: String,
    pub form: Form,
    pub attributes: Vec<Attribute>,
    /// How often the evaluator comes to each of its nodes; at least once.
    pub visits: usize,
    /// A short string that it derives.
    pub sample: Vec<TerminalId>,
}

/// Each form but `Rule` has two productions in a row, of which `first` is the shorter.
#[derive(Clone, Copy, Debug)]
pub enum Form {
    Rule { is_entry: bool },
    Optional { item: usize, first: usize },
    List { item: usize, first: usize },
}

#[derive(Clone, Debug)]
pub struct Attribute {
    pub name: String,
    pub is_inherited: bool,
    pub is_threaded: bool,
    pub pool: usize,
    /// The visit, from 0, that takes or yields it.
    pub visit: usize,
    pub declared_at: Span,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub head: usize,
    /// Only the symbols that have attributes.
    pub children: Vec<Child>,
    /// The head's attributes, then each child's, then the values that are the production's own.
    pub occurrences: Vec<Occurrence>,
    pub clauses: Vec<Clause>,
    /// The visit sequence.
    pub steps: Vec<Step>,
    /// Short strings for what stands before, between and after the children.
    pub gaps: Vec<Vec<TerminalId>>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Child {
    pub symbol: usize,
    /// Its label, or else the symbol's name.
    pub name: String,
    /// The occurrence of its first attribute.
    pub first: usize,
    /// Which argument of the action holds its node.
    pub argument: usize,
    pub span: Span,
}

/// A value that the clauses of one production can name.
#[derive(Clone, Debug)]
pub struct Occurrence {
    /// As written: `self.value`, `left.scale`, `name` or `name.span`.
    pub name: String,
    pub pool: usize,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// This attribute of the head.
    Head(usize),
    Child {
        child: usize,
        attribute: usize,
    },
    /// Defined by `let`.
    Local,
    /// The value of this argument of the action.
    Value(usize),
    /// The span of this argument, or else of the whole alternative.
    Span(Option<usize>),
}

/// An equation or a condition.
#[derive(Clone, Debug)]
pub struct Clause {
    /// The occurrence that an equation defines.
    pub target: Option<usize>,
    pub reads: Vec<Read>,
    pub body: Body,
    /// `None` if the reader supplied it.
    pub span: Option<Span>,
}

#[derive(Clone, Debug)]
pub struct Read {
    pub occurrence: usize,
    /// Its name in the Rust text.
    pub variable: String,
    /// Whether the variable is the value, and not a reference to it.
    pub is_owned: bool,
}

#[derive(Clone, Debug)]
pub enum Body {
    /// The target shares the one value that is read.
    Copy,
    Value(Code),
    /// The last read is the span to report.
    Require {
        test: Code,
        message: Code,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Runs this clause.
    Run(usize),
    Visit {
        child: usize,
        visit: usize,
    },
    /// Ends this visit to the head.
    Leave(usize),
}

impl AttributeGrammar {
    /// Fills in the visits of each symbol and the steps of each production.
    pub(super) fn plan(&mut self, grammar: &Grammar, limits: &Limits) -> Result<(), Diagnostic> {
        if let Err(unordered) = order::assign_visits(self, limits) {
            return Err(match circularity::find(self, limits)? {
                Some(circle) => cycle::report(self, grammar, &circle),
                None => unordered,
            });
        }
        for index in 0..self.productions.len() {
            self.productions[index].steps = visits::sequence(self, &self.productions[index]);
        }
        Ok(())
    }

    /// The symbol of the entry point `name`, if that has attributes.
    pub fn entry(&self, name: &str) -> Option<&Symbol> {
        self.symbols.iter().find(|symbol| symbol.is_entry() && symbol.name == name)
    }

    /// The attribute that is at `place`, if one is.
    pub fn attribute(&self, production: &Production, place: Place) -> Option<&Attribute> {
        let (symbol, attribute) = match place {
            Place::Head(attribute) => (production.head, attribute),
            Place::Child { child, attribute } => (production.children[child].symbol, attribute),
            _ => return None,
        };
        Some(&self.symbols[symbol].attributes[attribute])
    }

    /// An occurrence in a message about order, where the halves of a threaded attribute differ.
    fn quoted(&self, production: &Production, occurrence: usize) -> String {
        let Occurrence { name, place, .. } = &production.occurrences[occurrence];
        let half = match self.attribute(production, *place) {
            Some(Attribute { is_threaded: true, is_inherited: true, .. }) => "incoming ",
            Some(Attribute { is_threaded: true, .. }) => "outgoing ",
            _ => "",
        };
        format!("{half}`{name}`")
    }

    /// The occurrences whose values come with a visit: to `child`, or else to the head.
    pub fn arrivals(
        &self,
        production: &Production,
        child: Option<usize>,
        visit: usize,
    ) -> Vec<usize> {
        let (symbol, first) = production.member(child);
        let mut found = Vec::new();
        for (index, attribute) in self.symbols[symbol].attributes.iter().enumerate() {
            if attribute.visit == visit && attribute.is_inherited == child.is_none() {
                found.push(first + index);
            }
        }
        found
    }
}

impl Symbol {
    pub fn is_entry(&self) -> bool {
        matches!(self.form, Form::Rule { is_entry: true })
    }
}

impl Production {
    /// The symbol and the first occurrence of `child`, or else of the head.
    pub fn member(&self, child: Option<usize>) -> (usize, usize) {
        match child {
            Some(child) => (self.children[child].symbol, self.children[child].first),
            None => (self.head, 0),
        }
    }

    /// As how many small graphs that of its dependencies counts.
    fn weight(&self) -> usize {
        1 + (self.occurrences.len() / VALUES_IN_SMALL_GRAPH).pow(2)
    }

    /// The clause that defines `occurrence`.
    pub fn equation(&self, occurrence: usize) -> Option<&Clause> {
        self.clauses.iter().find(|clause| clause.target == Some(occurrence))
    }
}
