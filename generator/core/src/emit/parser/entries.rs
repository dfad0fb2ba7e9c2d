//! The parser's public face: `parse_RULE` and `recover_RULE` for each entry point, and `Error`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::super::column::number;
use super::Plan;
use super::attributes::{self, Call};
use super::names::identifier_part;
use crate::collections::CollectVec;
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
    let verbs = ["parse"].into_iter().chain(plan.spec.options.recover.then_some("recover"));
    let starts = &plan.spec.grammar.starts;
    let public: Vec<Ident> =
        verbs.flat_map(|verb| starts.iter().map(move |&rule| name(plan, verb, rule))).collect_vec();
    let private = public.iter().map(|name| format_ident!("__{name}"));
    quote! {
        #[allow(unused_imports)]
        pub use self::rules::{__Error as Error, #(#private as #public),*};
    }
}

pub fn name(plan: &Plan<'_>, verb: &str, rule: NonterminalId) -> Ident {
    format_ident!("{verb}_{}", identifier_part(&plan.spec.grammar.nonterminals[rule].name))
}

/// Takes the value of `rule` from a variable `parser` that has accepted.
pub fn result_of(plan: &Plan<'_>, rule: NonterminalId) -> TokenStream {
    let field = plan.layout.of_head(rule).stack.map(|stack| stack.field());
    field.map_or(quote!(()), |field| quote!(parser.#field.pop()))
}

/// What the functions of one entry point take after the input, and what they make of a variable
/// `parser` that has accepted.
pub struct Signature {
    pub parameters: TokenStream,
    pub parsed_type: TokenStream,
    pub parsed: TokenStream,
    /// What is in the `Option`.
    pub recovered_type: TokenStream,
    /// The pair, given a variable `errors`.
    pub recovered: TokenStream,
}

pub fn signature(plan: &Plan<'_>, rule: NonterminalId) -> Signature {
    let (semantics, value) = (&plan.spec.semantics, result_of(plan, rule));
    if let Some(grammar) = &semantics.attributes
        && let Some(symbol) = grammar.entry(&plan.spec.grammar.nonterminals[rule].name)
    {
        let Call { parameters, result, value } = attributes::call(plan, grammar, symbol, &value);
        return Signature {
            parameters,
            parsed_type: quote!((#result, ::lrgen_runtime::v1::parse::Vec<__Error>)),
            recovered_type: result,
            recovered: quote!(::lrgen_runtime::v1::attributes::merge(#value, errors)),
            parsed: value,
        };
    }
    let result = plan.types.of(&semantics.types[rule]);
    Signature {
        parameters: TokenStream::new(),
        parsed_type: result.clone(),
        recovered_type: result,
        recovered: quote!((Some(#value), errors)),
        parsed: value,
    }
}

fn function(plan: &Plan<'_>, entry: usize, rule: NonterminalId) -> TokenStream {
    let Plan { spec, types, .. } = plan;
    let [name, recovering] =
        ["parse", "recover"].map(|verb| format_ident!("__{}", name(plan, verb, rule)));
    let summary = format!(
        " Parses all of `src` as `{}`.",
        identifier_part(&spec.grammar.nonterminals[rule].name)
    );
    let docs = spec.semantics.rule_docs.get(&rule).unwrap_or(&summary).lines();
    let (generics, text, turbofish) = (&types.parameters, &types.text, &types.turbofish);
    let context = types.context.as_ref().map(|context| quote!(context: &mut #context,));
    let context_argument = context.as_ref().map(|_| quote!(context,));
    let Signature { parameters, parsed_type, parsed, recovered_type, recovered } =
        signature(plan, rule);
    let comma = (!parameters.is_empty()).then(|| quote!(,));
    let entry = number(entry);
    let recovery = spec.options.recover.then(|| {
        quote! {
            /// Parses all of `src`, repairing it at each error. Returns the value, if there is one,
            /// and every error.
            #[allow(dead_code)]
            pub fn #recovering<#generics>(#context src: &'src #text #comma #parameters)
                -> (::core::option::Option<#recovered_type>, ::lrgen_runtime::v1::parse::Vec<__Error>)
            {
                let mut parser = __Parser #turbofish::new(#context_argument src);
                {
                    use super::machinery::*;
                    let (has_value, errors) =
                        ::lrgen_runtime::v1::parse::recover::<Scanner<'src>, _>(&TABLES, #entry, src, &mut parser);
                    if has_value { #recovered } else { (None, errors) }
                }
            }
        }
    });
    quote! {
        #recovery
        #(#[doc = #docs])*
        #[allow(dead_code)]
        pub fn #name<#generics>(#context src: &'src #text #comma #parameters) -> ::core::result::Result<#parsed_type, __Error> {
            let mut parser = __Parser #turbofish::new(#context_argument src);
            {
                use super::machinery::*;
                match parser.run(#entry) {
                    Ok(()) => Ok(#parsed),
                    Err(stop) => Err(stop.explain::<Scanner<'src>>(&TABLES, #entry, src)),
                }
            }
        }
    }
}
