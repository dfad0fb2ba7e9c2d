//! Gives `soft` items their meaning.

use lrgen_source::Diagnostic;

use super::syntax::{Name, Syntax, TokenReference};
use super::terminals::{Terminals, spelling};
use crate::grammar::TerminalId;
use crate::spec::report::{Report, suggestion};

pub fn mark(syntax: &Syntax, terminals: &mut Terminals, report: &mut Report) {
    for item in syntax.soft.iter().filter(|item| !syntax.excused.contains(&item.plain.text)) {
        let Some(plain) = report.ok(plain_token(&item.plain, terminals)) else { continue };
        for keyword in &item.keywords {
            match terminals.referred(keyword) {
                Ok(Some(id)) => drop(report.ok(soften(keyword, id, plain, terminals))),
                // An item with an error may have declared it.
                Ok(None) if !syntax.excused.is_empty() => {}
                Ok(None) => report.push(undeclared(keyword, terminals)),
                Err(error) => report.push(error),
            }
        }
    }
}

fn plain_token(
    Name { text, span }: &Name,
    terminals: &Terminals,
) -> Result<TerminalId, Diagnostic> {
    let advice = "name the token that these words are otherwise, such as that of identifiers";
    match terminals.named(text).filter(|&id| Some(id) != terminals.error) {
        Some(id) if terminals.is_literal(id) => {
            let message = format!("`{text}` is a literal, so no other word can be one");
            Err(Diagnostic::error(message).at(*span).help(advice))
        }
        Some(id) => Ok(id),
        None => Err(Diagnostic::error(format!("unknown token `{text}`"))
            .at(*span)
            .help(suggestion(text, terminals.names(), advice))),
    }
}

fn soften(
    keyword: &TokenReference,
    id: TerminalId,
    plain: TerminalId,
    terminals: &mut Terminals,
) -> Result<(), Diagnostic> {
    let error = |problem: &str| {
        Diagnostic::error(format!("`{}` {problem}", spelling(keyword))).at(keyword.span())
    };
    if !terminals.is_literal(id) {
        return Err(error("is no literal").help("only a token with one text can be a keyword"));
    }
    match terminals.all[id].soft_as.replace(plain) {
        Some(earlier) if earlier != plain => {
            Err(error(&format!("is soft as `{}` already", terminals.all[earlier].name)))
        }
        _ => Ok(()),
    }
}

fn undeclared(keyword: &TokenReference, terminals: &Terminals) -> Diagnostic {
    let word = spelling(keyword);
    match keyword {
        TokenReference::Literal(literal) => {
            let warning = Diagnostic::warning(format!("no rule has the keyword `{word}`"));
            warning.at(literal.span).help("use it in a rule, or remove it here")
        }
        TokenReference::Name(name) => {
            let otherwise = format!("write `\"{word}\"` for that very text");
            let error = Diagnostic::error(format!("unknown token `{word}`")).at(name.span);
            error.help(suggestion(&word, terminals.names(), otherwise))
        }
    }
}
