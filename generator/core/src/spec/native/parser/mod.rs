//! Recursive descent from tokens to syntax. After an error it resumes at the next item.

mod attributes;
mod cursor;
mod habits;
mod rule;
mod soft;

use lrgen_source::{Diagnostic, nearest};

pub use cursor::Cursor;

use super::missing_r;
use super::syntax::{
    Flow, Fragment, Level, Literal, Matcher, ModeChange, ModeItem, Pattern, Setting, Syntax,
    TokenItem, TokenReference,
};
use crate::grammar::Associativity;
use crate::spec::report::{Report, one_of};
use crate::spec::rust_tokens::Kind;
use crate::spec::{Code, Context, Phrase, code};
use cursor::Parsed;

const KEYWORDS: [&str; 14] = [
    "token",
    "skip",
    "let",
    "mode",
    "include",
    "use",
    "context",
    "option",
    "precedence",
    "pub",
    "soft",
    "inherited",
    "synthesised",
    "threaded",
];

/// Adds items to `syntax` up to the next `include`, and returns its path.
pub fn items_until_include(
    cursor: &mut Cursor,
    syntax: &mut Syntax,
    report: &mut Report,
) -> Option<Literal> {
    let mut parser = Parser { cursor, syntax, report };
    while !parser.cursor.is_at_end() && !parser.report.is_full() {
        if let Some(path) = parser.recovering(Parser::item).flatten() {
            return Some(path);
        }
    }
    None
}

struct Parser<'a, 'text> {
    cursor: &'a mut Cursor<'text>,
    syntax: &'a mut Syntax,
    report: &'a mut Report,
}

impl Parser<'_, '_> {
    fn recovering<T>(&mut self, item: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        let start = self.cursor.at;
        let result = item(self);
        if result.is_err() {
            self.cursor.recover(start, &mut self.syntax.excused);
        }
        self.report.ok(result)
    }

    /// Returns the path, if the item is an include.
    fn item(&mut self) -> Parsed<Option<Literal>> {
        habits::refuse_foreign_item(self.cursor)?;
        match (self.cursor.peek(0), self.cursor.peek(1)) {
            ("context", next) if !matches!(next, "=" | ":") => self.context()?,
            (_, "=" | ":" | "<") | ("pub" | "#", _) => self.rule()?,
            ("include", _) => return self.include().map(Some),
            ("use", _) => self.import()?,
            ("option", _) => self.option()?,
            ("let", _) => self.fragment()?,
            ("token" | "skip", _) => self.token(None)?,
            ("soft", _) => self.soft()?,
            ("inherited", _) => self.attribute(Flow::Inherited)?,
            ("synthesised" | "synthesized", _) => self.attribute(Flow::Synthesised)?,
            ("threaded", _) => self.attribute(Flow::Threaded)?,
            ("mode", _) => self.mode()?,
            ("precedence", _) => self.precedence()?,
            (";", _) => self.cursor.at += 1,
            (word, _) => match (self.cursor.kind(0), nearest(word, KEYWORDS)) {
                (Some(Kind::Word), Some(meant)) if self.cursor.peek(1) != "->" => {
                    let error = self.cursor.expected("an item");
                    return Err(error.help(format!("did you mean `{meant}`?")));
                }
                (Some(Kind::Word), _) => self.rule()?,
                _ => return Err(self.cursor.expected("a rule or another item")),
            },
        }
        Ok(None)
    }

    /// A `;` that is missing at the end of a line is an error after which the item still counts.
    fn semicolon(&mut self) -> Parsed<()> {
        if self.cursor.eat(";") {
            return Ok(());
        }
        let next_is_item = self.cursor.kind(0) == Some(Kind::Word) || self.cursor.peek(0) == "#";
        if !(self.cursor.is_at_end() || next_is_item && self.cursor.starts_line()) {
            return Err(self.cursor.expected("`;`"));
        }
        let error = Diagnostic::error("missing `;`");
        self.report.push(error.label(self.cursor.after_last(), "every item ends with `;`"));
        Ok(())
    }

    // "include" LITERAL ";"
    fn include(&mut self) -> Parsed<Literal> {
        self.cursor.at += 1;
        let path = self.cursor.literal("a path in quotes")?;
        self.semicolon().map(|()| path)
    }

    fn import(&mut self) -> Parsed<()> {
        let start = self.cursor.at;
        self.cursor.skip_to_semicolon();
        self.cursor.eat(";");
        let span = self.cursor.span_since(start);
        self.syntax.imports.push(self.cursor.checked(span, Phrase::Use)?);
        Ok(())
    }

