//! A function for each of the user's actions. Both kinds of parser call these.

use lrgen_source::Span;
use proc_macro2::TokenStream;
use quote::quote;

use super::machine::Header;
use super::names::action_function;
use super::types::Types;
use crate::emit::paths::relocated;
use crate::emit::splice::Splices;
use crate::spec::{Action, Semantics};

pub fn functions(semantics: &Semantics, types: &Types, splices: &mut Splices) -> TokenStream {
    let function = |(id, action): (_, &Action)| {
        let name = action_function(id, action);
        let parameters = parameters(action, semantics, types, splices);
        let result = types.of(&action.result);
        let block = relocated(&action.body.text);
        if !action.can_fail {
            let (statements, span) = statements(&block, action.body.span);
            let body = splices.add(statements.to_owned(), span);
            return quote!(#[inline] fn #name(#parameters) -> #result { #body });
        }
        let error = &types.error;
        let body = splices.add(block, action.body.span);
        quote! {
            #[inline]
            #[allow(unreachable_code, unused_braces, clippy::diverging_sub_expression)]
            fn #name(#parameters) -> ::core::result::Result<#result, #error> {
                let __value: #result = { #body };
                ::core::result::Result::Ok(__value)
            }
        }
    };
    let functions =
        semantics.actions.entries().filter(|(_, action)| action.node.is_none()).map(function);
    let Header { generics, parser, .. } = Header::new(types);
    quote!(impl #generics #parser { #(#functions)* })
}

/// What is between the braces of `block`, which was written at `span`.
fn statements(block: &str, span: Span) -> (&str, Span) {
    let from_first = block[1..].trim_start();
    let statements = from_first[..from_first.len() - 1].trim_end();
    let start = span.start + (block.len() - from_first.len());
    let end = span.end - (from_first.len() - statements.len());
    (statements, Span { start, end, ..span })
}

/// The context, the bindings and the span, as far as the action has them.
fn parameters(
    action: &Action,
    semantics: &Semantics,
    types: &Types,
    splices: &mut Splices,
) -> TokenStream {
    let context = semantics.context.as_ref().map(|context| {
        let is_shadowed = action.bindings.iter().any(|binding| binding.name == context.name);
        let name = if is_shadowed { "__context" } else { &context.name };
        let name = splices.add_variable(name, context.context_type.span);
        let context_type = &types.context;
        quote!(#name: &mut #context_type,)
    });
    let span = action.uses_span.then(|| {
        let name = splices.add_variable("span", action.body.span);
        quote!(#name: ::lrgen_runtime::Span,)
    });
    let bindings = action.bindings.iter().map(|binding| {
        let mutability = binding.is_mutable.then(|| quote!(mut));
        let name = splices.add_variable(&binding.name, binding.span);
        let value_type = types.of(&binding.value_type);
        quote!(#mutability #name: #value_type,)
    });
    quote!(#context #(#bindings)* #span)
}
