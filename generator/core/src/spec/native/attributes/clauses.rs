//! Resolves the clauses of a `where`.

use lrgen_source::{Diagnostic, Span};

use super::Builder;
use crate::spec::attributes::{Body, Clause, Occurrence, Place, Production, Read};
use crate::spec::native::expand::Node;
use crate::spec::native::syntax::{self, Alternative, ClauseForm, Name};
use crate::spec::report::suggestion;
use crate::spec::{Code, ValueType, code};

/// What the clauses of one alternative can name.
pub struct Scope<'run, 'a> {
    pub builder: &'run mut Builder<'a>,
    pub production: &'run mut Production,
    pub node: &'run Node,
    pub written: &'a Alternative,
    /// Those of the clause at hand.
    pub reads: Vec<Read>,
}

/// What stands before the dot.
#[derive(Clone, Copy)]
pub enum Owner {
    Head,
    Child(usize),
    /// A token or a rule without attributes, at this position.
    Plain(usize),
}

impl Builder<'_> {
    /// Returns whether none had an error.
    pub(super) fn add_clauses(&mut self, production: &mut Production, node: &Node) -> bool {
        let written = self.types.rules[node.rule].alternatives[node.alternative].written;
        let clauses = written.clauses.as_deref().unwrap_or_default();
        let mut scope = Scope { builder: self, production, node, written, reads: Vec::new() };
        for clause in clauses {
            if let ClauseForm::Local { name, value_type, .. } = &clause.form {
                let declared = scope.declare(name, value_type);
                scope.builder.report.ok(declared);
            }
        }
        for clause in clauses {
            let resolved = scope.clause(clause);
            scope.production.clauses.extend(scope.builder.report.ok(resolved));
        }
        production.clauses.len() == clauses.len()
    }
}

impl Scope<'_, '_> {
    fn declare(&mut self, name: &Name, value_type: &Code) -> Result<(), Diagnostic> {
        let context = self.builder.syntax.context.as_ref();
        let is_context =
            context.is_some_and(|(context, _)| code::unraw(&context.name) == name.text);
        let value_type = self.substituted(value_type)?;
        let pool = self.builder.written_pool(&value_type);
        self.occurrence(&name.text, Place::Local, pool);
        if is_context || name.text == "span" || self.owner(&name.text).is_some() {
            let message = format!("`{}` means something else here already", name.text);
            return Err(Diagnostic::error(message).at(name.span).help("choose another name"));
        }
        Ok(())
    }

    fn clause(&mut self, clause: &syntax::Clause) -> Result<Clause, Diagnostic> {
        self.reads.clear();
        // The first time finds which values the clause owns, on which the text of the second depends.
        self.parts(clause)?;
        let (target, body) = self.parts(clause)?;
        for (at, Read { variable, .. }) in self.reads.iter().enumerate() {
            if self.reads[..at].iter().any(|other| other.variable == *variable) {
                let message = format!("two values here would both be the variable `{variable}`");
                let help = "`label.name` becomes `label__name`, so rename one";
                return Err(Diagnostic::error(message).at(clause.span).help(help));
            }
        }
        Ok(Clause { target, reads: std::mem::take(&mut self.reads), body, span: Some(clause.span) })
    }

    fn parts(&mut self, clause: &syntax::Clause) -> Result<(Option<usize>, Body), Diagnostic> {
        Ok(match &clause.form {
            ClauseForm::Equation { owner, attribute, value } => {
                let target = self.attribute(self.labelled(owner)?, attribute, true)?;
                (Some(target), self.equation(target, value, clause.span)?)
            }
            ClauseForm::Local { name, value, .. } => {
                let target = self.occurrence(&name.text, Place::Local, 0);
                (Some(target), self.equation(target, value, clause.span)?)
            }
            ClauseForm::Condition { test, message, at } => {
                let (test, message) =
                    (self.expression(test, None)?, self.expression(message, None)?);
                let at = match at {
                    Some(label) => self.span_of(self.labelled(label)?, &label.text),
                    None => self.span_of(Owner::Head, "self"),
                };
                self.read(at, "__at", true);
                (None, Body::Require { test, message })
            }
        })
    }

