//! The scanner of a grammar that has none: terminal names, separated by white space.

use lrgen_source::Span;

use super::{Lexicon, Matcher, Mode, ModeChange, ModeId, TokenRule};
use crate::collections::{CollectVec, Id, IdVec};
use crate::grammar::Grammar;

/// Each name enters a mode that only white space leaves, so that `ab` is never `a` and `b`.
pub fn terminal_names(grammar: &Grammar, bytes: bool) -> Lexicon {
    let after_name = ModeId::new(1);
    let names = grammar.tokens().map(|(id, terminal)| TokenRule {
        name: terminal.name.clone(),
        matcher: Matcher::Literal(terminal.name.clone().into_bytes()),
        terminal: Some(id),
        finisher: None,
        mode_change: Some(ModeChange::Push(after_name)),
        span: terminal.span,
    });
    let mut rules: IdVec<_, _> = names.collect();
    rules.push(white_space(None));
    let main = Mode { name: "main".to_owned(), rules: rules.ids().collect_vec() };
    let separator = rules.push(white_space(Some(ModeChange::Pop)));
    let after_name = Mode { name: "after_name".to_owned(), rules: vec![separator] };
    Lexicon { rules, modes: vec![main, after_name].into(), bytes }
}

fn white_space(mode_change: Option<ModeChange>) -> TokenRule {
    let pattern = regex_syntax::parse(r"\s+").expect("the pattern is valid");
    TokenRule {
        name: "skip".to_owned(),
        matcher: Matcher::Pattern(pattern),
        terminal: None,
        finisher: None,
        mode_change,
        span: Span::default(),
    }
}
