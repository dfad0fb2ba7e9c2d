//! The action of an alternative that has attributes: it makes a node for the evaluator.

use lrgen_source::Diagnostic;

use super::actions::Instance;
use super::types::Types;
use crate::spec::native::rules::{RuleId, Shape, Term};
use crate::spec::{Action, ActionId, Binding, Code};

/// An alternative of one instance of a rule that has attributes.
pub struct Node {
    pub action: ActionId,
    pub rule: RuleId,
    pub arguments: Vec<Term>,
    pub alternative: usize,
    /// With the arguments put in.
    pub terms: Vec<Term>,
    /// The positions whose values, each with its span, are the action's arguments.
    pub wanted: Vec<usize>,
}

impl Instance<'_> {
    /// Those of symbols with attributes, and of labels that a clause mentions.
    pub fn node_positions(&self, types: Types) -> Vec<usize> {
        let written = self.alternative.written;
        let mut positions = Vec::new();
        for (at, item) in written.items.iter().enumerate() {
            let is_mentioned = item.binding.as_ref().is_some_and(|binding| {
                written.clauses.iter().flatten().any(|clause| clause.mentions(&binding.name.text))
            });
            if is_mentioned || self.terms[at].attributed(types.rules).is_some() {
                positions.push(at);
            }
        }
        positions
    }

    /// The terms, with `spanned<...>` around those at `positions`.
    pub fn with_spans(&self, positions: &[usize]) -> Vec<Term> {
        let mut terms = self.terms.clone();
        for &at in positions {
            terms[at] = Term::new(Shape::Spanned(terms[at].clone()), terms[at].span);
        }
        terms
    }

    pub fn node_action(&self, positions: &[usize], types: Types) -> Result<Action, Diagnostic> {
        let (terms, mut bindings) = (self.with_spans(positions), Vec::new());
        for &at in positions {
            let (span, value_type) = (terms[at].span, types.of(&terms[at])?);
            bindings.push(Binding { name: String::new(), span, is_mutable: false, value_type });
        }
        Ok(Action {
            rule: self.rule.written.name.text.clone(),
            bindings,
            result: types.of_rule(self.rule, self.arguments)?,
            body: Code { text: String::new(), span: self.alternative.written.span },
            uses_span: true,
            can_fail: false,
            node: None,
        })
    }

    /// In a rule without attributes, nothing would evaluate those of a symbol.
    pub fn refuse_stray_nodes(&self, types: Types) -> Result<(), Diagnostic> {
        if self.rule.written.has_attributes {
            return Ok(());
        }
        for term in &self.terms {
            let Some(inner) = term.attributed(types.rules) else { continue };
            let (outer, inner) = (&self.rule.written.name, &types.rules[inner].written.name.text);
            let name = &outer.text;
            return Err(Diagnostic::error(format!(
                "`{name}` has no attributes, but holds `{inner}`"
            ))
            .label(term.span, "this has attributes")
            .label(outer.span, "this has none")
            .help(format!("name `{name}` after the `for` of an attribute, or give it a `where`")));
        }
        Ok(())
    }
}