    // "option" NAME ("=" RUST)? ";"
    fn option(&mut self) -> Parsed<()> {
        self.cursor.at += 1;
        let name = self.cursor.name("the name of an option")?;
        let mut value = None;
        if self.cursor.eat("=") {
            let span = self.cursor.skip_to_semicolon();
            value = Some(match name.text.as_str() {
                "error" => self.cursor.checked(span, Phrase::Type)?,
                _ => self.cursor.code(span),
            });
        }
        self.syntax.options.push(Setting { name, value });
        self.semicolon()
    }

    // "context" GENERICS? NAME ":" TYPE ";"
    fn context(&mut self) -> Parsed<()> {
        self.cursor.at += 1;
        let mut generics = None;
        if self.cursor.peek(0) == "<" {
            let span = self.cursor.rust_until(|cursor| cursor.peek(0) != "<");
            generics = Some(self.cursor.checked(span, Phrase::Generics)?);
        }
        let name = self.cursor.rust_name("a context")?;
        if name.text == "span" {
            let error = Diagnostic::error("a context cannot be named `span`").at(name.span);
            return Err(error.help("in an action, `span` is the place of the alternative"));
        }
        self.cursor.expect(":")?;
        let span = self.cursor.skip_to_semicolon();
        let context_type = self.cursor.checked(span, Phrase::Type)?;
        if context_type.text.starts_with("&mut ") {
            return Err(Diagnostic::error("a context is borrowed mutably already")
                .at(span)
                .help("leave out `&mut`: actions get a `&mut` to the type that stands here"));
        }
        if let Some((_, first)) = self.syntax.context {
            return Err(Diagnostic::error("a spec has only one context")
                .at(name.span)
                .label(first, "the first is here")
                .help("put both into one struct"));
        }
        let context = Context { name: code::escaped(&name.text), context_type, generics };
        self.syntax.context = Some((context, name.span));
        self.semicolon()
    }

    // "let" NAME "=" (PATTERN | LITERAL) ";"
    fn fragment(&mut self) -> Parsed<()> {
        self.cursor.at += 1;
        let name = self.cursor.name("the name of a fragment")?;
        self.cursor.expect("=")?;
        let pattern = if self.cursor.is_at_pattern() {
            self.cursor.pattern()?
        } else {
            let literal = self.cursor.literal("a pattern or a literal")?;
            missing_r::warn(&literal, false, self.report);
            pattern_of(&literal)
        };
        self.syntax.fragments.push(Fragment { name, pattern });
        self.semicolon()
    }

    // "token" NAME LITERAL? ("=" matcher finisher? change?)? ";"
    // "skip" (NAME "=")? matcher finisher? change? ";"
    fn token(&mut self, mode: Option<String>) -> Parsed<()> {
        let docs = self.cursor.docs();
        let is_skip = self.cursor.peek(0) == "skip";
        self.cursor.at += 1;
        let is_named =
            !is_skip || self.cursor.kind(0) == Some(Kind::Word) && self.cursor.peek(1) != "(";
        let name = is_named.then(|| self.cursor.rust_name("a token")).transpose()?;
        let mut display_name = None;
        if !is_skip && self.cursor.kind(0) == Some(Kind::Literal) && !self.cursor.is_at_pattern() {
            let literal = self.cursor.literal("`=` or a name in quotes")?;
            display_name = Some(String::from_utf8_lossy(&literal.bytes).into_owned());
        }
        let (mut matcher, mut finisher, mut mode_change) = (None, None, None);
        if is_skip || self.cursor.peek(0) != ";" {
            if let Some(help) = habits::before_matcher(self.cursor).filter(|_| !is_skip) {
                return Err(self.cursor.expected("`=` and a pattern, or `;`").help(help));
            }
            if is_named {
                self.cursor.expect("=")?;
            }
            matcher = Some(self.matcher()?);
            finisher = self.finisher()?;
            mode_change = self.mode_change()?;
            if self.cursor.peek(0) == "then" && self.cursor.peek(1) == "(" {
                let help = "an item has one `then`, which stands before `push` or `pop`";
                return Err(self.cursor.expected("`;`").help(help));
            }
            if let Some(help) = habits::after_matcher(self.cursor) {
                return Err(self.cursor.expected("`;`").help(help));
            }
        }
        if let Some(Matcher::Literal(literal)) = &matcher {
            missing_r::warn(literal, is_skip, self.report);
        }
        self.semicolon()?;
        let item =
            TokenItem { is_skip, name, display_name, matcher, finisher, mode_change, mode, docs };
        self.syntax.tokens.push(item);
        Ok(())
    }

