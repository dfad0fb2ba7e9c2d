//! Finds tokens that no generated parser would ever see, for want of an option. The commands that
//! interpret a spec need no option, so only generation asks.

use lrgen_source::Diagnostic;

use super::{Notation, Spec};
use crate::collections::Set;
use crate::grammar::Symbol;

pub fn missing_options(spec: &Spec) -> Vec<Diagnostic> {
    if spec.notation != Notation::Native {
        return Vec::new();
    }
    idle_error_rule(spec).into_iter().chain(unscanned_token(spec)).collect()
}

fn idle_error_rule(Spec { grammar, options, semantics, .. }: &Spec) -> Option<Diagnostic> {
    let error = grammar.error.filter(|_| !options.recover && semantics.tree.is_none())?;
    let warning = Diagnostic::warning("`error` has no effect, as no parser of this spec recovers");
    let help = "add `option recover;`, and call `recover_RULE` in place of `parse_RULE`";
    Some(warning.at(grammar.terminals[error].span).help(help))
}

fn unscanned_token(Spec { grammar, options, lexicon, .. }: &Spec) -> Option<Diagnostic> {
    let lexicon = lexicon.as_ref().filter(|_| !options.from_tokens && !options.push)?;
    let scanned: Set<_> = lexicon.rules.iter().filter_map(|rule| rule.terminal).collect();
    let mut symbols = grammar.productions.iter().flat_map(|production| &production.body);
    let token = symbols.find_map(|&symbol| match symbol {
        Symbol::Terminal(id) if Some(id) != grammar.error && !scanned.contains(&id) => {
            Some(&grammar.terminals[id])
        }
        _ => None,
    })?;
    let message = format!("`{}` has no pattern, so no input holds it", token.name);
    let help = "give it one, or add `option from_tokens;` and supply it from your own scanner";
    Some(Diagnostic::warning(message).at(token.span).help(help))
}
