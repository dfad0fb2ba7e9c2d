//! Keeps the places of a spec's parts, once its syntax is no longer needed.

use super::syntax::{Alternative, Form, Syntax, TokenReference};
use super::terminals::Terminals;
use crate::collections::{CollectVec, Set};
use crate::grammar::TerminalId;
use crate::spec::{Outline, WrittenAlternative, WrittenLevel, WrittenRule};

pub fn outline(syntax: &Syntax, terminals: &Terminals) -> Outline {
    let rules = syntax.rules.iter().map(|rule| WrittenRule {
        name: rule.name.text.clone(),
        span: rule.span,
        alternatives: rule
            .alternatives
            .iter()
            .map(|each| alternative(each, terminals))
            .collect_vec(),
    });
    let levels = syntax.levels.iter().map(|level| WrittenLevel {
        keyword: level.keyword,
        members: level.members.iter().map(TokenReference::span).collect_vec(),
        span: level.span,
    });
    let algorithm = syntax.options.iter().find(|option| option.name.text == "algorithm");
    Outline {
        rules: rules.collect_vec(),
        levels: levels.collect_vec(),
        algorithm: algorithm.and_then(|option| Some(option.value.as_ref()?.span)),
        mentioned: mentioned(syntax, terminals),
        phrases: syntax.phrases.clone(),
    }
}

fn alternative(written: &Alternative, terminals: &Terminals) -> WrittenAlternative {
    let resolved = |token: &TokenReference| Some((terminals.referred(token).ok()??, token.span()));
    WrittenAlternative {
        symbols: written.span,
        span: written.whole,
        precedence: written.precedence.as_ref().map(TokenReference::span),
        prefer_shift: written.prefer_shift.iter().filter_map(resolved).collect_vec(),
        has_action: written.action.is_some(),
    }
}

fn mentioned(syntax: &Syntax, terminals: &Terminals) -> Set<TerminalId> {
    let mut found = Set::new();
    let alternatives = syntax.rules.iter().flat_map(|rule| &rule.alternatives);
    for item in alternatives.flat_map(|alternative| &alternative.items) {
        item.expression.walk(&mut |part| match &part.form {
            Form::Literal(literal) => found.extend(terminals.of_literal(literal).ok().flatten()),
            Form::Name { name, .. } => found.extend(terminals.named(&name.text)),
            Form::Group(_) | Form::Repeat(..) => {}
        });
    }
    found
}
