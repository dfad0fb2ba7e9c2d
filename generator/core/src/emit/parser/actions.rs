//! A function for each of the user's actions. Both kinds of parser call these.

use proc_macro2::TokenStream;
use quote::quote;

use super::super::splice::Splices;
use super::machine::Header;
use super::names::{action_function, identifier};
use super::paths::relocated;
use super::types::Types;
use crate::spec::{Action, Semantics};

pub fn functions(semantics: &Semantics, types: &Types, splices: &mut Splices<'_>) -> TokenStream {
    let function = |(id, action): (_, &Action)| {
        let name = action_function(id, action);
        let parameters = parameters(action, semantics, types);
        let result = types.of(&action.result);
        let block = relocated(&action.body.text);
        if !action.can_fail {
            let statements = block[1..block.len() - 1].trim().to_owned();
            let body = splices.add(statements, action.body.span);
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
    let functions = semantics.actions.entries().map(function);
    let Header { generics, parser, .. } = Header::new(types);
    quote!(impl #generics #parser { #(#functions)* })
}

/// The context, the bindings and the span, as far as the action has them.
fn parameters(action: &Action, semantics: &Semantics, types: &Types) -> TokenStream {
    let context = semantics.context.as_ref().map(|context| {
        let is_shadowed = action.bindings.iter().any(|binding| binding.name == context.name);
        let name = identifier(if is_shadowed { "__context" } else { &context.name });
        let context_type = &types.context;
        quote!(#name: &mut #context_type,)
    });
    let bindings = action.bindings.iter().map(|binding| {
        let mutability = binding.is_mutable.then(|| quote!(mut));
        let (name, value_type) = (identifier(&binding.name), types.of(&binding.value_type));
        quote!(#mutability #name: #value_type,)
    });
    let span = action.uses_span.then(|| quote!(span: ::lrgen_runtime::Span,));
    quote!(#context #(#bindings)* #span)
}