    // PATTERN | LITERAL | "nested" "(" LITERAL "," LITERAL ")"
    fn matcher(&mut self) -> Parsed<Matcher> {
        let start = self.cursor.at;
        if self.cursor.is_at_pattern() {
            return self.cursor.pattern().map(Matcher::Pattern);
        }
        if let Some(help) = habits::at_matcher(self.cursor) {
            return Err(self.cursor.expected("a pattern, a literal or `nested`").help(help));
        }
        if !self.cursor.eat("nested") {
            return self.cursor.literal("a pattern, a literal or `nested`").map(Matcher::Literal);
        }
        self.cursor.expect("(")?;
        let open = self.cursor.literal("the literal that opens it")?;
        self.cursor.expect(",")?;
        let close = self.cursor.literal("the literal that closes it")?;
        self.cursor.expect(")")?;
        Ok(Matcher::Nested { open, close, span: self.cursor.span_since(start) })
    }

    // "then" "(" PATH ")"
    fn finisher(&mut self) -> Parsed<Option<Code>> {
        if !self.cursor.eat("then") {
            return Ok(None);
        }
        let help = "write `then(name)`, for a `fn name(opener: &str, rest: &str) -> Option<usize>`";
        self.cursor.expect("(").map_err(|error| error.help(help))?;
        if self.cursor.kind(0) != Some(Kind::Word) && !matches!(self.cursor.peek(0), "::" | "<") {
            return Err(self.cursor.expected("the path of a function").help(help));
        }
        let span = self.cursor.skip_to_semicolon();
        let path = self.cursor.checked(span, Phrase::Path)?;
        self.cursor.expect(")").map(|()| Some(path))
    }

    // "push" "(" NAME ")" | "pop"
    fn mode_change(&mut self) -> Parsed<Option<ModeChange>> {
        if !self.cursor.eat("push") {
            return Ok(self.cursor.eat("pop").then_some(ModeChange::Pop));
        }
        self.cursor.expect("(")?;
        let mode = self.cursor.name("the name of a mode")?;
        self.cursor.expect(")")?;
        Ok(Some(ModeChange::Push(mode)))
    }

    // "mode" NAME (":" NAME)? "{" token* "}"
    fn mode(&mut self) -> Parsed<()> {
        self.cursor.at += 1;
        let name = self.cursor.name("the name of a mode")?;
        let inherits = self.cursor.eat(":");
        let parent = inherits.then(|| self.cursor.name("the name of a mode")).transpose()?;
        self.block(|parser| match parser.cursor.peek(0) {
            "token" | "skip" => parser.token(Some(name.text.clone())),
            _ => Err(parser.cursor.expected("`token` or `skip`").help("a mode holds nothing else")),
        })?;
        self.syntax.modes.push(ModeItem { name, parent });
        Ok(())
    }

    // "precedence" "{" level* "}"
    fn precedence(&mut self) -> Parsed<()> {
        self.cursor.at += 1;
        self.block(Parser::level)
    }

    // ("left" | "right" | "none" | "level") (NAME | LITERAL)+ ";"
    fn level(&mut self) -> Parsed<()> {
        let associativity = match self.cursor.peek(0) {
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            "none" => Associativity::None,
            "level" => Associativity::Unspecified,
            word => {
                let help = one_of(word, &["left", "right", "none", "level"]);
                return Err(self.cursor.expected("an associativity").help(help));
            }
        };
        let (start, keyword) = (self.cursor.at, self.cursor.span());
        self.cursor.at += 1;
        let mut members = vec![token_reference(self.cursor)?];
        while !self.cursor.is_at_end() && !self.cursor.eat(";") {
            if matches!(self.cursor.peek(0), "left" | "right" | "none" | "level")
                && self.cursor.peek(1) != ";"
            {
                return Err(self.cursor.expected("`;`"));
            }
            if self.cursor.peek(0) == "," {
                let error = self.cursor.expected("a name or a literal");
                return Err(error.help("spaces separate the members of a level"));
            }
            members.push(token_reference(self.cursor)?);
        }
        let span = self.cursor.span_since(start);
        self.syntax.levels.push(Level { associativity, keyword, members, span });
        Ok(())
    }

    fn block(&mut self, item: impl Fn(&mut Self) -> Parsed<()>) -> Parsed<()> {
        self.cursor.expect("{")?;
        while !self.cursor.is_at_end() {
            self.recovering(&item);
        }
        self.cursor.expect("}")
    }
}

fn token_reference(cursor: &mut Cursor) -> Parsed<TokenReference> {
    let what = "a name or a literal";
    match cursor.kind(0) {
        Some(Kind::Word) => cursor.name(what).map(TokenReference::Name),
        _ => cursor.literal(what).map(TokenReference::Literal),
    }
}

/// The pattern that matches just `literal`.
fn pattern_of(literal: &Literal) -> Pattern {
    let text = match str::from_utf8(&literal.bytes) {
        Ok(text) => regex_syntax::escape(text),
        Err(_) => literal.bytes.iter().map(|byte| format!(r"(?-u:\x{byte:02X})")).collect(),
    };
    Pattern { text, start: None, span: literal.span }
}
