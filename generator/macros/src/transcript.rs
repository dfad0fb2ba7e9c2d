//! The macro's tokens as the text of a spec, with the way back from offsets to tokens.
//!
//! A token keeps its line and column where it can, so that lrgen's excerpts match the Rust file.

use std::env;
use std::ops::Range;
use std::path::PathBuf;

use lrgen_source::{FileId, Sources};
use proc_macro::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

/// Stands for `$crate`, which has no spelling, before the number of its token.
const CRATE: &str = "__dollar_crate_";

/// A token that is no group, or one bracket.
pub struct Token {
    range: Range<usize>,
    pub span: Span,
    /// For an opening bracket, that of its group.
    pub whole: Span,
}

pub struct Transcript {
    /// The Rust file.
    pub path: PathBuf,
    pub text: String,
    /// That of the module's name.
    pub anchor: Span,
    tokens: Vec<Token>,
    dollar_crates: Vec<TokenTree>,
    /// The line and column at which `text` ends.
    end: (usize, usize),
    /// Whether the next token continues an operator or a lifetime.
    is_joint: bool,
}

impl Transcript {
    pub fn new(anchor: Span, input: impl Iterator<Item = TokenTree>) -> Transcript {
        // An editor may not tell the file.
        let likely = || PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
        let mut transcript = Transcript {
            path: anchor.local_file().unwrap_or_else(|| likely().join("src/lib.rs")),
            text: String::new(),
            anchor,
            tokens: Vec::new(),
            dollar_crates: Vec::new(),
            end: (1, 1),
            is_joint: false,
        };
        transcript.add_all(input);
        transcript
    }

    /// Whether `span` is in the macro, and not in an included file.
    pub fn has(span: lrgen_source::Span) -> bool {
        span.file == FileId::default()
    }

    pub fn text_of(&self, token: &Token) -> &str {
        &self.text[token.range.clone()]
    }

    /// The tokens that `span` touches, or else one that is near. For a span in an included file,
    /// that is the file's name, if the macro has it.
    pub fn tokens_at(&self, span: lrgen_source::Span, sources: &Sources) -> &[Token] {
        if !Transcript::has(span) {
            let name = sources.name(span.file).rsplit(['/', '\\']).next().unwrap_or_default();
            let is_include = |pair: &&[Token]| {
                self.text_of(&pair[0]) == "include" && self.text_of(&pair[1]).contains(name)
            };
            return self.tokens.windows(2).find(is_include).map_or(&[], |pair| &pair[1..]);
        }
        let first = self.tokens.partition_point(|token| token.range.end <= span.start);
        let end = self.tokens.partition_point(|token| token.range.start < span.end);
        let before = first.saturating_sub(1)..first.max(1);
        self.tokens.get(if first < end { first..end } else { before }).unwrap_or_default()
    }

    /// The `$crate` for which `word` stands.
    pub fn dollar_crate(&self, word: &str) -> Option<&TokenTree> {
        self.dollar_crates.get(word.strip_prefix(CRATE)?.parse::<usize>().ok()?)
    }

    fn add_all(&mut self, input: impl Iterator<Item = TokenTree>) {
        let mut input = input.peekable();
        while let Some(token) = input.next() {
            let (text, span) = (|| token.to_string(), token.span());
            match &token {
                TokenTree::Group(group) => self.add_group(group),
                TokenTree::Punct(mark) => {
                    if let Some(docs) = input.peek().filter(|_| *mark == '#').and_then(docs) {
                        input.next();
                        self.add(&format!("///{}\n", docs.replace('\n', "\n///")), span);
                    } else {
                        self.add(&text(), span);
                        self.is_joint = mark.spacing() == Spacing::Joint;
                    }
                }
                TokenTree::Ident(_) if text() == "$crate" => {
                    self.add(&format!("{CRATE}{}", self.dollar_crates.len()), span);
                    self.dollar_crates.push(token);
                }
                _ => self.add(&text(), span),
            }
        }
    }

    fn add_group(&mut self, group: &Group) {
        if group.delimiter() == Delimiter::None && !is_operation(&group.stream()) {
            return self.add_all(group.stream().into_iter());
        }
        let ([open, close], index) = (brackets(group.delimiter()), self.tokens.len());
        self.add(open, group.span_open());
        self.tokens[index].whole = group.span();
        self.add_all(group.stream().into_iter());
        self.add(close, group.span_close());
    }

    fn add(&mut self, text: &str, span: Span) {
        if !std::mem::take(&mut self.is_joint) {
            self.move_to(span);
        }
        let start = self.text.len();
        self.write(text);
        self.tokens.push(Token { range: start..self.text.len(), span, whole: span });
    }

    /// Tokens that another macro has gathered have places in no order, and get a space.
    fn move_to(&mut self, span: Span) {
        let (line, column) = (span.line(), span.column());
        let follows = |last: &Token| {
            let (start, end) = (last.span.start(), last.span.end());
            (end.line(), end.column()) == (line, column) && start.column() != column
        };
        if self.tokens.last().is_some_and(follows) {
            return;
        }
        self.write(&"\n".repeat(line.saturating_sub(self.end.0)));
        let least = usize::from(self.end.1 > 1);
        self.write(&" ".repeat(column.saturating_sub(self.end.1).max(least)));
    }

    fn write(&mut self, text: &str) {
        self.text += text;
        for character in text.chars() {
            let (line, column) = self.end;
            self.end = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
    }
}

pub fn brackets(delimiter: Delimiter) -> [&'static str; 2] {
    match delimiter {
        Delimiter::Brace => ["{", "}"],
        Delimiter::Bracket => ["[", "]"],
        Delimiter::Parenthesis | Delimiter::None => ["(", ")"],
    }
}

/// The text in `[doc = "text"]`, which is how a `///` comment arrives after its `#`.
fn docs(attribute: &TokenTree) -> Option<String> {
    let TokenTree::Group(group) = attribute else { return None };
    let words: Vec<String> = group.stream().into_iter().map(|word| word.to_string()).collect();
    let [name, equals, text] = &words[..] else { return None };
    let is_doc = group.delimiter() == Delimiter::Bracket && name == "doc" && equals == "=";
    is_doc.then(|| syn::parse_str::<syn::LitStr>(text).ok())?.map(|text| text.value())
}

/// Whether a fragment from `macro_rules!` needs brackets to stay one operand.
fn is_operation(fragment: &TokenStream) -> bool {
    use syn::Expr::{Binary, Cast, Closure, Range, Unary};
    let expression = syn::parse_str(&fragment.to_string());
    matches!(expression, Ok(Binary(_) | Cast(_) | Closure(_) | Range(_) | Unary(_)))
}
