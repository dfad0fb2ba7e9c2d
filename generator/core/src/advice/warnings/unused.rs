//! Tokens that no rule takes.

use lrgen_source::Diagnostic;

use crate::collections::{CollectVec, Set};
use crate::spec::Spec;

/// A token that only a useless rule names is left alone, as that rule has its own warning.
pub fn unused_tokens(spec: &Spec) -> Vec<Diagnostic> {
    let Spec { grammar, outline, lexicon, .. } = spec;
    if outline.rules.is_empty() {
        return Vec::new();
    }
    let rules = lexicon.iter().flat_map(|lexicon| lexicon.rules.iter());
    let mode_changers: Set<_> =
        rules.filter(|rule| rule.mode_change.is_some()).filter_map(|rule| rule.terminal).collect();
    // A token with precedence may be there for `#[prec]`; if not, its precedence is reported.
    let unused = grammar.tokens().filter(|(id, token)| {
        !outline.mentioned.contains(id)
            && !mode_changers.contains(id)
            && token.precedence.is_none()
            && !token.name.starts_with('_')
    });
    let warnings = unused.map(|(_, token)| {
        Diagnostic::warning(format!("the token `{}` is never used", token.name))
            .label(token.span, "no rule takes this, so it is always a syntax error")
            .help("if it is reserved on purpose, start its name with `_`")
    });
    warnings.collect_vec()
}
