//! The parser's public face: `parse_RULE` for each entry point, and `Error`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::super::column::number;
use super::Plan;
use super::names::identifier_part;
use crate::grammar::NonterminalId;

/// The definitions. They name the user's types, and so stand in the module `rules`.
pub fn definitions(plan: &Plan<'_>) -> TokenStream {
    let error = &plan.types.error;
    let starts = plan.spec.grammar.starts.iter().enumerate();
    let functions = starts.map(|(entry, &rule)| function(plan, entry, rule));
    quote! {
        /// Why a parse failed.
        #[allow(dead_code)]
        pub type __Error = ::lrgen_runtime::ParseError<#error>;
        #(#functions)*
    }
}

/// The definitions under their public names.
pub fn exports(plan: &Plan<'_>) -> TokenStream {
    let public: Vec<Ident> =
        plan.spec.grammar.starts.iter().map(|&rule| name(plan, rule)).collect();
    let private = public.iter().map(|name| format_ident!("__{name}"));
    quote! {
        #[allow(unused_imports)]
        pub use self::rules::{__Error as Error, #(#private as #public),*};
    }
}

fn name(plan: &Plan<'_>, rule: NonterminalId) -> Ident {
    format_ident!("parse_{}", identifier_part(&plan.spec.grammar.nonterminals[rule].name))
}

fn function(plan: &Plan<'_>, entry: usize, rule: NonterminalId) -> TokenStream {
    let Plan { spec, types, layout, .. } = plan;
    let name = format_ident!("__{}", name(plan, rule));
    let summary = format!(
        " Parses all of `src` as `{}`.",
        identifier_part(&spec.grammar.nonterminals[rule].name)
    );
    let docs = spec.semantics.rule_docs.get(&rule).unwrap_or(&summary).lines();
    let (generics, text, turbofish) = (&types.parameters, &types.text, &types.turbofish);
    let context = types.context.as_ref().map(|context| quote!(context: &mut #context,));
    let context_argument = context.as_ref().map(|_| quote!(context,));
    let result = types.of(&spec.semantics.types[rule]);
    let value = layout
        .of_head(rule)
        .stack
        .map(|stack| stack.field())
        .map_or(quote!(()), |field| quote!(parser.#field.pop()));
    let entry = number(entry);
    quote! {
        #(#[doc = #docs])*
        #[allow(dead_code)]
        pub fn #name<#generics>(#context src: &'src #text) -> ::core::result::Result<#result, __Error> {
            let mut parser = __Parser #turbofish::new(#context_argument src);
            {
                use super::machinery::*;
                match parser.run(#entry) {
                    Ok(()) => Ok(#value),
                    Err(stop) => Err(stop.explain::<Scanner<'src>>(&TABLES, #entry, src)),
                }
            }
        }
    }
}
