//! Writes the enum `TokenKind`.

use proc_macro2::TokenStream;
use quote::quote;

use super::variant_names::variant_names;
use crate::collections::{Id, Map};
use crate::emit::lints;
use crate::grammar::{Grammar, Terminal, TerminalId};

/// Names and literals are in arrays, which cost rustc less than a large `match` does.
pub fn emit(grammar: &Grammar, docs: &Map<TerminalId, String>) -> TokenStream {
    let variants = variant_names(grammar);
    let docs = grammar.tokens().map(|(id, token)| {
        let text = docs.get(&id).cloned().unwrap_or_else(|| default_doc(token));
        let lines = text.lines();
        quote!(#(#[doc = #lines])*)
    });
    let names = grammar.tokens().map(|(_, token)| &token.name);
    let name = match variants.is_empty() {
        true => quote!(match self {}),
        false => quote! {
            const NAMES: &[&str] = &[#(#names),*];
            NAMES[self as usize]
        },
    };
    let literals = literals(grammar).into_iter().map(|(text, id)| {
        let variant = &variants[id.index()];
        quote!((#text, TokenKind::#variant))
    });
    let lenient = lints::lenient();
    quote! {
        #[doc = " The kinds of token: the named ones as declared, and then the other literals."]
        #lenient
        #[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms)]
        #[allow(clippy::enum_variant_names)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum TokenKind {
            #(#docs #variants,)*
        }

        #[allow(dead_code)]
        const TOKEN_KINDS: &[TokenKind] = &[#(TokenKind::#variants),*];

        #lenient
        #[allow(dead_code)]
        impl TokenKind {
            #[doc = " The declared name, or the text of a literal that has none."]
            #[must_use]
            pub const fn name(self) -> &'static str {
                #name
            }

            #[doc = " The token that is the literal `text`: the first declared, if several are."]
            #[must_use]
            pub fn from_literal(text: &str) -> Option<Self> {
                const LITERALS: &[(&str, TokenKind)] = &[#(#literals),*];
                let index = LITERALS.binary_search_by_key(&text, |entry| entry.0).ok()?;
                LITERALS.get(index).map(|entry| entry.1)
            }
        }
    }
}

fn literals(grammar: &Grammar) -> Map<&str, TerminalId> {
    let mut literals = Map::new();
    for (id, token) in grammar.tokens() {
        if let Some(text) = &token.literal {
            literals.entry(text.as_str()).or_insert(id);
        }
    }
    literals
}

/// The token as messages show it, escaped and in a code span, so that rustdoc takes it as text.
fn default_doc(token: &Terminal) -> String {
    let text = match &token.literal {
        Some(literal) => format!("{literal:?}"),
        None => token.describe().escape_debug().to_string(),
    };
    match text.split(|c| c != '`').map(str::len).max() {
        None | Some(0) => format!(" `{text}`"),
        Some(longest) => format!(" {0} {text} {0}", "`".repeat(longest + 1)),
    }
}
