//! A position in a file's tokens, and the smallest phrases: names, literals and Rust text.

use lrgen_source::{Diagnostic, FileId, Span};

use crate::collections::{Map, Set};
use crate::spec::native::syntax::{Literal, Name, Pattern};
use crate::spec::rust_tokens::{Kind, Token};
use crate::spec::{Code, Phrase, code, string_bytes};

pub type Parsed<T> = Result<T, Diagnostic>;

pub struct Cursor<'a> {
    file: FileId,
    text: &'a str,
    tokens: Vec<Token<'a>>,
    /// The `///` comments, by the index of the token that follows them.
    docs: Map<usize, Vec<&'a str>>,
    pub at: usize,
    /// The Rust that has been taken.
    pub phrases: Vec<(Phrase, Span)>,
}

impl<'a> Cursor<'a> {
    pub fn new(file: FileId, text: &'a str, all: Vec<Token<'a>>) -> Cursor<'a> {
        let mut cursor =
            Cursor { file, text, tokens: Vec::new(), docs: Map::new(), at: 0, phrases: Vec::new() };
        for token in all {
            if token.kind != Kind::Doc {
                cursor.tokens.push(token);
            } else if let Some(line) = token.text.strip_prefix("///") {
                cursor.docs.entry(cursor.tokens.len()).or_default().push(line.trim_end());
            }
        }
        cursor
    }

    /// The text of the token `ahead` places on; empty past the end.
    pub fn peek(&self, ahead: usize) -> &'a str {
        self.tokens.get(self.at + ahead).map_or("", |token| token.text)
    }

    pub fn kind(&self, ahead: usize) -> Option<Kind> {
        self.tokens.get(self.at + ahead).map(|token| token.kind)
    }

    /// Whether the file, or the enclosing bracket, ends here.
    pub fn is_at_end(&self) -> bool {
        matches!(self.kind(0), None | Some(Kind::Close))
    }

    pub fn span(&self) -> Span {
        let token = self.tokens.get(self.at);
        token.map_or_else(|| self.after_last(), |token| Span::new(self.file, token.range()))
    }

    /// The empty span after the token that was taken last.
    pub fn after_last(&self) -> Span {
        let end = self.tokens[..self.at].last().map_or(0, |token| token.range().end);
        Span::new(self.file, end..end)
    }

    /// The span of the tokens taken since the index `start`.
    pub fn span_since(&self, start: usize) -> Span {
        let end = self.after_last();
        self.tokens[start..self.at].first().map_or(end, |first| Span { start: first.start, ..end })
    }

    pub fn slice(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// Whether the next token is the first of its line.
    pub fn starts_line(&self) -> bool {
        self.text[self.after_last().end..self.span().start].contains('\n')
    }

    pub fn docs(&self) -> Option<String> {
        self.docs.get(&self.at).map(|lines| lines.join("\n"))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.peek(0) == text;
        self.at += usize::from(found);
        found
    }

    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.peek(0) {
            "" => "the end of the file".to_owned(),
            text if text.len() > 40 || text.contains('\n') => "a long token".to_owned(),
            text => format!("`{text}`"),
        };
        Diagnostic::error(format!("expected {what}, found {found}")).at(self.span())
    }

    /// Passes one token, or a bracket with all that it holds.
    pub fn skip_tree(&mut self) {
        let mut depth = 0;
        while let Some(kind) = self.kind(0) {
            self.at += 1;
            depth += kind.depth_change();
            if depth <= 0 {
                break;
            }
        }
    }

    /// Moves to the next `;` outside brackets, and returns the span of what it passed.
    pub fn skip_to_semicolon(&mut self) -> Span {
        let start = self.at;
        while !self.is_at_end() && self.peek(0) != ";" {
            self.skip_tree();
        }
        self.span_since(start)
    }

    /// Passes the faulty item that starts at the index `start`, and adds its words to `excused`.
    pub fn recover(&mut self, start: usize, excused: &mut Set<String>) {
        self.at = start;
        let ends_with_braces = matches!(self.peek(0), "mode" | "precedence");
        while !self.is_at_end() {
            let next = self.peek(0);
            self.skip_tree();
            if next == ";" || (next == "{" && ends_with_braces) {
                break;
            }
        }
        let words = self.tokens[start..self.at].iter().filter(|token| token.kind == Kind::Word);
        excused.extend(words.map(|word| code::unraw(word.text).to_owned()));
    }

    /// Takes `item`s with commas between them, and then `close`.
    pub fn list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") && self.peek(0) != close {
            items.push(item(self)?);
        }
        if self.eat(close) { Ok(items) } else { Err(self.expected(&format!("`,` or `{close}`"))) }
    }

    pub fn name(&mut self, what: &str) -> Parsed<Name> {
        if self.kind(0) != Some(Kind::Word) {
            return Err(self.expected(what));
        }
        let name = Name { text: code::unraw(self.peek(0)).to_owned(), span: self.span() };
        self.at += 1;
        Ok(name)
    }

    /// A name that generated code uses as it is.
    pub fn rust_name(&mut self, what: &str) -> Parsed<Name> {
        let name = self.name(&format!("the name of {what}"))?;
        if code::is_reserved(&name.text) {
            return Err(Diagnostic::error(format!("{what} cannot be named `{}`", name.text))
                .at(name.span)
                .help("Rust reserves this name, even with `r#`; choose another"));
        }
        Ok(name)
    }

    pub fn is_at_pattern(&self) -> bool {
        self.kind(0) == Some(Kind::Literal) && self.peek(0).trim_start_matches('b').starts_with('r')
    }

    pub fn pattern(&mut self) -> Parsed<Pattern> {
        self.refuse_suffix()?;
        let (token, span) = (self.peek(0), self.span());
        let (Some(open), Some(close)) = (token.find('"'), token.rfind('"')) else {
            return Err(self.expected("a pattern"));
        };
        self.at += 1;
        Ok(Pattern {
            text: token[open + 1..close].to_owned(),
            start: Some(span.start + open + 1),
            span,
        })
    }

    pub fn literal(&mut self, what: &str) -> Parsed<Literal> {
        if self.kind(0) != Some(Kind::Literal) || self.is_at_pattern() {
            return Err(self.expected(what));
        }
        self.refuse_suffix()?;
        let Some(bytes) = string_bytes(self.peek(0)) else {
            return Err(self.expected(what).help("a literal stands in double quotes"));
        };
        let is_byte_string = self.peek(0).starts_with('b');
        let span = self.span();
        if bytes.is_empty() {
            return Err(Diagnostic::error("a literal cannot be empty")
                .at(span)
                .help("in a rule, the empty alternative is `()`"));
        }
        self.at += 1;
        Ok(Literal { bytes, is_byte_string, span })
    }

    fn refuse_suffix(&self) -> Parsed<()> {
        let token = self.peek(0);
        let suffix = token.rsplit_once('"').map_or("", |(_, end)| end.trim_start_matches('#'));
        if suffix.is_empty() || suffix == "'" {
            return Ok(());
        }
        let span = self.span();
        Err(Diagnostic::error(format!("`{suffix}` is joined to the literal before it"))
            .at(Span { start: span.end - suffix.len(), ..span })
            .help("put a space between them"))
    }

    /// Takes Rust text up to `stop` or `;`, outside brackets of any kind.
    pub fn rust_until(&mut self, stop: impl Fn(&Self) -> bool) -> Span {
        let start = self.at;
        let mut angles = 0;
        while !self.is_at_end() && self.peek(0) != ";" && !(angles <= 0 && stop(self)) {
            angles += i32::from(self.peek(0) == "<") - i32::from(self.peek(0) == ">");
            self.skip_tree();
        }
        self.span_since(start)
    }

    /// The text at `span`, which is meant as a `phrase`.
    pub fn checked(&mut self, span: Span, phrase: Phrase) -> Parsed<Code> {
        phrase.check(self.slice(span), span)?;
        self.phrases.push((phrase, span));
        Ok(self.code(span))
    }

    pub fn code(&self, span: Span) -> Code {
        Code { text: self.slice(span).to_owned(), span }
    }
}
