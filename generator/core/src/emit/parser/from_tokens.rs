//! The module `from_tokens`: parsers over the user's own tokens.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::Plan;
use super::entries::{Signature, Strict, name, signature};
use super::types::Types;
use crate::emit::column::number;
use crate::grammar::NonterminalId;

/// The definitions, which stand in the module `rules`, and the module that exports them.
pub fn emit(plan: &Plan<'_>) -> (TokenStream, TokenStream) {
    let starts = plan.spec.grammar.starts.iter().enumerate();
    let (public, definitions): (Vec<Ident>, TokenStream) =
        starts.flat_map(|(entry, &rule)| functions(plan, entry, rule)).unzip();
    let private = public.iter().map(private_name);
    let module = quote! {
        /// Parsers that read your own tokens, in place of those of the generated scanner.
        pub mod from_tokens {
            #[allow(unused_imports)]
            pub use super::rules::{#(#private as #public),*};
        }
    };
    (definitions, module)
}

fn private_name(public: &Ident) -> Ident {
    format_ident!("__from_tokens_{public}")
}

/// Each function for one entry point, with its public name.
fn functions(plan: &Plan<'_>, entry: usize, rule: NonterminalId) -> Vec<(Ident, TokenStream)> {
    let Types { parameters, text, turbofish, error, .. } = &plan.types;
    let (context, context_argument) =
        (plan.types.context_parameter(), plan.types.context_argument());
    let Signature { parameters: inherited, strict, recovered_type, recovered } =
        signature(plan, rule);
    let entry = number(entry);
    let function = |verb: &str, docs: TokenStream, output: TokenStream, ending: TokenStream| {
        let public = name(plan, verb, rule);
        let runner = if verb == "recover" { quote!(recover_tokens) } else { quote!(parse_tokens) };
        let private = private_name(&public);
        let definition = quote! {
            #docs
            #[allow(dead_code)]
            pub fn #private<#parameters>(
                #context
                src: &'src #text,
                tokens: impl ::core::iter::IntoIterator<Item: ::lrgen_runtime::IntoToken<super::TokenKind, #error>>,
                #inherited
            ) -> #output {
                let mut parser = __Parser #turbofish::new(#context_argument src);
                {
                    use super::machinery::*;
                    match ::lrgen_runtime::v1::parse::#runner(&LANGUAGE, #entry, src, tokens, &mut parser) {
                        #ending
                    }
                }
            }
        };
        (public, definition)
    };
    let mut functions = Vec::new();
    for Strict { verb, remark, value_type, result } in strict {
        functions.push(function(
            verb,
            quote!(#[doc = " Parses all of `tokens`, whose spans lie in `src`."] #remark),
            quote!(::core::result::Result<#value_type, super::Error>),
            quote!(Ok(()) => #result, Err(error) => Err(error),),
        ));
    }
    functions.extend(plan.spec.options.recover.then(|| {
        function(
            "recover",
            quote!(#[doc = " Parses all of `tokens`, with repairs. Returns the value, if there is one, and every error."]),
            quote!((::core::option::Option<#recovered_type>, ::lrgen_runtime::v1::parse::Vec<super::Error>)),
            quote!((true, errors) => #recovered, (false, errors) => (None, errors),),
        )
    }));
    functions.extend(plan.spec.semantics.tree.as_ref().map(|_| tree(plan, &entry, rule)));
    functions
}

fn tree(plan: &Plan<'_>, entry: &Literal, rule: NonterminalId) -> (Ident, TokenStream) {
    let public = name(plan, "tree", rule);
    let (private, text) = (private_name(&public), &plan.types.text);
    let definition = quote! {
        /// The lossless tree of `tokens`, however broken they are. The rest of `src` is trivia.
        #[allow(dead_code)]
        #[must_use]
        pub fn #private<'src>(
            src: &'src #text,
            tokens: impl ::core::iter::IntoIterator<Item: ::lrgen_runtime::IntoToken<super::TokenKind>>,
        ) -> super::Tree<'src> {
            ::lrgen_runtime::v1::parse::tree_of_tokens(&super::machinery::LANGUAGE, #entry, src, tokens)
        }
    };
    (public, definition)
}
