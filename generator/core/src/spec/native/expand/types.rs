//! The type of each term's value.
//!
//! Every term has a value when a binding asks for one. But only some *carry* theirs unasked, into a
//! group or out of an alternative without an action: literals and untyped rules do not.

use lrgen_source::Diagnostic;

use crate::collections::CollectVec;
use crate::limits::LONGEST_TYPE;
use crate::spec::native::rules::{Rule, Rules, Shape, Term};
use crate::spec::native::terminals::Terminals;
use crate::spec::rust_tokens::Kind;
use crate::spec::{Code, ValueType, code};

#[derive(Clone, Copy)]
pub struct Types<'a> {
    pub rules: &'a Rules<'a>,
    pub terminals: &'a Terminals,
    pub bytes: bool,
}

impl Types<'_> {
    pub fn carries(self, term: &Term) -> bool {
        match &*term.shape {
            Shape::Terminal(id) => !self.terminals.is_literal(*id) && !self.is_void(term),
            Shape::Rule(..) => !self.is_void(term),
            Shape::Parameter(_) | Shape::Spanned(_) => true,
            Shape::Group(choices) => choices.iter().flatten().any(|term| self.carries(term)),
            Shape::Optional(inner)
            | Shape::List { item: inner, .. }
            | Shape::OptionalList { list: inner, .. } => self.carries(inner),
        }
    }

    /// Whether its value is `()` even when asked for.
    pub fn is_void(self, term: &Term) -> bool {
        match &*term.shape {
            Shape::Terminal(id) => self.terminals.error == Some(*id),
            Shape::Rule(id, _) => self.rules[*id].written.result.is_none(),
            Shape::Group(choices) => choices.iter().all(|terms| self.yielding(terms).is_empty()),
            _ => false,
        }
    }

    /// The positions whose values make that of a sequence: those that carry one, or else the only
    /// one that has any.
    pub fn yielding(self, terms: &[Term]) -> Vec<usize> {
        let carrying = (0..terms.len()).filter(|&at| self.carries(&terms[at])).collect_vec();
        if !carrying.is_empty() {
            return carrying;
        }
        let valued = (0..terms.len()).filter(|&at| !self.is_void(&terms[at])).collect_vec();
        if valued.len() == 1 { valued } else { Vec::new() }
    }

    pub fn of(self, term: &Term) -> Result<ValueType, Diagnostic> {
        let boxed = |inner| self.of(inner).map(Box::new);
        Ok(match &*term.shape {
            Shape::Terminal(_) if self.is_void(term) => ValueType::Unit,
            Shape::Terminal(_) => ValueType::Text,
            Shape::Parameter(_) => unreachable!("arguments replace parameters before expansion"),
            Shape::Rule(id, arguments) => self.of_rule(&self.rules[*id], arguments)?,
            Shape::Group(choices) => self.of_group(term, choices)?,
            Shape::Optional(inner) => ValueType::Option(boxed(inner)?),
            Shape::Spanned(inner) => ValueType::Spanned(boxed(inner)?),
            Shape::List { item, .. } => ValueType::List(boxed(item)?),
            Shape::OptionalList { list, .. } => self.of(list)?,
        })
    }

    pub fn of_rule(self, rule: &Rule, arguments: &[Term]) -> Result<ValueType, Diagnostic> {
        let Some(written) = &rule.written.result else { return Ok(ValueType::Unit) };
        let result = self.substituted(written, rule, arguments, &[])?;
        if !arguments.is_empty() && result.text.len() > LONGEST_TYPE {
            return Err(Diagnostic::error("the arguments of this rule make its type too large")
                .at(written.span)
                .help("give an argument a rule of its own, with a short type"));
        }
        Ok(ValueType::Written(result))
    }

    /// `written`, with the type of its argument for each parameter that is not `hidden`.
    pub fn substituted(
        self,
        written: &Code,
        rule: &Rule,
        arguments: &[Term],
        hidden: &[&str],
    ) -> Result<Code, Diagnostic> {
        if arguments.is_empty() {
            return Ok(written.clone());
        }
        let mut known: Vec<Option<String>> = vec![None; arguments.len()];
        code::substitute(written, |name| {
            let found = rule.written.parameters.iter().position(|parameter| parameter.text == name);
            let Some(index) = found.filter(|_| !hidden.contains(&name)) else { return Ok(None) };
            if known[index].is_none() {
                known[index] = Some(self.rust(&self.of(&arguments[index])?));
            }
            Ok(known[index].clone())
        })
    }

    fn of_group(self, group: &Term, choices: &[Vec<Term>]) -> Result<ValueType, Diagnostic> {
        let first = self.of_sequence(&choices[0])?;
        for choice in &choices[1..] {
            let other = self.of_sequence(choice)?;
            if other != first && self.brief(&other) != self.brief(&first) {
                let (first, other) = (self.brief(&first), self.brief(&other));
                return Err(Diagnostic::error("the alternatives of this group differ in type")
                    .label(group.span, format!("one yields `{first}`, another `{other}`"))
                    .help("make it a rule, with actions that yield one type"));
            }
        }
        Ok(first)
    }

    fn of_sequence(self, terms: &[Term]) -> Result<ValueType, Diagnostic> {
        let types = self.yielding(terms).into_iter().map(|at| self.of(&terms[at]));
        let mut types = types.collect::<Result<Vec<_>, _>>()?;
        Ok(if types.len() > 1 {
            ValueType::Tuple(types)
        } else {
            types.pop().unwrap_or(ValueType::Unit)
        })
    }

    /// The type in Rust, by paths that no import can hide.
    pub fn rust(self, value_type: &ValueType) -> String {
        match value_type {
            ValueType::Unit => "()".to_owned(),
            ValueType::Text => if self.bytes { "&'src [u8]" } else { "&'src str" }.to_owned(),
            ValueType::Option(inner) => format!("::core::option::Option<{}>", self.rust(inner)),
            ValueType::List(item) => {
                format!("::lrgen_runtime::v1::parse::Vec<{}>", self.rust(item))
            }
            ValueType::Spanned(inner) => format!("({}, ::lrgen_runtime::Span)", self.rust(inner)),
            ValueType::Tuple(parts) => {
                let parts: Vec<String> = parts.iter().map(|part| self.rust(part)).collect_vec();
                format!("({})", parts.join(", "))
            }
            ValueType::Written(written) => written.text.clone(),
        }
    }

    /// The type without paths and in one layout, for comparing and for messages.
    pub fn brief(self, value_type: &ValueType) -> String {
        let rust = self.rust(value_type);
        let tokens = code::tokens(&rust);
        let mut text = String::new();
        for (at, token) in tokens.iter().enumerate() {
            let next = tokens.get(at + 1).map_or("", |next| next.text);
            let follows_quote = at > 0 && tokens[at - 1].text == "'";
            if token.text == "::" || token.kind == Kind::Word && next == "::" && !follows_quote {
                continue;
            }
            let follows_word = text.ends_with(|last: char| last.is_alphanumeric() || last == '_');
            if text.ends_with(',')
                || follows_word && (token.kind == Kind::Word || token.text == "[")
            {
                text.push(' ');
            }
            text += token.text;
        }
        text
    }
}
