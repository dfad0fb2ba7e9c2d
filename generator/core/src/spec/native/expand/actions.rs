//! How an alternative makes its value: by its action, or by passing on that of one symbol.

use lrgen_source::Diagnostic;

use super::types::Types;
use crate::collections::CollectVec;
use crate::spec::native::rules::{Alternative, Rule, Shape, Term};
use crate::spec::phrases::refuse_elided_lifetime;
use crate::spec::{Action, Binding, Code, Role, ValueType, code};

/// An alternative of one instance of a rule.
pub struct Instance<'a> {
    pub rule: &'a Rule<'a>,
    pub arguments: &'a [Term],
    pub alternative: &'a Alternative<'a>,
    /// The alternative's terms, with the arguments put in.
    pub terms: Vec<Term>,
}

impl Instance<'_> {
    pub fn bound_positions(&self) -> Vec<usize> {
        let items = &self.alternative.written.items;
        (0..items.len()).filter(|&at| items[at].binding.is_some()).collect_vec()
    }

    pub fn action(&self, body: &Code, types: Types) -> Result<Action, Diagnostic> {
        let mut names = Vec::new();
        let mut bindings = Vec::new();
        for (item, term) in self.alternative.written.items.iter().zip(&self.terms) {
            let Some(binding) = &item.binding else { continue };
            names.push(binding.name.text.as_str());
            bindings.push(Binding {
                name: code::escaped(&binding.name.text),
                span: binding.name.span,
                is_mutable: binding.is_mutable,
                value_type: types.of(term)?,
            });
        }
        Ok(Action {
            rule: self.rule.written.name.text.clone(),
            bindings,
            result: types.of_rule(self.rule, self.arguments)?,
            body: types.substituted(body, self.rule, self.arguments, &names)?,
            uses_span: !names.contains(&"span") && code::mentions(&body.text, "span"),
            can_fail: code::can_return_early(&body.text),
            node: None,
        })
    }

    /// The position whose value an alternative without an action yields; none in an untyped rule.
    pub fn passed_position(&self, types: Types) -> Result<Option<usize>, Diagnostic> {
        let ValueType::Written(result) = types.of_rule(self.rule, self.arguments)? else {
            return Ok(None);
        };
        let remark = match self.candidates(types)[..] {
            [] => "has no value".to_owned(),
            [at] => match types.of(&self.terms[at])? {
                value_type if may_be(&value_type, &result) => return Ok(Some(at)),
                value_type => format!("yields `{}`", types.brief(&value_type)),
            },
            ref several => format!("has {} values", several.len()),
        };
        Err(Diagnostic::error("this alternative needs an action")
            .label(self.alternative.written.span, remark)
            .label(result.span, "the rule's type")
            .help("add `=> { ... }`, and name the values that it needs, as in `x:symbol`"))
    }

    fn candidates(&self, types: Types) -> Vec<usize> {
        let items = &self.alternative.written.items;
        let is_candidate = |&at: &usize| match items[at].binding {
            Some(_) => !types.is_void(&self.terms[at]),
            None => types.carries(&self.terms[at]),
        };
        let is_parameter =
            |&at: &usize| matches!(*self.alternative.terms[at].shape, Shape::Parameter(_));
        let candidates: Vec<usize> = (0..items.len()).filter(is_candidate).collect_vec();
        // A literal as an argument carries no value, but `wrapped<X>: X = "(" X ")"` means it.
        let parameters: Vec<usize> = (0..items.len()).filter(is_parameter).collect_vec();
        match (candidates.len(), parameters.len()) {
            (0, 1) => parameters,
            (0, _) => types.yielding(&self.terms),
            _ => candidates,
        }
    }
}

/// False only where no alias could make the two the same: a token's text needs a lifetime.
fn may_be(value_type: &ValueType, result: &Code) -> bool {
    // An elided one has its own error.
    let has_lifetime = || {
        code::identifiers(&result.text).iter().any(|found| found.role == Role::Lifetime)
            || refuse_elided_lifetime(&result.text, result.span, "a rule").is_err()
    };
    match value_type {
        ValueType::Text => has_lifetime(),
        ValueType::Option(inner) | ValueType::List(inner) | ValueType::Spanned(inner) => {
            may_be(inner, result)
        }
        ValueType::Tuple(parts) => parts.iter().all(|part| may_be(part, result)),
        ValueType::Unit | ValueType::Written(_) => true,
    }
}
