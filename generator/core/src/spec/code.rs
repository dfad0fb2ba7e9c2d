//! Looks into the Rust text of a spec: its syntax, and the names that it mentions.

use std::ops::Range;

use lrgen_source::{Diagnostic, Span};
use syn::parse::Parse;

use super::rust_tokens::{Kind, Token, tokenize};
use super::semantics::Code;

// Estimates, in kilobytes, of the stack that `syn` takes when it is not optimised, as in a build
// script. The main thread has a megabyte on Windows.
const MOST_STACK: usize = 800;
const STACK_PER_BRACKET: usize = 45;
const STACK_PER_OPERATOR: usize = 25;

/// The keywords after which `syn` recurses with no bracket.
const PREFIX_WORDS: [&str; 13] = [
    "become", "box", "break", "dyn", "fn", "for", "if", "impl", "let", "match", "return", "while",
    "yield",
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
    tokens(text).iter().filter_map(quoted).collect()
}

pub fn unraw(word: &str) -> &str {
    word.strip_prefix("r#").unwrap_or(word)
}

/// Whether Rust has no way, not even `r#`, to give this name to a variable or a variant.
pub fn is_reserved(name: &str) -> bool {
    matches!(name, "self" | "Self" | "crate" | "super" | "_")
}

/// `name` as a Rust identifier: raw, if it is a keyword in any edition.
pub fn escaped(name: &str) -> String {
    let is_keyword = name == "gen" || syn::parse_str::<syn::Ident>(name).is_err();
    if is_keyword { format!("r#{name}") } else { name.to_owned() }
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

/// Checks that `text`, which stands at `span`, is a `T`. `what` names it in the message.
pub fn check_syntax<T: Parse>(text: &str, span: Span, what: &str) -> Result<(), Diagnostic> {
    if is_too_deep(text) {
        return Err(Diagnostic::error(format!("this {what} is nested too deeply")).at(span));
    }
    syn::parse_str::<T>(text).map(drop).map_err(|error| {
        let range = error.span().byte_range();
        let range = if range.is_empty() { text.len()..text.len() } else { range };
        let place = Span::new(span.file, span.start + range.start..span.start + range.end);
        Diagnostic::error(format!("syntax error in this {what}: {error}")).at(place)
    })
}

/// Whether `syn` might recurse too far. It does so not only on brackets, but on `Option<`, `&`,
/// `return` and more, so every token counts until a separator ends its phrase.
pub fn is_too_deep(text: &str) -> bool {
    let mut outer = Vec::new();
    let mut phrase = Phrase::default();
    tokens(text).iter().any(|token| {
        match token.kind {
            Kind::Open => {
                outer.push(phrase);
                phrase = Phrase::on(phrase.stack() + STACK_PER_BRACKET);
            }
            Kind::Close => phrase = outer.pop().unwrap_or_default(),
            _ => phrase.add(token),
        }
        phrase.stack() > MOST_STACK
    })
}

/// The tokens since the last separator or opening bracket.
#[derive(Clone, Copy, Default)]
struct Phrase {
    /// The stack that the phrases around it take.
    base: usize,
    own: usize,
    open_angles: usize,
    /// Whether a comma may stand between the parameters of a closure.
    has_bar: bool,
}

impl Phrase {
    fn on(base: usize) -> Phrase {
        Phrase { base, ..Phrase::default() }
    }

    fn stack(self) -> usize {
        self.base + self.own + self.open_angles * STACK_PER_BRACKET
    }

    fn add(&mut self, token: &Token) {
        self.has_bar |= token.text == "|";
        match token.text {
            ";" | "=>" => *self = Phrase::on(self.base),
            "," if self.open_angles == 0 && !self.has_bar => *self = Phrase::on(self.base),
            "<" => self.open_angles += 1,
            ">" => self.open_angles = self.open_angles.saturating_sub(1),
            "," | "." | "::" | ":" | "'" | "?" => self.own += 1,
            text if token.kind == Kind::Punctuation || PREFIX_WORDS.contains(&text) => {
                self.own += STACK_PER_OPERATOR;
            }
            _ => self.own += 1,
        }
    }
}
