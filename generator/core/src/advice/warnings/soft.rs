//! Soft keywords that are reserved after all.

use lrgen_source::Diagnostic;

use crate::collections::CollectVec;
use crate::grammar::{Grammar, TerminalId};
use crate::lr::{Analysis, Row};

/// A word becomes its plain token only in a state that has an action for that, and none for the keyword.
pub fn never_soft_keywords(grammar: &Grammar, analysis: &Analysis) -> Vec<Diagnostic> {
    let takes =
        |row: &Row, token: TerminalId| row.shift(token).is_some() || row.reduction(token).is_some();
    let is_reserved = |&(keyword, plain): &(TerminalId, TerminalId)| {
        !analysis.table.rows.iter().any(|row| takes(row, plain) && !takes(row, keyword))
    };
    let warning = |(keyword, plain): (TerminalId, TerminalId)| {
        let (keyword, name) = (&grammar.terminals[keyword], &grammar.terminals[plain].name);
        let word = keyword.describe();
        Diagnostic::warning(format!("the soft keyword {word} is never a `{name}`"))
            .label(keyword.span, format!("this can come wherever a `{name}` can, and wins"))
            .help(format!("where a `{name}` may be this word, write `({name} | {word})`; else remove it from `soft`"))
    };
    grammar.soft_keywords().filter(is_reserved).map(warning).collect_vec()
}
