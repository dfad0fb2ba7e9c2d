//! Checks the syntax of the Rust in a spec. A build script leaves that to rustc.

use lrgen::spec::{Kind, Phrase, Spec, Token, tokens};
use lrgen_source::{Diagnostic, Sources, Span};

// Estimates, in kilobytes, of the stack that `syn` takes when it is not optimised.
const MOST_STACK: usize = 800;
const STACK_PER_BRACKET: usize = 45;
const STACK_PER_OPERATOR: usize = 25;

/// The keywords after which `syn` recurses with no bracket.
const PREFIX_WORDS: [&str; 13] = [
    "become", "box", "break", "dyn", "fn", "for", "if", "impl", "let", "match", "return", "while",
    "yield",
];

pub fn errors(spec: &Spec, sources: &Sources) -> Vec<Diagnostic> {
    let check = |&(phrase, span): &(Phrase, Span)| {
        let text = &sources.text(span.file)[span.range()];
        // It is copied as text, so what is too much for `syn` can be left to rustc.
        let error = if is_too_deep(text) { None } else { parse(phrase, text).err() }?;
        let range = error.span().byte_range();
        let range = if range.is_empty() { text.len()..text.len() } else { range };
        let place = Span::new(span.file, span.start + range.start..span.start + range.end);
        Some(phrase.error(&error.to_string(), place))
    };
    spec.outline.phrases.iter().filter_map(check).collect()
}

fn parse(phrase: Phrase, text: &str) -> syn::Result<()> {
    match phrase {
        Phrase::Use => syn::parse_str::<syn::ItemUse>(text).map(drop),
        Phrase::Type => syn::parse_str::<syn::Type>(text).map(drop),
        Phrase::Generics => syn::parse_str::<syn::Generics>(text).map(drop),
        Phrase::Path => syn::parse_str::<syn::TypePath>(text).map(drop),
        Phrase::Action => syn::parse_str::<syn::Block>(text).map(drop),
        Phrase::Expression => syn::parse_str::<syn::Expr>(&with_plain_names(text)).map(drop),
    }
}

/// A label or an attribute may be a keyword, as in `left.type`, as the two become one variable.
fn with_plain_names(text: &str) -> String {
    let mut plain = text.to_owned();
    for run in tokens(text).windows(3) {
        if (run[0].kind, run[1].text, run[2].kind) == (Kind::Word, ".", Kind::Word) {
            for word in [run[0], run[2]] {
                plain.replace_range(word.range(), &"x".repeat(word.text.len()));
            }
        }
    }
    plain
}

/// Whether `syn` might recurse too far. It does so not only on brackets, but on `Option<`, `&`,
/// `return` and more, so every token counts until a separator ends its clause.
fn is_too_deep(text: &str) -> bool {
    let mut outer = Vec::new();
    let mut clause = Clause::default();
    tokens(text).iter().any(|token| {
        match token.kind {
            Kind::Open => {
                outer.push(clause);
                clause = Clause::on(clause.stack() + STACK_PER_BRACKET);
            }
            Kind::Close => clause = outer.pop().unwrap_or_default(),
            _ => clause.add(token),
        }
        clause.stack() > MOST_STACK
    })
}

/// The tokens since the last separator or opening bracket.
#[derive(Clone, Copy, Default)]
struct Clause {
    /// The stack that the clauses around it take.
    base: usize,
    own: usize,
    open_angles: usize,
    /// Whether a comma may stand between the parameters of a closure.
    has_bar: bool,
}

impl Clause {
    fn on(base: usize) -> Clause {
        Clause { base, ..Clause::default() }
    }

    fn stack(self) -> usize {
        self.base + self.own + self.open_angles * STACK_PER_BRACKET
    }

    fn add(&mut self, token: &Token) {
        self.has_bar |= token.text == "|";
        match token.text {
            ";" | "=>" => *self = Clause::on(self.base),
            "," if self.open_angles == 0 && !self.has_bar => *self = Clause::on(self.base),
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
