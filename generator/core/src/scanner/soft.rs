//! Checks that each soft keyword, were it not there, would be scanned as its plain token.

use lrgen_source::Diagnostic;

use super::{Scanner, TokenRule};
use crate::collections::CollectVec;
use crate::grammar::{Grammar, TerminalId};

/// An error for each keyword that would not. A token that the user supplies may be any word.
pub fn misfit_keywords(grammar: &Grammar, scanner: &Scanner) -> Vec<Diagnostic> {
    let is_scanned = |id| scanner.lexicon.rules.iter().any(|rule| rule.terminal == Some(id));
    let keywords = grammar.soft_keywords().filter(|&(_, plain)| is_scanned(plain));
    keywords.filter_map(|(keyword, plain)| misfit(grammar, scanner, keyword, plain)).collect_vec()
}

fn misfit(
    grammar: &Grammar,
    scanner: &Scanner,
    keyword: TerminalId,
    plain: TerminalId,
) -> Option<Diagnostic> {
    let rules = &scanner.lexicon.rules;
    let (word, name) = (grammar.terminals[keyword].describe(), &grammar.terminals[plain].name);
    let error = |rule: &TokenRule, reason: &str| {
        let message = format!("the keyword {word} cannot be soft as `{name}`");
        Diagnostic::error(message).label(rule.span, reason.to_owned())
    };
    scanner.lexicon.modes.iter().zip(scanner.modes.iter()).find_map(|(mode, automaton)| {
        let find = |token| mode.rules.iter().find(|&&id| rules[id].terminal == Some(token));
        let id = find(keyword)?;
        let rule = &rules[*id];
        let Some(&wanted) = find(plain) else {
            let reason =
                format!("this is scanned in the mode `{}`, and `{name}` is not", mode.name);
            return Some(error(rule, &reason));
        };
        match automaton.runners_up.get(id).map(|&other| &rules[other]) {
            Some(other) if other.terminal != Some(plain) => Some(
                error(rule, &format!("without the keyword, this word is no `{name}`"))
                    .label(other.span, "as this takes it"),
            ),
            Some(other) if other.mode_change != rule.mode_change => Some(
                error(rule, "the two change the scanner's mode differently")
                    .label(other.span, "the other"),
            ),
            Some(other) if other.finisher.is_some() || rule.finisher.is_some() => Some(
                error(rule, "with `then`, the two may end in different places")
                    .label(other.span, "the other"),
            ),
            Some(_) => None,
            None => Some(
                error(rule, &format!("this word is no `{name}`"))
                    .label(rules[wanted].span, "as this does not match it"),
            ),
        }
    })
}
