//! Keeps the user's own code out of the module until the last step.
//!
//! Tokens keep neither comments nor lines, and a macro must hand the compiler the very
//! tokens that it got. So the module is written with placeholders.

use lrgen_source::{Sources, Span};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// Rust that stands for what the user wrote at `span`.
#[derive(Clone, Debug)]
pub struct Piece {
    pub text: String,
    pub span: Span,
    /// Whether a line that has it says where it is from.
    pub(super) is_marked: bool,
}

/// The pieces for which a module has placeholders. Each is an identifier, which `!();` follows
/// where it stands for items or statements.
#[derive(Clone, Debug)]
pub struct Splices {
    /// What starts each placeholder. It is nowhere in the spec, whose names the module uses.
    pub(super) prefix: String,
    pieces: Vec<Piece>,
}

impl Splices {
    pub(super) fn new(sources: &Sources) -> Splices {
        let mut prefix = "__lrgen_".to_owned();
        while sources.files().any(|file| sources.text(file).contains(&prefix)) {
            prefix += &prefix.clone();
        }
        Splices { prefix, pieces: Vec::new() }
    }

    /// The piece for which `word` is the placeholder.
    pub fn piece(&self, word: &str) -> Option<&Piece> {
        self.pieces.get(word.strip_prefix(&self.prefix)?.parse::<usize>().ok()?)
    }

    /// Stands for items or statements.
    pub(super) fn add(&mut self, text: String, span: Span) -> TokenStream {
        let placeholder = self.add_phrase(text, span);
        quote!(#placeholder!();)
    }

    /// Stands for a type or an expression.
    pub(super) fn add_phrase(&mut self, text: String, span: Span) -> Ident {
        self.push(Piece { text, span, is_marked: true })
    }

    /// Declares a variable that the user's code can see, whatever the hygiene of a macro.
    pub(super) fn add_variable(&mut self, name: &str, span: Span) -> Ident {
        self.push(Piece { text: name.to_owned(), span, is_marked: false })
    }

    fn push(&mut self, piece: Piece) -> Ident {
        self.pieces.push(piece);
        format_ident!("{}{}", self.prefix, self.pieces.len() - 1)
    }
}
