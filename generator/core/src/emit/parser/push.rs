//! The module `push`: parsers that are fed one token at a time.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Plan;
use super::driven::arms;
use super::entries::{name, result_of};
use super::machine::Header;
use super::reduction::push_symbol;
use super::types::Types;
use crate::collections::{CollectVec, Id};
use crate::emit::column::number;
use crate::grammar::{NonterminalId, Symbol};

/// The definitions, which stand in the module `rules`, and the module that exports them.
pub fn emit(plan: &Plan<'_>) -> (TokenStream, TokenStream) {
    let starts = &plan.spec.grammar.starts;
    let constructors =
        starts.iter().enumerate().map(|(entry, &rule)| constructors(plan, entry, rule));
    let (parser, pieces, error) = (parser(&plan.types), pieces(plan), &plan.types.error);
    let definitions = quote! {
        /// Why a parser did not take a token, or did not finish.
        #[allow(dead_code)]
        pub type __PushError = ::lrgen_runtime::PushError<#error>;
        #(#constructors)*
        #parser
        #pieces
    };
    let public: Vec<Ident> = starts.iter().flat_map(|&rule| names(plan, rule)).collect_vec();
    let private = public.iter().map(private_name);
    let module = quote! {
        /// Parsers that are fed one token at a time, and know what may come next.
        pub mod push {
            #[allow(unused_imports)]
            pub use super::rules::{__Push as Parser, __PushError as Error, #(#private as #public),*};

            /// A parser that only checks syntax. It borrows nothing, and is cheap to clone.
            #[allow(dead_code)]
            pub type Recogniser = ::lrgen_runtime::Recogniser<super::TokenKind>;
        }
    };
    (definitions, module)
}

fn names(plan: &Plan<'_>, rule: NonterminalId) -> [Ident; 2] {
    ["parser", "recogniser"].map(|noun| name(plan, noun, rule))
}

fn private_name(public: &Ident) -> Ident {
    format_ident!("__push_{public}")
}

/// The lifetime for which the context is borrowed, with a comma, if there is a context.
fn borrow(types: &Types) -> Option<TokenStream> {
    types.context.as_ref().map(|_| quote!('__parse,))
}

fn constructors(plan: &Plan<'_>, entry: usize, rule: NonterminalId) -> TokenStream {
    let Types { parameters, arguments, turbofish, context, .. } = &plan.types;
    let [parser, recogniser] = names(plan, rule).each_ref().map(private_name);
    let context = context.as_ref().map(|context| quote!(context: &'__parse mut #context));
    let context_argument = plan.types.context_argument();
    let (result, value) = (plan.types.of(&plan.spec.semantics.types[rule]), result_of(plan, rule));
    let (borrow, entry) = (borrow(&plan.types), number(entry));
    quote! {
        /// A parser for this rule that has taken no token yet.
        #[allow(dead_code)]
        #[must_use]
        pub fn #parser<#borrow #parameters>(#context) -> super::push::Parser<#borrow #arguments #result> {
            __Push {
                state: ::lrgen_runtime::v1::parse::Pushed::new(&super::machinery::LANGUAGE, #entry),
                values: __Parser #turbofish::new(#context_argument ::core::default::Default::default()),
                result: |parser| #value,
            }
        }

        /// A recogniser for this rule that has taken no token yet.
        #[allow(dead_code)]
        #[must_use]
        pub fn #recogniser() -> super::push::Recogniser {
            super::machinery::LANGUAGE.recogniser(#entry)
        }
    }
}

/// The struct `__Push`, and its methods.
fn parser(types: &Types) -> TokenStream {
    let Types { parameters, arguments, text, error, context, .. } = types;
    let borrow = borrow(types);
    let lifetime = borrow.clone().unwrap_or(quote!('src,));
    let values = quote!(__Parser<#lifetime #arguments>);
    let context = context.iter().map(|context| {
        quote! {
            /// The context, as the actions so far have left it.
            pub fn context(&mut self) -> &mut #context {
                self.values.context
            }
        }
    });
    quote! {
        /// A parser that runs the actions, and in the end yields the value of its rule.
        #[allow(dead_code)]
        pub struct __Push<#borrow #parameters __Value> {
            state: ::lrgen_runtime::v1::parse::Pushed<super::TokenKind, #error>,
            values: #values,
            result: fn(&mut #values) -> __Value,
        }

        #[allow(dead_code)]
        impl<#borrow #parameters __Value> __Push<#borrow #arguments __Value> {
            /// Takes the next token, whose own text is `text`. A token that cannot come here changes
            /// nothing. But once an action has failed, so does every later `push` and `finish`.
            pub fn push(&mut self, token: super::Token<super::TokenKind>, text: &'src #text)
                -> ::core::result::Result<(), super::push::Error>
            {
                self.state.push(token, text, &mut self.values)
            }

            /// Ends the input, and yields the value of the rule.
            pub fn finish(mut self) -> ::core::result::Result<__Value, super::push::Error> {
                self.state.finish(&mut self.values)?;
                ::core::result::Result::Ok((self.result)(&mut self.values))
            }

            /// Exactly the tokens that may come next, in the order of `TokenKind`. A soft keyword is
            /// among them only where it is a keyword.
            pub fn expected(&self) -> impl ::core::iter::Iterator<Item = super::TokenKind> + '_ {
                self.state.expected()
            }

            /// Whether the input may end here.
            #[must_use]
            pub fn is_complete(&self) -> bool {
                self.state.is_complete()
            }

            /// A recogniser that has taken the same tokens, to try further ones with no actions run.
            #[must_use]
            pub fn recogniser(&self) -> super::push::Recogniser {
                self.state.recogniser()
            }

            #(#context)*
        }

        impl<#borrow #parameters __Value> ::core::fmt::Debug for __Push<#borrow #arguments __Value> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_tuple("Parser").field(&self.recogniser()).finish()
            }
        }
    }
}

/// The implementation of `Pieces`.
fn pieces(plan: &Plan<'_>) -> TokenStream {
    let push =
        |(id, _): (_, _)| (Id::index(id), push_symbol(plan, Symbol::Terminal(id), &quote!(text)));
    let shifts = arms(plan.spec.grammar.tokens().map(push));
    let (Header { allowances, generics, parser }, text) =
        (Header::new(&plan.types), &plan.types.text);
    quote! {
        #allowances
        impl #generics ::lrgen_runtime::v1::parse::Pieces for #parser {
            type Piece = &'src #text;

            #[inline]
            fn shift_piece(&mut self, terminal: u32, span: ::lrgen_runtime::Span, text: &'src #text) {
                let (start, end) = (span.start, span.end);
                match terminal { #shifts }
            }
        }
    }
}
