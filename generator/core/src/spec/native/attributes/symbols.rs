//! The symbols of the attribute grammar: instances of rules, optional parts and lists.

use lrgen_source::Diagnostic;

use super::Builder;
use crate::spec::attributes::{Attribute, Body, Child, Clause, Form, Production, Read, Symbol};
use crate::spec::native::rules::{RuleId, Shape, Term};
use crate::spec::native::syntax::Flow;
use crate::spec::{Code, ValueType};

impl Builder<'_> {
    /// Adds `term` to the body of `production`. Returns whether that made a child.
    pub(super) fn append(
        &mut self,
        production: &mut Production,
        term: &Term,
    ) -> Result<bool, Diagnostic> {
        if term.attributed(self.types.rules).is_none() {
            let last = production.children.len();
            production.gaps[last].extend_from_slice(&self.samples.of(term).unwrap_or_default());
            return Ok(false);
        }
        let symbol = match &*term.shape {
            Shape::Rule(rule, arguments) => self.rule_symbol(*rule, arguments),
            Shape::Group(choices) => return self.append_group(production, term, choices),
            Shape::Optional(item) => self.wrapper(term, item, None)?,
            Shape::List { item, .. } => self.wrapper(term, item, Some(term))?,
            Shape::OptionalList { list, .. } => match &*list.shape {
                Shape::List { item, .. } => self.wrapper(term, item, Some(list))?,
                _ => unreachable!("an optional list holds a list"),
            },
            _ => {
                return Err(Diagnostic::error("a symbol with attributes needs no `spanned`")
                    .at(term.span)
                    .help("give it a label, and write `label.span`"));
            }
        };
        let name = self.grammar.symbols[symbol].name.clone();
        production.children.push(Child { symbol, name, first: 0, argument: 0, span: term.span });
        production.gaps.push(Vec::new());
        Ok(true)
    }

    /// A group stands for the one symbol with attributes that is the value of each of its choices.
    fn append_group(
        &mut self,
        production: &mut Production,
        group: &Term,
        choices: &[Vec<Term>],
    ) -> Result<bool, Diagnostic> {
        let only = |choice: &Vec<Term>| match self.types.yielding(choice)[..] {
            [at] => Some(choice[at].clone()),
            _ => None,
        };
        let first = only(&choices[0]);
        if first.is_none() || choices.iter().any(|choice| only(choice) != first) {
            return Err(Diagnostic::error("this group has no attributes of its own")
                .label(group.span, "it holds a symbol with attributes, and another with a value")
                .help("make it a rule with attributes; `#[inline]` expands that as a group is"));
        }
        for term in &choices[0] {
            self.append(production, term)?;
        }
        Ok(true)
    }

    pub(super) fn rule_symbol(&mut self, rule: RuleId, arguments: &[Term]) -> usize {
        let written = self.types.rules[rule].written;
        let term = Term::new(Shape::Rule(rule, arguments.to_vec()), written.name.span);
        let (symbol, is_new) = self.symbol(&term, Form::Rule { is_entry: written.is_public });
        for item in &self.syntax.attributes {
            if !is_new || !item.rules.iter().any(|name| name.text == written.name.text) {
                continue;
            }
            let pool = self.written_pool(&item.value_type);
            for (is_inherited, excluded) in [(true, Flow::Synthesised), (false, Flow::Inherited)] {
                if item.flow != excluded {
                    self.grammar.symbols[symbol].attributes.push(Attribute {
                        name: item.name.text.clone(),
                        is_inherited,
                        is_threaded: item.flow == Flow::Threaded,
                        pool,
                        visit: 0,
                        declared_at: item.name.span,
                    });
                }
            }
        }
        symbol
    }

    /// Also returns whether it is new, and so has no attributes yet.
    fn symbol(&mut self, term: &Term, form: Form) -> (usize, bool) {
        let name = term.describe(self.types.rules, self.types.terminals);
        let symbols = &mut self.grammar.symbols;
        if let Some(known) = symbols.iter().position(|symbol| symbol.name == name) {
            return (known, false);
        }
        let sample = self.samples.of(term).unwrap_or_default();
        symbols.push(Symbol { name, form, attributes: Vec::new(), visits: 1, sample });
        (symbols.len() - 1, true)
    }

    /// The symbol for `term`: `W = () | item` if it is optional, and `W = () | W item` or
    /// `W = item | W item` if it is or holds a `list`.
    fn wrapper(
        &mut self,
        term: &Term,
        item: &Term,
        list: Option<&Term>,
    ) -> Result<usize, Diagnostic> {
        let (symbol, is_new) = self.symbol(term, Form::Rule { is_entry: false });
        if !is_new {
            return Ok(symbol);
        }
        let (mut short, mut long) =
            (self.production(symbol, term.span), self.production(symbol, term.span));
        if let Some(Shape::List { separator, .. }) = list.map(|list| &*list.shape) {
            self.append(&mut long, term)?;
            if let Some(separator) = separator
                && self.append(&mut long, separator)?
            {
                return Err(Diagnostic::error("a separator cannot have attributes")
                    .at(separator.span)
                    .help("write the list as a rule: `list = item | list separator item;`"));
            }
        }
        if list == Some(term) {
            self.append(&mut short, item)?;
        }
        self.append(&mut long, item)?;
        let (item, first) =
            (long.children[long.children.len() - 1].symbol, self.grammar.productions.len());
        let mut attributes = self.grammar.symbols[item].attributes.clone();
        for attribute in &mut attributes {
            if is_gathered(attribute) {
                let inner = Box::new(self.grammar.pools[attribute.pool].clone());
                let outer =
                    if list.is_some() { ValueType::List(inner) } else { ValueType::Option(inner) };
                attribute.pool = self.pool(outer);
            }
        }
        self.grammar.symbols[symbol].attributes = attributes;
        self.grammar.symbols[symbol].form = if list.is_some() {
            Form::List { item, first }
        } else {
            Form::Optional { item, first }
        };
        for mut production in [short, long] {
            self.admit(&production, 0)?;
            self.add_occurrences(&mut production);
            self.gather(&mut production, list.is_some());
            self.add_defaults(&mut production);
            self.grammar.productions.push(production);
        }
        Ok(symbol)
    }

    /// Adds the equations that make an `Option` or a `Vec` of each synthesised attribute.
    fn gather(&self, production: &mut Production, is_list: bool) {
        let (text, variables): (&str, &[&str]) = match (is_list, production.children.len()) {
            (false, 0) => ("::core::option::Option::None", &[]),
            (false, _) => ("::core::option::Option::Some(__item)", &["__item"]),
            (true, 0) => ("::lrgen_runtime::v1::parse::Vec::new()", &[]),
            (true, 1) => ("::lrgen_runtime::v1::parse::list_of(__item)", &["__item"]),
            (true, _) => ("{ __list.push(__item); __list }", &["__list", "__item"]),
        };
        for (index, attribute) in
            self.grammar.symbols[production.head].attributes.iter().enumerate()
        {
            if !is_gathered(attribute) {
                continue;
            }
            let mut reads = Vec::new();
            for (child, &variable) in production.children.iter().zip(variables) {
                let (occurrence, variable) = (child.first + index, variable.to_owned());
                reads.push(Read { occurrence, variable, is_owned: true });
            }
            let body = Body::Value(Code { text: text.to_owned(), span: production.span });
            production.clauses.push(Clause { target: Some(index), reads, body, span: None });
        }
    }
}

fn is_gathered(attribute: &Attribute) -> bool {
    !attribute.is_inherited && !attribute.is_threaded
}