    fn equation(&mut self, target: usize, value: &Code, span: Span) -> Result<Body, Diagnostic> {
        if let Some(Clause { span: Some(first), .. }) = self.production.equation(target) {
            let name = &self.production.occurrences[target].name;
            let error = Diagnostic::error(format!("`{name}` has two equations"));
            return Err(error.at(span).label(*first, "the first is here"));
        }
        let value = self.expression(value, Some(target))?;
        let pool = |occurrence: usize| self.production.occurrences[occurrence].pool;
        Ok(match &self.reads[..] {
            [only] if only.variable == value.text && pool(only.occurrence) == pool(target) => {
                Body::Copy
            }
            _ => Body::Value(value),
        })
    }

    pub fn owner(&self, name: &str) -> Option<Owner> {
        if name == "self" {
            return Some(Owner::Head);
        }
        let mut items = self.written.items.iter();
        let at =
            items.position(|item| item.binding.as_ref().is_some_and(|b| b.name.text == name))?;
        let is_at = |argument: usize| self.node.wanted[argument] == at;
        let child = self.production.children.iter().position(|child| is_at(child.argument));
        Some(child.map_or(Owner::Plain(at), Owner::Child))
    }

    fn labelled(&self, Name { text, span }: &Name) -> Result<Owner, Diagnostic> {
        self.owner(text).ok_or_else(|| {
            let labels = self.written.items.iter().filter_map(|item| item.binding.as_ref());
            let labels = labels.map(|binding| binding.name.text.as_str());
            let help = suggestion(text, labels, format!("label a symbol, as in `{text}:symbol`"));
            Diagnostic::error(format!("unknown label `{text}`")).at(*span).help(help)
        })
    }

    /// The occurrence of an attribute, which an equation defines or else reads.
    pub fn attribute(
        &self,
        owner: Owner,
        name: &Name,
        is_defined: bool,
    ) -> Result<usize, Diagnostic> {
        let (text, span) = (&name.text, name.span);
        let (symbol, first) = self.production.member(match owner {
            Owner::Head => None,
            Owner::Child(child) => Some(child),
            Owner::Plain(at) => {
                return Err(Diagnostic::error(format!("unknown attribute `{text}`"))
                    .at(span)
                    .label(self.node.terms[at].span, "this has no attributes"));
            }
        });
        let symbol = &self.builder.grammar.symbols[symbol];
        // Of a threaded attribute, the half that comes in is read and the other is defined.
        let wants_inherited = matches!(owner, Owner::Head) != is_defined;
        let mut other = None;
        for (index, attribute) in symbol.attributes.iter().enumerate() {
            if attribute.name == *text && attribute.is_inherited == wants_inherited {
                return Ok(first + index);
            } else if attribute.name == *text {
                other = Some(index);
            }
        }
        let rule = &symbol.name;
        let Some(index) = other else {
            let names = symbol.attributes.iter().map(|attribute| attribute.name.as_str());
            let help = suggestion(text, names, "name its rule after the `for` of that attribute");
            let error = Diagnostic::error(format!("`{rule}` has no attribute `{text}`"));
            return Err(error.at(span).help(help));
        };
        if !is_defined {
            return Ok(first + index);
        }
        let (flow, definers) = match wants_inherited {
            true => ("synthesised", format!("the alternatives of `{rule}` define it")),
            false => ("inherited", format!("the alternatives that use `{rule}` define it")),
        };
        Err(Diagnostic::error(format!("the {flow} attribute `{text}` cannot be defined here"))
            .label(span, definers)
            .label(symbol.attributes[index].declared_at, format!("declared {flow} here"))
            .help("an alternative defines what `self` synthesises, and what its symbols inherit"))
    }

    /// Which argument of the action has the symbol at `position`.
    pub fn argument(&self, position: usize) -> usize {
        self.node.wanted.partition_point(|&other| other < position)
    }

    pub fn span_of(&mut self, owner: Owner, label: &str) -> usize {
        let place = Place::Span(match owner {
            Owner::Head => None,
            Owner::Child(child) => Some(self.production.children[child].argument),
            Owner::Plain(at) => Some(self.argument(at)),
        });
        let code = Code { text: "::lrgen_runtime::Span".to_owned(), span: self.written.whole };
        let pool = self.builder.pool(ValueType::Written(code));
        self.occurrence(&format!("{label}.span"), place, pool)
    }

    /// One of the production's own, which is added if it is new.
    pub fn occurrence(&mut self, name: &str, place: Place, pool: usize) -> usize {
        let occurrences = &mut self.production.occurrences;
        let known = occurrences.iter().position(|other| other.place == place && other.name == name);
        known.unwrap_or_else(|| {
            occurrences.push(Occurrence { name: name.to_owned(), pool, place });
            occurrences.len() - 1
        })
    }
}
