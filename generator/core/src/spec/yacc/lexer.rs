//! Splits a yacc file into tokens. A block of code is one token.

use lrgen_source::{Diagnostic, FileId, Span, cure_for_pasted, name_character};

use super::foreign::{self, Unclosed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    /// `'+'` or `"+"`
    Literal,
    /// `%token`
    Directive,
    /// `%%`
    Mark,
    /// `%{ ... %}`, or all after the second `%%`.
    Verbatim,
    /// `{ ... }`, or a predicate, `%?{ ... }`.
    Code,
    /// `<type>`, or grmtools' `-> Type`.
    Type,
    /// `[name]`
    Reference,
    Other(char),
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
}

/// The last token is [`Kind::End`].
pub fn tokens(file: FileId, text: &str) -> Result<Vec<Token<'_>>, Diagnostic> {
    let token = |kind, start, end| Token {
        kind,
        text: &text[start..end],
        span: Span::new(file, start..end),
    };
    let explain = |Unclosed { what, start }| {
        Diagnostic::error(format!("this {what} is never closed"))
            .at(Span::new(file, start..start + 1))
    };
    let (mut tokens, mut at, mut marks) = (Vec::new(), 0, 0);
    while at < text.len() && marks < 2 {
        let (kind, end) = next(text, at).map_err(explain)?;
        if let Some(Kind::Other(found)) = kind
            && let Some(cure) = cure_for_pasted(found)
        {
            let error = Diagnostic::error(format!("unexpected {}", name_character(found)));
            return Err(error.at(Span::new(file, at..end)).help(cure));
        }
        tokens.extend(kind.map(|kind| token(kind, at, end)));
        marks += usize::from(kind == Some(Kind::Mark));
        at = end;
    }
    let start = text.len() - text[at..].trim_start().len();
    if start < text.len() {
        tokens.push(token(Kind::Verbatim, start, text.trim_end().len()));
    }
    let end = tokens.last().map_or(0, |last| last.span.range().end);
    tokens.push(token(Kind::End, end, end));
    Ok(tokens)
}

/// The token at `at`, if it is one, and its end.
fn next(text: &str, at: usize) -> Result<(Option<Kind>, usize), Unclosed> {
    if let Some(end) = foreign::comment_end(text, at)? {
        return Ok((None, end));
    }
    let rest = &text[at..];
    let (kind, end) = match rest.as_bytes() {
        // Old grammars put commas between the names of a declaration.
        [b' ' | b'\t'..=b'\r' | b',', ..] => return Ok((None, at + 1)),
        [b'#', ..] if rest.starts_with("#line ") => {
            return Ok((None, at + rest.find('\n').unwrap_or(rest.len())));
        }
        [b'%', b'%', ..] => (Kind::Mark, at + 2),
        [b'%', b'{', ..] => (Kind::Verbatim, foreign::prologue_end(text, at)?),
        [b'%', b'?', ..] if rest[2..].trim_start().starts_with('{') => {
            (Kind::Code, foreign::block_end(text, text.len() - rest[2..].trim_start().len())?)
        }
        [b'%', b'a'..=b'z' | b'A'..=b'Z', ..] => (Kind::Directive, name_end(text, at + 1)),
        [b'{', ..] => (Kind::Code, foreign::block_end(text, at)?),
        [b'\'' | b'"', ..] => (Kind::Literal, foreign::quoted_end(text, at)?),
        [b'<', ..] => (Kind::Type, tag_end(text, at)?),
        [b'-', b'>', ..] => (Kind::Type, result_type_end(text, at)),
        [b'[', ..] => {
            let length = rest.find(']').ok_or(Unclosed { what: "`[`", start: at })?;
            (Kind::Reference, at + length + 1)
        }
        [b'0'..=b'9', ..] => (Kind::Number, name_end(text, at)),
        _ => match rest.chars().next().expect("the text goes on") {
            first if first.is_alphabetic() || "_.".contains(first) => {
                (Kind::Name, name_end(text, at))
            }
            other => (Kind::Other(other), at + other.len_utf8()),
        },
    };
    Ok((Some(kind), end))
}

fn name_end(text: &str, start: usize) -> usize {
    let rest = text[start..].trim_start_matches(|c: char| c.is_alphanumeric() || "_.-".contains(c));
    let end = text.len() - rest.len();
    end - usize::from(is_arrow(text, end - 1))
}

fn is_arrow(text: &str, at: usize) -> bool {
    text.as_bytes()[at..].starts_with(b"->")
}

/// Tags nest, as in `<std::vector<int>>`.
fn tag_end(text: &str, start: usize) -> Result<usize, Unclosed> {
    let mut depth = 0;
    for (at, byte) in (start..).zip(text[start..].bytes()) {
        match byte {
            b'<' => depth += 1,
            b'>' if is_arrow(text, at - 1) => {}
            b'>' if depth == 1 => return Ok(at + 1),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    Err(Unclosed { what: "`<`", start })
}

/// The type runs up to a colon that is no part of a path.
fn result_type_end(text: &str, start: usize) -> usize {
    let mut at = start;
    loop {
        match text.as_bytes()[at..] {
            [b':', b':', ..] => at += 2,
            [] | [b':', ..] => return at,
            _ => at += 1,
        }
    }
}

/// What a literal stands for, after C's escapes.
pub fn unquote(literal: Token) -> Result<String, Diagnostic> {
    let mut rest = &literal.text[1..literal.text.len() - 1];
    let mut value = String::new();
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let (character, length) = escape(escaped).ok_or_else(|| {
            let error = Diagnostic::error("this literal has an escape that is no character");
            error.at(literal.span).help(r"a backslash is `\\`")
        })?;
        value.extend(plain.chars().chain([character]));
        rest = &escaped[length..];
    }
    Ok(value + rest)
}

/// The character that `text` starts with, after a backslash, and the length of its spelling.
fn escape(text: &str) -> Option<(char, usize)> {
    let (prefix, radix, most_digits) = match text.chars().next()? {
        '0'..='7' => (0, 8, 3),
        'x' => (1, 16, 8),
        'u' => (1, 16, 4),
        'U' => (1, 16, 8),
        letter => {
            let index = "abfnrtv\\'\"?".find(letter)?;
            return Some((char::from(b"\x07\x08\x0C\n\r\t\x0B\\'\"?"[index]), 1));
        }
    };
    let digits = text[prefix..].chars().take(most_digits).take_while(|c| c.is_digit(radix));
    let end = prefix + digits.count();
    Some((char::from_u32(u32::from_str_radix(&text[prefix..end], radix).ok()?)?, end))
}
