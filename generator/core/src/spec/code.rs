//! Looks into the Rust text of a spec, for the names that it mentions.

use std::ops::Range;

use super::rust_tokens::{Kind, Token, tokenize};
use super::semantics::Code;
use crate::collections::CollectVec;

/// Those of any edition, and `_`. In ascending order.
const KEYWORDS: &[&str] = &[
    "Self", "_", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue",
    "crate", "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if",
    "impl", "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub",
    "ref", "return", "self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// What an identifier can refer to, going by the token before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A keyword, or a name that is looked up in scope.
    Free,
    /// It follows `.` or `::`.
    Member,
    /// It follows `'`, which its range leaves out.
    Lifetime,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Identifier<'a> {
    /// Without `r#`.
    pub name: &'a str,
    pub range: Range<usize>,
    pub role: Role,
}

/// The identifiers and keywords of Rust text, in order; none from its strings and comments.
pub fn identifiers(text: &str) -> Vec<Identifier<'_>> {
    let mut found = Vec::new();
    let mut before = "";
    for token in tokens(text) {
        if token.kind == Kind::Word {
            let role = match before {
                "." | "::" => Role::Member,
                "'" => Role::Lifetime,
                _ => Role::Free,
            };
            found.push(Identifier { name: unraw(token.text), range: token.range(), role });
        }
        before = token.text;
    }
    found
}

/// The tokens of text that was cut from a spec at token boundaries, and so has no lexical error.
pub fn tokens(text: &str) -> Vec<Token<'_>> {
    tokenize(text).unwrap_or_default()
}

/// Where a comment would become content: in literals, and in documentation up to its line's end.
pub fn quoted_ranges(text: &str) -> Vec<Range<usize>> {
    let quoted = |token: &Token| match token.kind {
        Kind::Doc if token.text.starts_with("//") => Some(token.start..token.range().end + 1),
        Kind::Doc | Kind::Literal => Some(token.range()),
        _ => None,
    };
    tokens(text).iter().filter_map(quoted).collect_vec()
}

pub fn unraw(word: &str) -> &str {
    word.strip_prefix("r#").unwrap_or(word)
}

/// Whether Rust has no way, not even `r#`, to give this name to a variable or a variant.
pub fn is_reserved(name: &str) -> bool {
    matches!(name, "self" | "Self" | "crate" | "super" | "_")
}

pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.binary_search(&word).is_ok()
}

/// Whether `text` is one identifier or keyword, not a raw one, and nothing else.
pub fn is_word(text: &str) -> bool {
    matches!(tokens(text)[..], [only] if only.kind == Kind::Word && only.text == text)
        && unraw(text) == text
}

/// `name` as a Rust identifier: raw, if it is a keyword in any edition.
pub fn escaped(name: &str) -> String {
    if is_keyword(name) { format!("r#{name}") } else { name.to_owned() }
}

pub fn upper_camel_case(name: &str) -> String {
    let capitalised = |word: &str| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    name.split('_').map(capitalised).collect()
}

/// Replaces each free identifier for which `type_of` has a type.
pub fn substitute<E>(
    code: &Code,
    mut type_of: impl FnMut(&str) -> Result<Option<String>, E>,
) -> Result<Code, E> {
    let mut text = String::new();
    let mut copied = 0;
    for identifier in identifiers(&code.text).iter().filter(|found| found.role == Role::Free) {
        let Some(replacement) = type_of(identifier.name)? else { continue };
        text += &code.text[copied..identifier.range.start];
        copied = identifier.range.end;
        if code.text[copied..].trim_start().starts_with("::") {
            text += &format!("<{replacement}>");
        } else {
            text += &replacement;
        }
    }
    text += &code.text[copied..];
    Ok(Code { text, span: code.span })
}

/// Whether `body` may read the variable `name`, in a format string too.
pub fn mentions(body: &str, name: &str) -> bool {
    let in_format_string = |token: &Token| {
        let captures = |end| token.text.contains(&format!("{{{name}{end}"));
        token.kind == Kind::Literal
            && (['}', ':'].into_iter().any(captures) || token.text.contains(&format!("{name}$")))
    };
    body.contains(name)
        && (identifiers(body).iter().any(|found| found.name == name && found.role == Role::Free)
            || tokens(body).iter().any(in_format_string))
}

/// Whether `body` has a `?`, a `return`, or a macro that may hide one, as `bail!` does.
pub fn can_return_early(body: &str) -> bool {
    const HARMLESS: &str = "assert assert_eq assert_ne dbg debug_assert eprint eprintln format \
        matches panic print println unreachable vec write writeln";
    let tokens = tokens(body);
    let is_foreign_macro = |three: &[Token]| {
        three[0].kind == Kind::Word
            && three[0].range().end == three[1].range().start
            && matches!((three[1].text, three[2].text), ("!", "(" | "[" | "{"))
            && !HARMLESS.split(' ').any(|name| name == three[0].text)
    };
    tokens.iter().any(|token| matches!(token.text, "?" | "return"))
        || tokens.windows(3).any(is_foreign_macro)
}
