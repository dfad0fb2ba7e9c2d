//! Names the variants of `TokenKind`.

use proc_macro2::{Ident, Span};

use crate::collections::{CollectVec, Set};
use crate::grammar::Grammar;
use crate::spec::{is_keyword, is_reserved, is_word};

/// What cannot be a raw identifier, and the function that a variant would hide.
const RESERVED: [&str; 6] = ["_", "Self", "crate", "self", "super", "from_literal"];

/// The names of the ASCII punctuation, in order.
const PUNCTUATION: &str = "BANG QUOTE HASH DOLLAR PERCENT AMP APOSTROPHE LPAREN RPAREN STAR PLUS \
    COMMA MINUS DOT SLASH COLON SEMI LT EQ GT QUESTION AT LBRACKET BACKSLASH RBRACKET CARET \
    UNDERSCORE BACKTICK LBRACE PIPE RBRACE TILDE";

/// One for each token. A declared name is kept wherever Rust allows it; any other is spelled out.
pub fn variant_names(grammar: &Grammar) -> Vec<Ident> {
    let mut taken = Set::from(RESERVED.map(String::from));
    let kept: Vec<_> = grammar
        .tokens()
        .map(|(_, token)| {
            let name =
                token.name.strip_prefix("r#").filter(|_| token.is_named).unwrap_or(&token.name);
            let kept = token.is_named.then(|| identifier(name)).flatten();
            kept.filter(|_| taken.insert(name.into())).ok_or(name)
        })
        .collect_vec();
    let mut invent = |text| {
        let stem = spell_out(text);
        let (mut name, mut count) = (stem.clone(), 1);
        while !taken.insert(name.clone()) {
            count += 1;
            name = format!("{stem}_{count}");
        }
        Ident::new(&name, Span::call_site())
    };
    kept.into_iter().map(|kept| kept.unwrap_or_else(&mut invent)).collect_vec()
}

fn identifier(name: &str) -> Option<Ident> {
    let make = if is_keyword(name) { Ident::new_raw } else { Ident::new };
    (is_word(name) && !is_reserved(name)).then(|| make(name, Span::call_site()))
}

/// `<=` is `LT_EQ`, `else if` is `ELSE_IF`, and `→` is `U2192`.
fn spell_out(text: &str) -> String {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_' && text.len() > 1;
    let mut parts = Vec::new();
    let chars: Vec<char> = text.chars().collect_vec();
    for part in chars.chunk_by(|&a, &b| is_word(a) && is_word(b)) {
        match part[0] {
            c if is_word(c) => parts.push(part.iter().map(char::to_ascii_uppercase).collect()),
            ' ' if !text.trim().is_empty() => {}
            c => parts.push(character_name(c)),
        }
    }
    let name = parts.join("_");
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("T_{name}") }
}

fn character_name(c: char) -> String {
    let mut names =
        ('!'..='~').filter(char::is_ascii_punctuation).zip(PUNCTUATION.split_whitespace());
    match (c, names.find(|&(other, _)| other == c)) {
        (_, Some((_, name))) => name.into(),
        (' ', _) => "SPACE".into(),
        ('\t', _) => "TAB".into(),
        ('\n', _) => "NEWLINE".into(),
        _ => format!("U{:04X}", u32::from(c)),
    }
}
