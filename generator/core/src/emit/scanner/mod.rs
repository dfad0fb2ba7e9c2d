//! Writes a scanner as Rust: tables that hold the whole DFA, behind a fast path of code.
//!
//! `plan` applies the optimisations, each a pass of its own. `tables`, `code` and `token_kind`
//! only write down the result.

mod back_ups;
mod bitmaps;
mod chains;
mod code;
mod cycles;
mod favourites;
mod graph;
mod keywords;
mod perfect_hash;
mod plan;
mod rows;
mod runs;
mod singles;
mod tables;
mod token_kind;
mod variant_names;

use proc_macro2::TokenStream;
use quote::quote;

pub use self::plan::Plan;
pub use self::tables::outcome;
pub use self::variant_names::variant_names;
use super::column::number;
use super::lints;
use crate::collections::{Id, Map};
use crate::grammar::{Grammar, TerminalId};
use crate::scanner::Scanner;

/// The top-level items for scanning: `TokenKind`, `tokens`, `Tokens`, and a private `module`
/// with `Scanner`, which implements the runtime's `Scan`.
pub fn emit(
    grammar: &Grammar,
    scanner: &Scanner,
    docs: &Map<TerminalId, String>,
    plan: &Plan,
    module: &TokenStream,
) -> TokenStream {
    let text = text_type(scanner.lexicon.bytes);
    let bytes = if scanner.lexicon.bytes { quote!(src) } else { quote!(src.as_bytes()) };
    let token_kind = token_kind::emit(grammar, docs);
    let iterator = iterator(&text);
    let end = number(grammar.end().index());
    let Parts { field, value, advance, inherent } = parts(plan, &text);
    let (tables, lenient) = (tables::emit(plan), lints::lenient());
    quote! {
        #[allow(unused_imports)]
        pub use ::lrgen_runtime::{Span, Token};

        #token_kind
        #iterator

        #lenient
        mod #module {
            use ::lrgen_runtime::v1::scan;

            #[derive(Clone)]
            pub(super) struct Scanner<'src>(scan::Cursor<'src> #field);

            #inherent

            impl<'src> scan::Scan<'src> for Scanner<'src> {
                type Text = #text;
                const END: u32 = #end;

                #[inline]
                fn new(src: &'src #text) -> Self {
                    Self(scan::Cursor::new(#bytes) #value)
                }

                #advance

                #[inline]
                fn span(&self) -> ::lrgen_runtime::Span {
                    self.0.span()
                }

                #[inline]
                fn failure(&self) -> ::lrgen_runtime::ScanError {
                    self.0.failure()
                }
            }

            #tables
        }
    }
}

/// What the input is a reference to.
pub fn text_type(is_bytes: bool) -> TokenStream {
    if is_bytes { quote!([u8]) } else { quote!(str) }
}

/// What differs in a scanner that has `then` items: it keeps the text, for their functions.
#[derive(Default)]
struct Parts {
    field: TokenStream,
    value: TokenStream,
    advance: TokenStream,
    inherent: TokenStream,
}

fn parts(plan: &Plan, text: &TokenStream) -> Parts {
    if plan.lexicon.rules.iter().all(|rule| rule.finisher.is_none()) {
        return Parts { advance: code::advance(plan, &quote!(advance)), ..Parts::default() };
    }
    let by_dfa = code::advance(plan, &quote!(by_dfa));
    let advance = quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn advance(&mut self) -> u32 {
            use super::finishers::{__ALL, __FIRST};
            loop {
                let number = self.by_dfa();
                let finished = scan::finish::<Self>(&mut self.0, self.1, __ALL, __FIRST, number);
                if let Some(terminal) = finished {
                    return terminal;
                }
            }
        }
    };
    let inherent = quote!(impl Scanner<'_> { #by_dfa });
    Parts { field: quote!(, &'src #text), value: quote!(, src), advance, inherent }
}

/// Roughly how much code each inlined `advance` is, in branches. A run counts as four.
pub fn size(plan: &Plan) -> usize {
    1 + plan.modes.iter().filter_map(|mode| Some(mode.graph.as_ref()?.size())).sum::<usize>()
}

fn iterator(text: &TokenStream) -> TokenStream {
    quote! {
        #[doc = " The tokens of `src`, without what is skipped. Scanning goes on after an error,"]
        #[doc = " unless an item is never closed."]
        #[allow(dead_code)]
        #[inline]
        #[must_use]
        pub fn tokens(src: &#text) -> Tokens<'_> {
            Tokens(::lrgen_runtime::v1::scan::Scan::new(src))
        }

        #[doc = " The iterator that [`tokens`] returns."]
        #[allow(dead_code)]
        #[derive(Clone)]
        pub struct Tokens<'src>(scanner::Scanner<'src>);

        impl Iterator for Tokens<'_> {
            type Item = Result<Token<TokenKind>, ::lrgen_runtime::ScanError>;

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                ::lrgen_runtime::v1::scan::next_token(&mut self.0, TOKEN_KINDS)
            }
        }

        impl ::core::iter::FusedIterator for Tokens<'_> {}

        impl ::core::fmt::Debug for Tokens<'_> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::lrgen_runtime::v1::scan::show_tokens(&self.0, f)
            }
        }
    }
}
