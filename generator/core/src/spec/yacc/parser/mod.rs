//! Reads the tokens of a yacc file.

mod directives;
mod rules;

use lrgen_source::{Diagnostic, Span};

use super::lexer::{self, Kind, Token};
use super::syntax::{Key, Mention, Syntax};
use crate::spec::report::Report;

const EMPTY: &str = "\"\"";

type Parsed<T = ()> = Result<T, Diagnostic>;

struct Parser<'a, 'r> {
    /// Ends with [`Kind::End`], which is never passed.
    tokens: &'r [Token<'a>],
    at: usize,
    syntax: Syntax<'a>,
    levels: u32,
    mid_rules: usize,
    is_among_rules: bool,
    /// Only as an alias does [`EMPTY`] mean a token.
    has_empty_alias: bool,
    report: &'r mut Report,
}

pub fn parse<'a>(tokens: &[Token<'a>], report: &mut Report) -> Option<Syntax<'a>> {
    let syntax = Syntax::default();
    let mut parser = Parser {
        tokens,
        at: 0,
        syntax,
        levels: 0,
        mid_rules: 0,
        is_among_rules: false,
        has_empty_alias: false,
        report,
    };
    let outcome = parser.file();
    parser.report.ok(outcome).map(|()| parser.syntax)
}

impl<'a> Parser<'a, '_> {
    fn file(&mut self) -> Parsed {
        if !self.tokens.iter().any(|token| token.kind == Kind::Mark) {
            let head = (0..self.tokens.len()).find(|&at| self.is_head(at));
            let place = self.tokens[head.unwrap_or(self.tokens.len() - 1)].span;
            return Err(Diagnostic::error("a yacc file needs `%%` before its rules").at(place));
        }
        self.section(Self::declaration);
        let mark = self.advance();
        self.is_among_rules = true;
        self.section(Self::rule);
        self.advance();
        let epilogue = self.eat(Kind::Verbatim);
        self.syntax.passed_over.extend(epilogue.map(|epilogue| epilogue.span));
        if self.syntax.heads.is_empty() && !self.report.has_errors() {
            return Err(Diagnostic::error("no rule follows `%%`").at(mark.span));
        }
        Ok(())
    }

    /// Reads items up to the next `%%`. After an error it goes on with the next rule or directive.
    fn section(&mut self, item: fn(&mut Self) -> Parsed) {
        while !matches!(self.peek().kind, Kind::Mark | Kind::End) {
            if self.eat(Kind::Other(';')).is_some() {
                continue;
            }
            let start = self.at;
            if let Err(error) = item(self) {
                self.report.push(error);
                self.at = self.at.max(start + 1);
                while !self.is_head(self.at) && !self.at_declaration_or_end() {
                    self.advance();
                }
            }
        }
    }

    fn at_declaration_or_end(&self) -> bool {
        match self.peek().kind {
            Kind::Directive => !["%prec", "%empty", "%dprec", "%merge"].contains(&self.peek().text),
            kind => matches!(kind, Kind::Mark | Kind::Verbatim | Kind::End),
        }
    }

    /// Whether a rule starts at `at`. As semicolons are optional, only the colon tells.
    fn is_head(&self, at: usize) -> bool {
        let mut kinds = self.tokens[at..].iter().map(|token| token.kind);
        kinds.next() == Some(Kind::Name)
            && kinds.find(|kind| !matches!(kind, Kind::Reference | Kind::Type))
                == Some(Kind::Other(':'))
    }

    /// Reads a name or a literal, if one is next and starts no rule.
    fn symbol(&mut self) -> Parsed<Option<Mention<'a>>> {
        let token = self.peek();
        let key = match token.kind {
            Kind::Name if !self.is_head(self.at) => Key::Name(token.text),
            Kind::Literal if token.text == EMPTY && self.has_empty_alias => {
                Key::String(String::new())
            }
            Kind::Literal => literal(token)?,
            _ => return Ok(None),
        };
        Ok(Some(Mention { key, span: self.advance().span }))
    }

    fn number(&mut self) -> Parsed<usize> {
        let Token { text, span, .. } = self.expect(Kind::Number, "a number")?;
        let hexadecimal = text.strip_prefix("0x").or(text.strip_prefix("0X"));
        let number = hexadecimal.map_or(text.parse(), |digits| usize::from_str_radix(digits, 16));
        number.map_err(|_| Diagnostic::error(format!("`{text}` is no valid number")).at(span))
    }

    /// Reads a type, and gives the place of what is between its delimiters.
    fn value_type(&mut self) -> Option<Span> {
        let Token { text, span, .. } = self.eat(Kind::Type)?;
        let (before, after) = if text.starts_with('<') { (1, 1) } else { (2, 0) };
        Some(Span { start: span.start + before, end: span.end - after, ..span })
    }

    fn peek(&self) -> Token<'a> {
        self.tokens[self.at]
    }

    fn previous(&self) -> Span {
        self.tokens[self.at - 1].span
    }

    fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.at += usize::from(token.kind != Kind::End);
        token
    }

    fn eat(&mut self, kind: Kind) -> Option<Token<'a>> {
        (self.peek().kind == kind).then(|| self.advance())
    }

    fn expect(&mut self, kind: Kind, wanted: &str) -> Parsed<Token<'a>> {
        self.eat(kind).ok_or_else(|| self.unexpected(wanted))
    }

    fn unexpected(&self, wanted: &str) -> Diagnostic {
        let token = self.peek();
        let found = match token.kind {
            Kind::End => "the end of the file".to_owned(),
            Kind::Code | Kind::Verbatim => "code".to_owned(),
            Kind::Type if token.text.starts_with('-') => "`->`".to_owned(),
            _ => format!("`{}`", token.text.lines().next().unwrap_or_default()),
        };
        Diagnostic::error(format!("expected {wanted}, found {found}")).at(opening(token))
    }
}

/// The first line of a token, which is all that a message should underline.
fn opening(Token { text, span, .. }: Token) -> Span {
    let start = span.range().start;
    Span::new(span.file, start..start + text.find('\n').unwrap_or(text.len()))
}

/// Several characters in single quotes are a string, as in grmtools.
fn literal<'a>(token: Token) -> Parsed<Key<'a>> {
    let text = lexer::unquote(token)?;
    let mut characters = text.chars();
    match (characters.next(), characters.next()) {
        (None, _) => Err(Diagnostic::error("a literal cannot be empty").at(token.span)),
        (Some(only), None) if token.text.starts_with('\'') => Ok(Key::Character(only)),
        _ => Ok(Key::String(text)),
    }
}
