//! Turns the generated module into the compiler's tokens, with the user's code at its own places.

use std::path::{self, PathBuf};

use lrgen::emit::Piece;
use lrgen_source::Sources;
use proc_macro::{Group, Span, TokenStream, TokenTree};

use crate::generate::Module;
use crate::messages::{error, rust};
use crate::transcript::{Token, Transcript, brackets};

/// Items that make the compiler, and so Cargo, watch `files`.
pub fn dependencies(files: &[PathBuf]) -> TokenStream {
    let item = |file: &PathBuf| {
        let file = path::absolute(file).ok()?;
        let code = format!("const _: &[u8] = ::core::include_bytes!({:?});", file.to_str()?);
        Some(rust(&code, Span::call_site()))
    };
    files.iter().filter_map(item).collect()
}

pub fn items(module: &Module, sources: &Sources, transcript: &Transcript) -> TokenStream {
    let ours = Span::call_site().located_at(transcript.anchor);
    let code = module.code.parse().expect("this code was printed from tokens");
    Restorer { module, sources, transcript, ours }.fill(code)
}

struct Restorer<'a> {
    module: &'a Module,
    sources: &'a Sources,
    transcript: &'a Transcript,
    /// For generated code, so that a message underlines the module's name, not the whole macro.
    ours: Span,
}

impl Restorer<'_> {
    fn fill(&self, code: TokenStream) -> TokenStream {
        let mut filled = Vec::new();
        let mut code = code.into_iter().peekable();
        while let Some(mut token) = code.next() {
            if let TokenTree::Ident(word) = &token
                && let Some(piece) = self.module.splices.piece(&word.to_string())
            {
                if matches!(code.peek(), Some(TokenTree::Punct(mark)) if *mark == '!') {
                    // All of `!();`
                    code.nth(2);
                }
                filled.extend(self.piece(piece));
                continue;
            }
            if let TokenTree::Group(group) = &token {
                token = Group::new(group.delimiter(), self.fill(group.stream())).into();
            }
            token.set_span(self.ours);
            filled.push(token);
        }
        filled.into_iter().collect()
    }

    fn piece(&self, piece: &Piece) -> TokenStream {
        let written = self.transcript.tokens_at(piece.span, self.sources);
        match piece.text.parse() {
            Ok(code) => Aligner { transcript: self.transcript, written }.place(code),
            Err(cause) => error(&cause.to_string(), [self.ours; 2]),
        }
    }
}

/// Walks a piece beside the tokens that the user wrote. They differ only where lrgen has replaced
/// a word, such as a rule's parameter, and what replaces it gets the word's place.
struct Aligner<'a> {
    transcript: &'a Transcript,
    /// Those still to come.
    written: &'a [Token],
}

impl<'a> Aligner<'a> {
    fn place(&mut self, code: TokenStream) -> TokenStream {
        code.into_iter().map(|token| self.place_one(token)).collect()
    }

    fn place_one(&mut self, mut token: TokenTree) -> TokenTree {
        if let TokenTree::Group(group) = &token {
            return self.place_group(group).into();
        }
        let text = token.to_string();
        let written = self.take(&text);
        token.set_span(self.resolved(written.map(|token| token.span)));
        self.transcript.dollar_crate(&text).cloned().unwrap_or(token)
    }

    fn place_group(&mut self, group: &Group) -> Group {
        let [open, close] = brackets(group.delimiter());
        let first = self.take(open);
        let mut placed = Group::new(group.delimiter(), self.place(group.stream()));
        self.take(close);
        placed.set_span(self.resolved(first.map(|token| token.whole)));
        placed
    }

    /// The written token that `text` is, or has replaced.
    fn take(&mut self, text: &str) -> Option<&'a Token> {
        let written = self.written;
        if let [label, dot, _, ..] = written
            && text.contains("__")
            && text != self.transcript.text_of(label)
            && self.transcript.text_of(dot) == "."
        {
            // In an equation, `label.name` has become one variable.
            self.written = &written[3.min(written.len() - 1)..];
            return Some(label);
        }
        let found = written.iter().take(2).position(|token| self.transcript.text_of(token) == text);
        if let Some(index) = found {
            // The last token stays, for whatever has replaced it.
            self.written = &written[(index + 1).min(written.len() - 1)..];
        }
        written.get(found.unwrap_or(0))
    }

    /// All names resolve alike, as in a file, even if several macros have contributed them.
    fn resolved(&self, place: Option<Span>) -> Span {
        let anchor = self.transcript.anchor;
        place.map_or(anchor, |span| span.resolved_at(anchor))
    }
}
